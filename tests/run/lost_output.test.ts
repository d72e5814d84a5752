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
const LATER = 'await stage("Next"); await sh(": >later");';

for (
  const { title, steps, redirect = HEAD, before, ...expected } of [
    {
      title: "a lost banner stops nothing",
      steps:
        `await untilClosed(); await stage("Next", () => sh(":")); ${LATER}`,
      status: 141,
      made: "one,two,later",
      errors: CLOSED,
    },
    {
      title: "nor does a lost log line",
      steps:
        `await untilClosed(); await sh(":"); for await (const _ of tool("sh").lines("-c", "echo")); ${LATER}`,
      redirect: `2>&1 ${HEAD}`,
      status: 141,
      made: "one,two,later",
    },
    {
      title:
        "the whole clean-up runs if its own first line is the one that is lost",
      steps: "await untilClosed();",
      redirect: `2>&1 >/dev/null ${HEAD}`,
      status: 141,
    },
    {
      title: "a child that writes to the pipe fails by itself",
      steps:
        'await untilClosed(); for (;;) await sh("echo 2>/dev/null || exit 9");',
      status: (it) => it === 141 || it === 9,
      errors: (it) =>
        /^error: Command (?:was ended by SIGPIPE|failed with exit code 9)/.test(
          it,
        ),
    },
    {
      title: "a child's failure comes first",
      steps: 'await untilClosed(); await sh("exit 7");',
      redirect: `2>&1 >/dev/null ${HEAD}`,
      status: 7,
    },
    {
      title: "so does fail",
      steps: 'await untilClosed(); fail("no", { exitCode: 3 });',
      redirect: `2>&1 >/dev/null ${HEAD}`,
      status: 3,
    },
    {
      title: "the body's own error is printed",
      steps: 'await untilClosed(); throw new TypeError("my " + "own");',
      status: 1,
      errors: (it) => it.some((line) => line.includes("TypeError: my own")),
    },
    {
      title: "a failure that was caught changes nothing",
      steps: `await sh("exit 1").catch(untilClosed); ${LATER}`,
      status: 141,
      made: "one,two,later",
      errors: CLOSED,
    },
    {
      title: "a loss in the very last step is a failure too",
      before:
        'await script(() => stage("First").then(untilClosed).then(() => stage("Last")));',
      status: 141,
      made: "",
      errors: CLOSED,
    },
    {
      title: "a reader that stays is no failure",
      steps: LATER,
      redirect: "| cat >/dev/null",
      status: 0,
      made: "one,two,later",
    },
    {
      title: "the program's own listener decides",
      steps: `await untilClosed(); ${LATER}`,
      before: 'process.stdout.on("error", () => {});',
      status: 0,
      made: "one,two,later",
    },
    {
      title: "outside a script, a lost line is no failure",
      before: `await stage("First"); await untilClosed();
        for (let i = 0; i < 20; i++) await stage("Next", () => tool("sh", { log: true })("-c", ":"));
        await sh(": >later"); process.exit(0);`,
      redirect: `2>&1 ${HEAD}`,
      status: 0,
      made: "later",
    },
  ]
) {
  testWith({ on: UNIX }, `piped to head: ${title}`, async () => {
    const outcome = await piped(steps, redirect, before);
    const wanted = { made: "one,two", errors: [], ...expected };
    for (const [name, it] of Object.entries(wanted)) {
      if (it instanceof Function) {
        assert.ok(it(outcome[name]), `${outcome[name]}`);
      } else assert.deepEqual(outcome[name], it, name);
    }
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
    assert.deepEqual([status, made, errors.length], [1, "one,two,later", 1]);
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
      await piped("await untilClosed();", HEAD, before),
      {
        status: 141,
        made: "one,two",
        errors: CLOSED,
      },
    );
  },
);

testWith(
  { on: LINUX },
  "outside a script, a full disk is no failure",
  async () => {
    const before =
      'await stage("First"); await sh(": >later"); process.exit(0);';
    assert.deepEqual(await piped("", ">/dev/full", before), {
      status: 0,
      made: "later",
      errors: [],
    });
  },
);
