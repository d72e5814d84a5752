// The peers and the heavy tools have a manifest of their own, in tools/.
import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import process from "node:process";
import { ROOT } from "./package/manifest.mjs";

/** The path of an installed package, or of a file in it. */
export function toolPath(name = "") {
  return join(ROOT, "tools/node_modules", name);
}

/** The path of a file that scripts/fetch_conda.sh installs. */
export function condaPath(name) {
  return join(ROOT, ".cache/conda", name);
}

export function requireTool(name) {
  return createRequire(toolPath())(name);
}

export function exitWithoutTools() {
  if (existsSync(toolPath())) return;
  console.error("This needs the tools. Install them: npm ci --prefix tools");
  process.exit(2);
}
