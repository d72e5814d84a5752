// @ts-nocheck: tests have no types
// How Windows builds a new terminal's environment. tests/windows/locate.test.ts has the real registry.
import assert from "node:assert/strict";
import { test } from "node:test";
import { withSavedVariables } from "../../../src/locate/terminal/saved_env.ts";

for (
  const [reason, env, machine, user, expected] of [
    [
      "the user's value wins, then the machine's, then the process's",
      { A: "p", b: "p", C: "p" },
      { A: "m", B: "m" },
      { a: "u" },
      { a: "u", B: "m", C: "p" },
    ],
    [
      "the two PATHs are joined, and replace the process's",
      { PATH: "p" },
      { Path: "m;" },
      { Path: "u" },
      { Path: "m;u" },
    ],
    [
      "a value may use a later one, an inherited one, or our own",
      { P: "p" },
      {},
      { A: "%b%,%p%,%OWN%,%NONE%", B: "b" },
      { P: "p", A: "b,p,own,%NONE%", B: "b" },
    ],
    [
      "the machine's values do not see the user's, nor the process's copy",
      { U: "u" },
      { M: "%U%" },
      { U: "u" },
      { M: "%U%", U: "u" },
    ],
    ["a value that uses itself is expanded once", { A: "m+u" }, { A: "m" }, {
      A: "%A%+u",
    }, { A: "m+u" }],
    [
      "each PATH has its own hive's value of a variable that is in both",
      {},
      { Path: "%JAVA_HOME%", JAVA_HOME: "m" },
      { Path: "%JAVA_HOME%", JAVA_HOME: "u" },
      { Path: "m;u", JAVA_HOME: "u" },
    ],
    [
      "no value grows past what Windows allows",
      { P: "p".repeat(20_000) },
      { A: "%P%%P%" },
      {},
      { P: "p".repeat(20_000), A: "p".repeat(32_767) },
    ],
    [
      "the machine's USERNAME and an empty value change nothing",
      { USERNAME: "ann", E: "p" },
      { USERNAME: "SYSTEM" },
      { E: "", "": "default" },
      { USERNAME: "ann", E: "p" },
    ],
  ]
) {
  test(
    reason,
    () =>
      assert.deepEqual(
        withSavedVariables(env, { HKLM: machine, HKCU: user }, {
          Own: "own",
        }),
        expected,
      ),
  );
}
