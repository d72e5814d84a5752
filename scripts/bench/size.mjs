import { execFileSync } from "node:child_process";
import { buildSync } from "esbuild";
import { ROOT } from "../package/manifest.mjs";
import { toolPath } from "../tools.mjs";
import { printTable } from "./measure.mjs";

function installed(...folders) {
  const args = ["pack", "--dry-run", "--json", "--ignore-scripts", ...folders];
  return JSON.parse(execFileSync("npm", args, { encoding: "utf8" }))
    .reduce((sum, it) => sum + it.unpackedSize, 0) / 1000;
}

function bundled(contents, resolveDir) {
  return buildSync({
    stdin: { contents, resolveDir },
    bundle: true,
    minify: true,
    platform: "node",
    format: "esm",
    write: false,
  }).outputFiles[0].contents.length / 1000;
}

export function size() {
  printTable("Size (kB)", [{
    "what": "installed",
    "which-ts": installed(ROOT),
    "which": installed(toolPath("which"), toolPath("isexe")),
  }, {
    "what": "a sync lookup, bundled and minified by esbuild",
    "which-ts": bundled('export { whichSync } from "which-ts"', ROOT),
    "which": bundled('export { sync } from "which"', toolPath()),
  }]);
}
