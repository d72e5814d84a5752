// Replaces src/system/runtime/builtin.ts in the package's CommonJS, because Jest's mocks reach only `require`.
// The build gives each call a `load` that spells out its module, so a bundle holds only those that it uses.
export function builtin(id, load) {
  const { process } = globalThis;
  try {
    // Jest 29 mocks "fs" and "node:fs" apart. If the first is real, the second may not be.
    const isMocked = id === "node:fs" &&
      require("fs") !== process.getBuiltinModule?.("fs");
    return isMocked ? require("fs") : load();
  } catch {
    // In a bundle that is an ES module there is no `require`.
    return process.getBuiltinModule(id);
  }
}
