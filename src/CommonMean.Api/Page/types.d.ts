// The types that the scripts' JSDoc names. Those of the API are generated from docs/openapi.json by "npm run check".
type Api = import('../../../artifacts/api.d.ts').components['schemas'];
type Analysis = Api['Analysis'];
type Block = Api['Block'];
type Problem = Partial<Api['Problem']>;
/** A request may hold nulls, but the page's measurements come from the service, which sends none. */
type Measurement = WithoutNulls<Api['MeasurementRequest']>;
type WithoutNulls<T> = { [Member in keyof T]: Exclude<T[Member], null> };
type Options = Record<string, unknown>;
type Fields = Record<string, string>;

/** A set as a request. Its numbers may be in quotes, which keeps every digit. */
interface SetRequest {
  name?: string;
  unit?: string;
  measurements: Measurement[];
  correlations?: (string | number)[][];
  componentCorrelations?: Record<string, unknown>;
  options?: Options;
}

/** Everything that the user has entered and chosen: version 2 of saved files and links. */
interface Work {
  format: 'commonmean-work';
  version: 2;
  /** The table as it was pasted. If it is empty, the sets stand for a file. */
  text: string;
  /** The sets as they were read from a file, with the sentences that say how. */
  file?: { name: string; sets: SetRequest[]; reading: string[]; warnings: string[] };
  /** The name of the example, while the text is that example's. */
  example?: string;
  /** The parameters that say how to read the table. */
  parameters: Fields;
  /** The name of the group that is shown. */
  group?: string;
  /** The ticks that the user has changed, by the measurement's key. */
  included: Record<string, boolean>;
  /** Absent means the default methods. */
  methods?: string[];
  /** The values of the named fields, by the id of the part of the page that holds them. */
  fields: Record<string, Fields>;
  /** The fields that one of several groups has for itself, by its key. */
  groupFields: Record<string, Record<string, Fields>>;
  componentCorrelations: Fields;
  /** The ids of the sections that are open. */
  open: string[];
}
