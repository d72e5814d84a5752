// @ts-nocheck: tests have no types
// A call, `spawnArgs` and `explain` agree on why a program cannot start, and `spawnArgs` drops no option.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { problemLine } from "../../src/analysis/problems/problem.ts";
import { explain } from "../../src/diagnose/mod.ts";
import { tool } from "../../src/run/mod.ts";
import { POSIX, table } from "../support/explain_table.ts";
import { RUNTIME, testWith, UNIX, withFiles } from "../support/machine.ts";
import { memoryHost } from "../support/table.ts";

const BIN = ".nvm/versions/node/v22.0.0/bin";

testWith(
  { on: UNIX },
  "a call gives explain's cause and fix for an interpreter off PATH",
  () =>
    withFiles({
      [`${BIN}/npx`]: { content: "#!/usr/bin/env wt-node\n" },
      [`${BIN}/wt-node`]: { content: "#!/bin/sh\n" },
      [`${BIN}/lost`]: { content: "#!/usr/bin/env wt-absent\n" },
    }, async (HOME) => {
      const env = { HOME, PATH: `${HOME}/none` };
      for (
        const [name, cause] of [[
          "npx",
          /needs .*\/wt-node, which is not on PATH/,
        ], ["lost", /fix: install/]]
      ) {
        const path = `${HOME}/${BIN}/${name}`;
        const { message } = await tool(path, { env }).capture().catch((error) =>
          error
        );
        const { problems } = await explain(path, { env });
        assert.match(message, cause);
        assert.ok(message.includes(`(${problemLine(problems[0])})`), message);
      }
    }),
);

test("a missing cwd is the same error from a call and from spawnArgs, and the cause in explain", () =>
  withFiles({ file: {} }, async (folder) => {
    for (
      const cwd of [join(folder, "gone"), join(folder, "file"), "~/project"]
    ) {
      const runtime = tool(process.execPath, { cwd });
      const { name, message } = await runtime("--version").catch((error) =>
        error
      );
      assert.throws(() => runtime.spawnArgs("--version"), { name, message });
      const { starts, problems: [problem] } = await explain(process.execPath, {
        cwd,
      });
      assert.deepEqual([name, starts, problem.code], [
        "CommandError",
        false,
        "missing-cwd",
      ]);
      assert.ok(
        message.startsWith(`Command could not start (${problem.message}): `),
        message,
      );
    }
    assert.equal(
      tool(process.execPath, { cwd: folder }).spawnArgs()[2].cwd,
      folder,
    );
  }));

const inCwd = (cwd, more) => ({ options: { cwd }, ...more });

table("explain with a cwd", {
  ...POSIX,
  user: { uid: 5 },
  files: { "/path/git": {}, "/closed": { directory: true, mode: 0o700 } },
}, [
  ["that exists", inCwd("/path"), "git", ""],
  ["that is empty", inCwd(""), "git", ""],
  [
    "that is missing",
    inCwd("/gone"),
    "git",
    "missing-cwd",
    /^its cwd "\/gone" is not a directory \| create it/,
  ],
  [
    "that starts with ~",
    inCwd("~/project"),
    "git",
    "missing-cwd",
    /only a shell expands ~ \| .*os\.homedir\(\)/,
  ],
  [
    "that is closed",
    inCwd("/closed"),
    "git",
    "missing-cwd",
    /you may not enter/,
  ],
  [
    "that is missing, and a name that is not installed",
    inCwd("/gone"),
    "absent",
    "not-installed missing-cwd",
  ],
  [
    "that is missing, and a path in it",
    inCwd("/gone"),
    "./gradlew",
    "missing-cwd not-installed",
  ],
]);

test("with a missing cwd, no later match runs, and no local bin is found", async () => {
  const files = { "/a/x": { content: "#!/gone\n" }, "/b/x": {} };
  const options = { host: memoryHost({ files }), path: "/a:/b", cwd: "/gone" };
  assert.equal(
    (await explain("x", { ...options, cwd: "/a" })).fallsBackTo,
    "/b/x",
  );
  assert.equal((await explain("x", options)).fallsBackTo, undefined);
  const { problems } = await explain("lint", { ...options, localBins: true });
  assert.equal(problems[0].code, "missing-cwd");
});

test("spawnArgs returns timeout and signal, and refuses input", () => {
  const { signal } = new AbortController();
  const optionsOf = (options) => tool(process.execPath, options).spawnArgs()[2];
  assert.deepEqual(optionsOf({ timeout: 1.5, signal }), {
    ...optionsOf({}),
    timeout: 2,
    signal,
  });
  assert.deepEqual(Object.keys(optionsOf({})), [
    "env",
    "windowsVerbatimArguments",
  ]);
  for (const input of ["text", ""]) {
    assert.throws(() => optionsOf({ input }), {
      name: "TypeError",
      message: /the option "input"/,
    });
  }
});

testWith(
  { on: UNIX && RUNTIME !== "deno" },
  "so spawn ends its child on either",
  async () => {
    for (
      const options of [{ timeout: 50.5 }, { signal: AbortSignal.timeout(500) }]
    ) {
      const child = spawn(...tool("sleep", options).spawnArgs("60"));
      const ended = await once(child, "exit").then(
        ([, signal]) => signal,
        (error) => error.name,
      );
      assert.equal(ended, options.signal ? "AbortError" : "SIGTERM");
    }
  },
);
