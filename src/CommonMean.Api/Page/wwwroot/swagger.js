// A plug-in for Swagger UI. It takes any media type with "json" in its name for JSON, and would put the lines of the
// NDJSON example in quotes.
Object.assign(window, {
  plainLines: () => ({
    /** @this {any} @param {any} system */
    afterLoad(system) {
      const usual = system.fn.getSampleSchema;
      /** @param {unknown} schema @param {string} type @param {unknown} settings @param {unknown} example */
      this.fn.getSampleSchema = (schema, type, settings, example) =>
        type === 'application/x-ndjson' && typeof example === 'string'
          ? example
          : usual(schema, type, settings, example);
    },
  }),
});
