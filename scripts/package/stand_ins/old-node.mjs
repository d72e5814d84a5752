// Before Node 20.16, CommonJS that is bundled into an ES module has no other
// way to load a built-in module.
import * as loader from "node:module";

if (!globalThis.process.getBuiltinModule) {
  const createRequire = Reflect.get(loader, "createRequire");
  globalThis[Symbol.for("which-ts.require")] ??= createRequire(
    globalThis.process.execPath,
  );
}
