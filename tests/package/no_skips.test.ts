import assert from "node:assert/strict";
import { test } from "node:test";
import { noSkipsRule } from "../../scripts/test/suites.mjs";

test("WHICH_TS_NO_SKIPS turns a skip in its files into a failure, and names no file that is not run", () => {
  const suites = [{ file: "tests/a.test.ts" }, { file: "tests/b.test.ts" }];
  const check = noSkipsRule("\na.test.ts ", suites);
  assert.deepEqual(
    [check(suites[0], 1), check(suites[0], 0), check(suites[1], 1)].map(
      Boolean,
    ),
    [true, false, false],
  );
  assert.throws(
    () => noSkipsRule("a.test.ts gone.test.ts", suites),
    /gone\.test\.ts/,
  );
});
