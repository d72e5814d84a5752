// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import process from "node:process";
import { whichSync } from "../../dist/index.mjs";
import { run, testWith, WINDOWS, withFiles } from "../support/machine.ts";
import { exitingWith, SYSTEM32 } from "../support/windows.ts";
import { assertAgrees } from "../support/windows_trees.ts";

const start = (name, options) =>
  run([`${SYSTEM32}\\cmd.exe`, `/d /s /c ""${name}""`], {
    ...options,
    windowsVerbatimArguments: true,
  }).status;

testWith(
  { on: WINDOWS },
  "the cmd rules name the file that cmd.exe really runs",
  () => assertAgrees("cmd", { seed: 11, start }),
);

const FILES = ["cwd\\x.exe", "a\\x.exe", "a;b\\y.exe", "a\\z.bat", "a\\z.cmd"];

for (
  const [title, variables, name, expected, wineFault] of [
    [
      "NoDefaultCurrentDirectoryInExePath keeps cmd.exe out of the cwd",
      { NoDefaultCurrentDirectoryInExePath: "1" },
      "x",
      "a\\x.exe",
      "its cmd.exe ignores that variable",
    ],
    [
      "cmd.exe takes a quote anywhere in an entry",
      { Path: '..\\"a;"b' },
      "y",
      "a;b\\y.exe",
      "its cmd.exe keeps a quote inside an entry",
    ],
    [
      "cmd.exe has a PATHEXT of its own",
      { PATHEXT: undefined },
      "z",
      "a\\z.bat",
    ],
  ]
) {
  testWith({ on: WINDOWS, wineFault }, title, () =>
    withFiles(
      Object.fromEntries(FILES.map((it, i) => [it, exitingWith(it, 100 + i)])),
      (root) => {
        const { SystemRoot } = process.env;
        const env = {
          SystemRoot,
          Path: "..\\a",
          PATHEXT: ".EXE",
          ...variables,
        };
        const options = { env, cwd: `${root}\\cwd` };
        assert.equal(FILES[start(name, options) - 100], expected);
        assert.equal(
          whichSync(name, { ...options, rules: "cmd" }),
          `${root}\\${expected}`,
        );
      },
    ));
}
