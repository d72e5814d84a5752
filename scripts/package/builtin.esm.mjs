// Replaces src/system/runtime/builtin.ts in the package's ES modules, because
// Node gained `process.getBuiltinModule` only in 20.16.
// deno-lint-ignore-file no-process-global
import * as loader from "node:module";

export function builtin(id) {
  // webpack would replace a `createRequire` that it could see.
  return process.getBuiltinModule?.(id) ??
    Reflect.get(loader, "createRequire")(process.execPath)(id);
}
