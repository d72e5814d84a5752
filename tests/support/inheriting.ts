// @ts-nocheck: tests have no types
/** Ways to give options that are not the object's own properties. */
export const INHERITING = {
  "a prototype": (options) => Object.create(options),
  "a class's getters"(options) {
    class Options {}
    for (const [key, value] of Object.entries(options)) {
      Object.defineProperty(Options.prototype, key, { get: () => value });
    }
    return new Options();
  },
};
