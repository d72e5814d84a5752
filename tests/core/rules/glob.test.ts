// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { globMatcher } from "../../../src/core/rules/glob.ts";
import { LINUX, output, testWith } from "../../support/machine.ts";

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
      ["[[:alpha:]]*", "é1", "1é"],
      ["[![:digit:]_]", "a", "_"],
      ["[a[:upper:][:digit:]]", "7", "b"],
      ["[[:alpha:]", "[a", "a"],
      ["[:alpha:]", ":", "b"],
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

test("a class that does not exist is named", () => {
  assert.throws(
    () => globMatcher("[[:letter:]]", false),
    /no class "\[:letter:\]"; the classes are alnum, /,
  );
});

testWith(
  { on: LINUX, needs: ["bash"] },
  "the classes hold the characters that bash's do",
  () => {
    const chars = [
      ...Array.from({ length: 127 }, (_, i) => String.fromCharCode(i + 1)),
      ..."éÉßж中€",
    ];
    const script = 'for c; do case $c in $0) printf %s "$c" ;; esac; done';
    for (
      const name
        of "alnum alpha blank cntrl digit graph lower print punct space upper xdigit"
          .split(" ")
    ) {
      const glob = `[[:${name}:]]`;
      assert.equal(
        chars.filter(globMatcher(glob, false)).join(""),
        output(["/bin/bash", "-c", script, glob, ...chars], {
          env: { LC_ALL: "C.UTF-8" },
        }),
        glob,
      );
    }
  },
);
