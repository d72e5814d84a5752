// Stands in for src/hosts/system/builtin.ts in the npm package, because Node gained
// `process.getBuiltinModule` only in 20.16.
import { createRequire } from "node:module";

export function builtin(id) {
  const { process } = globalThis;
  return process.getBuiltinModule?.(id) ?? createRequire(process.execPath)(id);
}
