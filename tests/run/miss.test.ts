// @ts-nocheck: tests have no types
// A miss in `tool` says where the program is, and starts no process to learn that.
import assert from "node:assert/strict";
import { test } from "node:test";
import { explainSync } from "../../src/diagnose/mod.ts";
import { tool } from "../../src/run/mod.ts";
import { counting } from "../support/counting.ts";
import { WINDOWS as MACHINE } from "../support/explain_table.ts";
import { WINDOWS } from "../support/machine.ts";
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
  assert.throws(() => tool("rg", { host }), /installed in C:\\me\\\.cargo/);
  assert.throws(
    () => tool("C:\\gone\\rg", { host }),
    /fix: use C:\\me\\\.cargo/,
  );
  assert.deepEqual(calls.filter(([, hive]) => /^HK/.test(hive)), []);
});
