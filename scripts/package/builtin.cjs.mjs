// Replaces src/system/runtime/builtin.ts in the package's CommonJS. Jest's
// mocks reach only `require`, and bundlers want each name spelt out.
const LOADERS = {
  "node:async_hooks": () => require("node:async_hooks"),
  "node:buffer": () => require("node:buffer"),
  "node:child_process": () => require("node:child_process"),
  // Jest 29 mocks "fs" and "node:fs" apart. If the first is real, the second may not be.
  "node:fs": () =>
    require("fs") === globalThis.process.getBuiltinModule?.("fs")
      ? require("node:fs")
      : require("fs"),
  "node:os": () => require("node:os"),
  "node:path": () => require("node:path"),
  "node:process": () => require("node:process"),
  "node:stream": () => require("node:stream"),
  "node:timers": () => require("node:timers"),
  "node:timers/promises": () => require("node:timers/promises"),
  "node:tty": () => require("node:tty"),
  "node:url": () => require("node:url"),
  "node:util": () => require("node:util"),
};

export function builtin(id) {
  try {
    return LOADERS[id]();
  } catch (error) {
    // In a bundle that is an ES module there is no `require`.
    if (!globalThis.process.getBuiltinModule) throw error;
    return globalThis.process.getBuiltinModule(id);
  }
}
