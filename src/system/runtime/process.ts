/** The global `process`. An import of `node:process` reads each of its getters, which takes Node 2 ms. */
export const process: typeof globalThis.process = globalThis.process;
