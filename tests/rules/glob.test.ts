import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { globMatcher } from "../../src/rules/glob.ts";

test("globs match whole names", () => {
  for (
    const [glob, yes, no] of [
      ["git-*", "git-", "git"],
      ["*a*b", "xaab", "xaba"],
      ["?", "😀", "ab"],
      ["g++", "g++", "gg"],
      ["a.b", "a.b", "axb"],
      ["[a-c]x", "bx", "dx"],
      ["[!a-c]", "d", "b"],
      ["[]-]", "]", "a"],
      ["[z-a1]", "1", "m"],
      ["[", "[", "a"],
      ["\\*", "*", "a"],
      ["*a".repeat(40) + "b", "a".repeat(200) + "b", "a".repeat(200)],
    ]
  ) {
    assert.deepEqual(
      [yes, no].map(globMatcher(glob, false)),
      [true, false],
      glob,
    );
  }
  assert.deepEqual([true, false].map((it) => globMatcher("[a-c]X", it)("Bx")), [
    true,
    false,
  ]);
});

test("any text is a glob, and matches itself once escaped", () => {
  const text = fc.string({ unit: fc.constantFrom(..."[]!^-\\*?a\n😀") });
  fc.assert(
    fc.property(
      text,
      text,
      (glob, name) =>
        typeof globMatcher(glob, false)(name) === "boolean" &&
        globMatcher(name.replace(/[[\\*?]/g, "\\$&"), false)(name),
    ),
    { seed: 1, numRuns: 1000 },
  );
});
