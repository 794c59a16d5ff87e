// The types that the scripts' JSDoc names. Those of the API are generated from docs/openapi.json by "npm run check".
type Api = import('../../../artifacts/api.d.ts').components['schemas'];
type Analysis = Api['Analysis'];
type Block = Api['Block'];
type Method = Api['Method'];
type Problem = Partial<Api['Problem']>;
type Layout = Api['TableLayout'] | Api['PartialTable'];
type Texts = Record<string, string>;

/** JSON that is built or taken apart by the names of its members. */
type Json = Record<string, any>;

/** A set as a request. Its numbers may be in quotes, which keeps every digit. */
interface SetRequest extends Json {
  name?: string;
  measurements: Json[];
  options?: Json;
}

/**
 * Everything that the user has entered and chosen: version 2 of saved files and links. It is never changed in place.
 */
interface Work {
  format: 'commonmean-work';
  version: 2;
  source: Source;
  sets: DataSet[];
  /** The id of the set on the screen. */
  shown?: string;
  /** The choices that the sets have in common, by the key of their field. */
  choices: Texts;
  /** The ids of the sections that are open. */
  open: string[];
}

/** Where the rows came from. */
interface Source {
  /** The sets count only once it is read. Until then they are those of the reading before. */
  state: 'unread' | 'refused' | 'read';
  /** What the whole work is called. */
  name?: string;
  isExample?: boolean;
  /** The table as it was pasted. */
  text?: string;
  /** The key of the chosen files. They stay in the tab, and are not saved with the work. */
  files?: string;
  /** How to read the text or the files. */
  parameters: Texts;
  layout?: Layout;
  /** Why it was refused. */
  problem?: Problem;
  /** Sentences that say how it was read. */
  reading: string[];
  /** Those about the page itself stay out of reports. */
  warnings: { message: string; suggestions?: Api['Suggestion'][]; aboutPage?: boolean }[];
  /** What the user is to be told once it is read. */
  remark?: string;
  /** The names of its groups that were deleted. Another reading leaves them out too. */
  deletedGroups?: string[];
  /** Work of version 1, whose ticks and fields wait for the rows of its text. */
  version1?: Version1;
}

interface DataSet {
  id: string;
  /** The keys of its columns, in order. */
  columns: string[];
  rows: Row[];
  /** Greater than every id and number that a row of it has had. */
  nextRow: number;
  /** Its name and unit, and its other choices, by the key of their field. */
  choices: Texts;
  /** Whether it has its own copy of the common choices. */
  apart?: boolean;
  /** Whether the user made it, so that no reading has it. */
  added?: boolean;
  /** Its choices as they were read. */
  asRead: Texts;
  /** What marked each row or rule that was read and then deleted. */
  deleted: string[];
  /** Correlations by the name of their component, or by '' for the whole uncertainty. */
  matrices: Record<string, Matrix>;
  rules: { component?: string; correlation: number | string; within?: string }[];
  /** A measurement is the id of its row, or a text that named none. */
  pairs: { first: number | string; second: number | string; correlation: number | string; component?: string }[];
}

interface Row {
  /** It lasts as long as the row, whatever its cells say and wherever it stands. */
  id: number;
  /** What people call it: its row in the file, or a new number. */
  number: number;
  file?: string;
  added?: boolean;
  /** The k with which the file gave its uncertainty, which the cell holds as a standard one. */
  reportedFactor?: number;
  /** The cells that are not empty, by the key of their column. */
  cells: Texts;
  /** What each changed cell held when it was read. */
  asRead?: Texts;
}

interface Matrix {
  /** The id of the row that each line stands for. Absent if it did not fit the table. */
  rows?: number[];
  cells: string[][];
}

/** Saved work of release 1.1. */
interface Version1 {
  text: string;
  file?: { name: string; sets: SetRequest[]; reading: string[]; warnings: string[] };
  example?: string;
  parameters: Texts;
  group?: string;
  included: Record<string, boolean>;
  methods?: string[];
  fields: Record<string, Texts>;
  componentCorrelations: Texts;
  open: string[];
}

interface Field {
  /** The part of a request and the member, as in options.headline. */
  key: string;
  label: string;
  kind: 'text' | 'date' | 'lines' | 'number' | 'numbers' | 'flag' | 'menu';
  /** Whether each set has its own, since it carries a unit or names something in the set. */
  own?: boolean;
  /** What holds while it is empty. */
  usual?: string;
  /** The value by which a request may name that. */
  usualValue?: string;
  /** The other items of a menu, as value and words. */
  items?: [string, string][];
}

/** A fault with its place on the page. */
interface PlacedFault {
  message: string;
  place?: string;
  cell?: { row: number; column: string };
  field?: string;
}
