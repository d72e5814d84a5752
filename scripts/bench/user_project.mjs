import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../package/manifest.mjs";
import { toolPath } from "../tools.mjs";

/** Makes a project that has our package and npm `which` installed, so that a script can import both by name. */
export function installBoth(folder) {
  const copy = (from, to) =>
    cpSync(from, join(folder, "node_modules", to), { recursive: true });
  for (const part of ["dist", "package.json"]) {
    copy(join(ROOT, part), `which-ts/${part}`);
  }
  for (const peer of ["which", "isexe"]) copy(toolPath(peer), peer);
  writeFileSync(join(folder, "package.json"), "{}");
}
