// @ts-nocheck: tests have no types
// Every hint that names our command can be pasted.
import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { WhichError } from "../../mod.ts";
import { singleQuoted } from "../../src/core/text/shell_word.ts";
import { explainSync } from "../../src/diagnose/mod.ts";
import { onTerminal } from "../support/cli.ts";
import { POSIX, WINDOWS } from "../support/explain_table.ts";
import {
  CLI,
  NO_SHIM,
  OWN_DASHES,
  program,
  run,
  START,
  testWith,
  UNIX,
  withFiles,
} from "../support/machine.ts";
import { memoryHost } from "../support/table.ts";

const WHICH_TS = [...START, CLI, ...OWN_DASHES].map(singleQuoted).join(" ");

/** Gives `body` a function that runs a line in bash, with our command on PATH. */
function withBash(body) {
  const files = {
    "bin/which-ts": { content: `#!/bin/sh\nexec ${WHICH_TS} "$@"\n` },
    "bin/closed": { mode: 0o644 },
  };
  return withFiles(files, (cwd) => {
    const SHELL = program("bash");
    const env = {
      PATH: `${cwd}/bin`,
      HOME: cwd,
      TMPDIR: cwd,
      SHELL,
      ...NO_SHIM,
    };
    body((line, { wrap = (it) => it, input } = {}) =>
      run(wrap([SHELL, "--norc", "-c", line]), { cwd, env, input })
    );
    assert.equal(fs.existsSync(`${cwd}/injected`), false);
  });
}

testWith({ on: UNIX }, "the hint of a plain miss", () =>
  withBash((bash) => {
    for (const name of ["wt-absent", "-wt", "wt'$(>injected)"]) {
      const { stdout } = bash(`which-ts --explain -- ${singleQuoted(name)}`);
      const [, line] = /see where with: (.*)/.exec(stdout);
      const pasted = bash(line);
      assert.deepEqual(
        [pasted.stdout.split("\n")[0], pasted.stderr, pasted.status],
        [`${name}: not found`, "", 1],
      );
    }
  }));

test("there is none for a name that cannot be pasted", () => {
  const hint = (machine, name) =>
    explainSync(name, { host: memoryHost(machine) }).problems.at(-1).hint;
  assert.match(hint(WINDOWS, "a&b"), /--terminal "a&b"$/);
  assert.equal(hint(WINDOWS, "a%b%"), undefined);
  assert.equal(hint(POSIX, "a\x1bb"), undefined);
});

testWith({ on: UNIX }, "the command in a WhichError", () =>
  withBash((bash) => {
    const nearMiss = { path: "/bin/closed", verdict: "not-executable" };
    for (
      const [error, expected] of [
        [new WhichError(["wt-a", "wt-b"]), /^wt-a: not found[^]*^wt-b: not/m],
        [new WhichError("closed", [nearMiss]), /fix: chmod \+x /],
      ]
    ) assert.match(bash(/`(.*)`/.exec(error.message)[1]).stdout, expected);
  }));

test("a WhichError names the function if a name would need quotes", () => {
  for (const name of ["a b", "-a", "$(a)", "C:\\a", "", [], ["a", "b;c"]]) {
    assert.match(
      new WhichError(name).message,
      /[;.] explain\(\) from which-ts\/diagnose shows the cause\.$/,
    );
  }
});

testWith(
  { on: UNIX, needs: ["python3"] },
  "the warning of -i on a terminal",
  () =>
    withBash((bash) => {
      const { stdout } = bash("which-ts -i ll", {
        wrap: onTerminal,
        input: "\x04",
      });
      const [, line] = /run: ([^\r]*)/.exec(stdout);
      assert.match(bash(`alias ll=ls; ${line}`).stdout, /^alias ll='ls'\n/);
    }),
);
