// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import { test } from "node:test";
import { savedOrRun } from "../../scripts/test/saved_results.mjs";
import { inFolder } from "../support/machine.ts";

test("a resumed run keeps a failure, and runs only what has no result", () =>
  inFolder(async (folder) => {
    const suite = { runtime: "node", file: "tests/a.test.ts" };
    const failed = { failed: 1 }, passed = { failed: 0 };
    assert.deepEqual(await savedOrRun(folder, suite, () => failed), failed);
    assert.deepEqual(await savedOrRun(folder, suite, () => passed), failed);
    for (const other of [{ runtime: "bun" }, { file: "tests/b.test.ts" }]) {
      assert.deepEqual(
        await savedOrRun(folder, { ...suite, ...other }, () => passed),
        passed,
      );
    }
  }));
