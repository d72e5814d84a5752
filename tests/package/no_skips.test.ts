// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import process from "node:process";
import { test } from "node:test";
import { compileTests } from "../../scripts/test/compile.mjs";
import { runSuite } from "../../scripts/test/run_suite.mjs";
import { withNoSkips } from "../../scripts/test/suites.mjs";
import { MAC } from "../support/machine.ts";

const SKIPS = MAC ? "linux/signals.test.ts" : "macos/system.test.ts";
const suites = [{ runtime: "node", file: `tests/${SKIPS}` }];

test("a skip fails a file just if WHICH_TS_NO_SKIPS names it", async () => {
  await compileTests([suites[0].file]);
  const env = { ...process.env, NODE_TEST_CONTEXT: undefined };
  for (const [list, failed] of [[undefined, 0], [`\n${SKIPS} `, 1]]) {
    const { counts } = await runSuite(withNoSkips(suites, list)[0], env);
    assert.deepEqual([counts.failed, counts.skipped > 0], [failed, true]);
  }
});

test("that list may name no file that does not run", () =>
  assert.throws(() => withNoSkips(suites, "gone.test.ts"), /gone\.test\.ts/));

test("a file that outlasts the timeout is ended, and fails", async () => {
  await compileTests([suites[0].file]);
  const { counts, output } = await runSuite(suites[0], process.env, 1);
  assert.equal(counts.failed, 1);
  assert.match(output, /Ended with: a timeout of 1 ms$/);
});
