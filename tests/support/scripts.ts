// @ts-nocheck: tests have no types
// Runs a build script in a process of its own, with the permissions that the docs name.
import { pathToFileURL } from "node:url";
import { ROOT, startWith } from "./machine.ts";

export const START_SCRIPT = startWith(
  "--allow-env",
  "--allow-read",
  "--allow-run",
);

/** Loads the CommonJS copy of the entry as `required`. */
export const REQUIRE = `const required = process.getBuiltinModule("node:module")
  .createRequire(import.meta.url)(${JSON.stringify(`${ROOT}dist/run.cjs`)});
if (required.tool === tool) throw new Error("There is only one copy");\n`;

export const IMPORT =
  `import { CommandError, fail, script, stage, tool } from "${
    pathToFileURL(`${ROOT}dist/run.mjs`)
  }";\n`;

/** Variables that undo the marks of the CI services on which these tests run. */
export const NOT_ON_CI = { CI: undefined, GITHUB_ACTIONS: undefined };
