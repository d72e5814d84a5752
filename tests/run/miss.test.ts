// @ts-nocheck: tests have no types
// A miss in `tool` gives the cause that `explain` gives, and starts no process to learn that.
import assert from "node:assert/strict";
import { delimiter, join } from "node:path";
import { test } from "node:test";
import { explainSync } from "../../src/diagnose/mod.ts";
import { problemLine } from "../../src/analysis/problems/problem.ts";
import { findTool } from "../../src/run/find_tool.ts";
import { tool } from "../../src/run/mod.ts";
import { counting } from "../support/counting.ts";
import { POSIX, WINDOWS as MACHINE } from "../support/explain_table.ts";
import { WINDOWS, withFiles } from "../support/machine.ts";
import { onSpawn } from "../support/spawn_spy.mjs";
import { memoryHost } from "../support/table.ts";

test("a miss starts no process", () => {
  const started = [], stop = onSpawn((words) => started.push(words.join(" ")));
  try {
    for (const name of ["wt-absent", ["wt-a", "wt-b"], "/no/such/wt-absent"]) {
      assert.throws(() => tool(name), { name: "WhichError" });
    }
    assert.deepEqual(started, []);
    // The command line that the docs show.
    explainSync("wt-absent");
    assert.equal(
      started.some((it) => it.includes("reg.exe export HKLM\\SYSTEM\\")),
      WINDOWS,
    );
  } finally {
    stop();
  }
});

test("on Windows it reads no registry, and still names a known place", () => {
  const { host, calls } = counting(
    memoryHost({ ...MACHINE, files: ["C:\\me\\.cargo\\bin\\rg.exe"] }),
  );
  assert.throws(() => findTool("rg", { host }), /installed in C:\\me\\\.cargo/);
  assert.throws(
    () => findTool("C:\\gone\\rg", { host }),
    /fix: use C:\\me\\\.cargo/,
  );
  assert.deepEqual(calls.filter(([, hive]) => /^HK/.test(hive)), []);
});

const EXE = WINDOWS ? ".cmd" : "";

for (
  const { name, code } of [
    { name: "wt-git status", code: "name-has-arguments" },
    { name: "wt-gti", code: "typo" },
    { name: "cd", code: "shell-builtin" },
    { name: '"wt-git"', code: "malformed-name" },
    { name: "wt-mine", code: "unexpanded-entry" },
    { name: "wt-folder" + EXE, code: "directory" },
    { name: "wt-absent", code: "not-installed" },
    { name: "./wt-absent", code: "not-installed" },
    { name: ["wt-absent", "wt-gti"], code: "typo" },
  ]
) {
  test(`tool gives explain's cause and fix for ${name}`, () =>
    withFiles({
      [`bin/wt-git${EXE}`]: {},
      [`bin/wt-folder${EXE}`]: { directory: true },
      [`mybin/wt-mine${EXE}`]: {},
    }, (cwd) => {
      const PATH = [join(cwd, "bin"), join("~", "mybin")].join(delimiter);
      const options = { cwd, env: { PATH, HOME: cwd, USERPROFILE: cwd } };
      const [cause] = explainSync(name, options).problems;
      assert.equal(cause.code, code);
      assert.throws(() => tool(name, options), (error) => {
        assert.equal(error.name, "WhichError");
        assert.equal(error.message.split('": ').at(-1), problemLine(cause));
        return true;
      });
      assert.ok(tool("wt-git", options).path.startsWith(cwd));
    }));
}

test("an error of the diagnosis does not hide the miss", () => {
  const readDirSync = () => {
    throw Object.assign(new Error("too many"), { code: "EMFILE" });
  };
  const host = { ...memoryHost({ ...POSIX, files: ["/path/y"] }), readDirSync };
  assert.throws(() => findTool("x", { host }), {
    name: "WhichError",
    message: /`which-ts --explain x` shows the cause/,
  });
});
