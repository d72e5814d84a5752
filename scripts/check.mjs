// The static checks: npm run check
import process from "node:process";
import { buildPackage } from "./package/emit.mjs";
import { ENTRIES, ROOT, sourceFiles } from "./package/manifest.mjs";
import { DENO } from "./runtimes.mjs";
import { runSteps } from "./steps.mjs";
import { exitWithoutTools, toolPath } from "./tools.mjs";

const entries = ENTRIES.map(({ source }) => source);
const installed = (script) => [process.execPath, toolPath(script)];

exitWithoutTools();
await buildPackage(ROOT);
runSteps({
  format: [DENO, "fmt", "--check"],
  lint: [DENO, "lint"],
  types: [DENO, "check", "--quiet", ...sourceFiles()],
  "types of the release script": [
    process.execPath,
    "scripts/check_build_npm.mjs",
  ],
  jsdoc: [DENO, "doc", "--lint", ...entries],
  jsr: [DENO, "publish", "--dry-run", "--allow-dirty", "--quiet"],
  publint: [...installed("publint/src/cli.js"), "--strict"],
  "are the types wrong": [
    ...installed("@arethetypeswrong/cli/dist/index.js"),
    "--pack",
    ".",
    "--format=table-flipped",
  ],
});
