// @ts-nocheck: tests have no types
// A build script whose stdout or stderr is closed early, as by `| head`.
import assert from "node:assert/strict";
import fs from "node:fs";
import process from "node:process";
import { LINUX, run, testWith, UNIX, withFiles } from "../support/machine.ts";
import { IMPORT, START_SCRIPT } from "../support/scripts.ts";

const PRELUDE = `${IMPORT}import process from "node:process";
const sh = (code) => tool("sh")("-c", code);
const untilClosed = () => sh("until [ -e closed ]; do sleep 0.05; done");
`;

/** Reads one line, closes the pipe, and then says so. */
const HEAD = "| { read line; exec <&-; : >closed; }";

/** Runs the steps in a script with two steps of clean-up. */
function piped(steps, redirect, before = "") {
  const content = `${PRELUDE}${before}
    await script(async () => {
      try { await stage("First"); ${steps} }
      finally { await sh(": >one"); await stage("Last", () => sh(": >two")); }
    });`;
  return withFiles({ "build.mjs": { content } }, (cwd) => {
    const line = `{ "$@"; echo $? >status; } ${redirect}`;
    const { stderr } = run([
      "/bin/sh",
      "-c",
      line,
      "sh",
      ...START_SCRIPT,
      "build.mjs",
    ], {
      cwd,
      env: { PATH: process.env.PATH, HOME: cwd },
    });
    const made = ["one", "two", "later"].filter((it) =>
      fs.existsSync(`${cwd}/${it}`)
    );
    return {
      status: Number(fs.readFileSync(`${cwd}/status`, "utf8")),
      made: made.join(),
      errors: stderr.split("\n").filter((it) => /^[^$]/.test(it)),
    };
  });
}

const CLOSED = ["error: the reader of stdout has closed it"];

for (
  const [title, steps, redirect, status, made, errors, before] of [
    [
      "stages stop",
      'for (;;) await stage("Next");',
      HEAD,
      141,
      "one,two",
      CLOSED,
    ],
    [
      "stages with a body stop",
      'for (;;) await stage("Next", () => sh(":"));',
      HEAD,
      141,
      "one,two",
      CLOSED,
    ],
    [
      "calls stop",
      'for (;;) await sh(":");',
      `2>&1 ${HEAD}`,
      141,
      "one,two",
      [],
    ],
    [
      "calls of lines stop",
      'for (;;) for await (const _ of tool("sh").lines("-c", "echo"));',
      `2>&1 ${HEAD}`,
      141,
      "one,two",
      [],
    ],
    [
      "a child's failure comes first",
      'await untilClosed(); await sh("exit 7");',
      `2>&1 >/dev/null ${HEAD}`,
      7,
      "one,two",
      [],
    ],
    [
      "so does fail",
      'await untilClosed(); fail("no", { exitCode: 3 });',
      `2>&1 >/dev/null ${HEAD}`,
      3,
      "one,two",
      [],
    ],
    [
      "a loss in the last step is a failure too",
      "await untilClosed();",
      HEAD,
      141,
      "one,two",
      CLOSED,
    ],
    [
      "a loss after a failure that was caught is too",
      'await sh("exit 1").catch(untilClosed); await stage("Next");',
      HEAD,
      141,
      "one,two",
      CLOSED,
    ],
    [
      "a reader that stays is no failure",
      'await stage("Next"); await sh(": >later");',
      "| cat >/dev/null",
      0,
      "one,two,later",
      [],
    ],
    [
      "the program's own listener decides",
      'await untilClosed(); await stage("Next"); await sh(": >later");',
      HEAD,
      0,
      "one,two,later",
      [],
      'process.stdout.on("error", () => {});',
    ],
  ]
) {
  testWith({ on: UNIX }, `piped to head: ${title}`, async () => {
    assert.deepEqual(await piped(steps, redirect, before), {
      status,
      made,
      errors,
    });
  });
}

testWith(
  { on: LINUX },
  "a full disk is a failure with its clean-up",
  async () => {
    const { status, made, errors } = await piped(
      'await sh(":"); await sh(": >later");',
      ">/dev/full",
    );
    assert.deepEqual([status, made, errors.length], [1, "one,two", 1]);
    assert.match(
      errors[0],
      /^error: cannot write to stdout: .*(?:ENOSPC|space)/,
    );
  },
);

testWith(
  { on: UNIX },
  "a script leaves no listener and no failure to the next",
  async () => {
    const before = `await script(async () => {
      await stage("Earlier");
      await sh("exit 1").catch(() => {});
    });
    if (process.stdout.listenerCount("error") > 0) process.exit(9);`;
    assert.deepEqual(
      await piped('for (;;) await stage("Next");', HEAD, before),
      {
        status: 141,
        made: "one,two",
        errors: CLOSED,
      },
    );
  },
);
