// Runs a build script in a process of its own, with the permissions that the docs name.
import { pathToFileURL } from "node:url";
import { ROOT, startWith } from "./machine.ts";

export const START_SCRIPT = startWith(
  "--allow-env",
  "--allow-read",
  "--allow-run",
);

export const IMPORT =
  `import { CommandError, fail, script, stage, tool } from "${
    pathToFileURL(`${ROOT}dist/run.mjs`)
  }";\n`;
