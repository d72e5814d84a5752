import { execFileSync } from "node:child_process";
import { buildSync } from "esbuild";
import { ENTRIES, ROOT } from "../package/manifest.mjs";
import { toolPath } from "../tools.mjs";
import { printTable } from "./measure.mjs";

function installed(...folders) {
  const args = ["pack", "--dry-run", "--json", "--ignore-scripts", ...folders];
  return Object.values(
    JSON.parse(execFileSync("npm", args, { encoding: "utf8" })),
  )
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
    logLevel: "error",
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
  const ours = (what, contents) => ({
    what,
    "which-ts": bundled(contents, ROOT),
  });
  printTable("Bundles (kB)", [
    ours(
      "which with terminalEnv",
      'export { which } from "which-ts"; export { terminalEnv } from "which-ts/locate"',
    ),
    ours(
      "the same, required",
      'export const { which } = require("which-ts"), { terminalEnv } = require("which-ts/locate")',
    ),
    ...ENTRIES.filter(({ name }) => name !== "cli").map(({ subpath }) => {
      const entry = `which-ts${subpath.slice(1)}`;
      return ours(`all of ${entry}`, `export * as all from "${entry}"`);
    }),
  ]);
}
