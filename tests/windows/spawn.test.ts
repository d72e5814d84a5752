// @ts-nocheck: tests have no types
import { spawnSync } from "node:child_process";
import { explainSync } from "../../dist/diagnose.mjs";
import {
  inDirectory,
  RUNTIME,
  testWith,
  WINDOWS,
  WINE,
  withOwnEnv,
} from "../support/machine.ts";
import { assertAgrees, ENTRIES, NAMES } from "../support/windows_trees.ts";

/** Gives the parent a cwd, home and PATHEXT of its own, and now and then the only PATH. */
function asParent({ env, root, dice }, body) {
  const { Path, ...withoutPath } = env;
  const inherits = dice >= 90;
  const own = {
    USERPROFILE: root,
    PATHEXT: dice % 20 === 0
      ? undefined
      : env.PATHEXT.split(";").reverse().join(";"),
    ...inherits && { PATH: Path },
  };
  return inDirectory(
    `${root}\\${dice % 3 === 0 ? "a" : "cwd"}`,
    () => withOwnEnv(own, () => body(inherits ? withoutPath : env)),
  );
}

// Bun leaves a batch file to cmd.exe, and Wine's keeps a quote inside an entry.
const INNER_QUOTE = WINE && RUNTIME === "bun" ? [] : ['@\\"a"'];

testWith(
  { on: WINDOWS },
  "the spawn rules name the file that this runtime's spawn really starts",
  () =>
    assertAgrees("spawn", {
      seed: 12,
      entries: [...ENTRIES, ...INNER_QUOTE, "'@\\semi;colon'", "C:rel", "~\\a"],
      names: [...NAMES, "tool", "py3", "rel/tool", "C:tool", ".\\py3.11"],
      // Deno reads a file with no extension, and stops at one that is a binary. A lookup reads no file.
      bareScripts: RUNTIME === "deno",
      around: asParent,
      start: (name, options) => spawnSync(name, options).status,
      starts: (name, options) => explainSync(name, options).starts,
    }),
);
