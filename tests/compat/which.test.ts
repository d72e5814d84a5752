// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import { delimiter, join, resolve } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { promisify } from "node:util";
import fc from "fast-check";
import which from "../../src/compat/which.ts";
import { npmWhichPaths } from "../../src/compat/which_forms.ts";
import { runSync } from "../../src/core/port/task.ts";
import { Search } from "../../src/core/resolver/search.ts";
import { caseSensitive } from "../support/case_sensitive.ts";
import { INHERITING } from "../support/inheriting.ts";
import {
  FULL,
  inDirectory,
  testWith,
  WINDOWS,
  withFiles,
} from "../support/machine.ts";
import { assertSameOutcome } from "../support/outcome.ts";
import { peer } from "../support/peers.ts";
import { listOf } from "../support/posix_trees.ts";
import { memoryHost } from "../support/table.ts";

const FILES = {
  "a/x": {},
  "a/y": { mode: 0o644 },
  "b/x": { link: "../a/x" },
  "b/y": {},
  "c/x": { directory: true },
  "c/y": { link: "gone" },
  "c/sub/z": {},
  "c/w": {},
  "deep": { link: "c/sub" },
  "x": {},
};

function inTree(body) {
  return withFiles(FILES, (folder) => inDirectory(folder, () => body(folder)));
}

const original = peer("which");
const on = FULL && !WINDOWS;

testWith(
  { on },
  "the drop-in answers as which 7 does with the empty entries last",
  () =>
    inTree(async (folder) => {
      const call = fc.record({
        name: fc.constantFrom(
          "x",
          "x",
          "y",
          "absent",
          "",
          "./x",
          "a/x",
          "./a//x",
          "a/../x",
          `${folder}/b/y`,
          "./c/x",
          "a/x/",
        ),
        entries: listOf(
          fc.constantFrom(
            "a",
            "./b/",
            "c",
            "",
            ".",
            '"a"',
            `"${folder}/b"`,
            `${folder}/a`,
            "c/../b",
            "gone",
          ),
          1,
          5,
        ),
        options: fc.record({
          all: fc.boolean(),
          nothrow: fc.boolean(),
          delimiter: fc.constant(";"),
          pathExt: fc.constant(".EXE"),
          unknown: fc.constant(1),
        }, { requiredKeys: [] }),
      });
      for (
        const { name, entries, options } of fc.sample(call, {
          seed: 4,
          numRuns: 1000,
        })
      ) {
        const inOrder = (list) => ({
          ...options,
          path: list.join(options.delimiter ?? ":"),
        });
        const emptyLast = entries.toSorted((a, b) => !a - !b);
        await assertSameOutcome(
          () => original.sync(name, inOrder(emptyLast)),
          [which.sync, which],
          [name, inOrder(entries)],
        );
      }
      assert.equal(await which("sh"), await original("sh"));
    }),
);

testWith(
  { on },
  "it differs where `..` follows a link or a missing directory",
  () =>
    inTree(() => {
      const answers = (name, path) =>
        [original, which].map((it) => it.sync(name, { path, nothrow: true }));
      assert.deepEqual(answers("w", "deep/.."), [null, "deep/../w"]);
      assert.deepEqual(answers("x", "deep/.."), ["x", null]);
      assert.deepEqual(answers("x", "gone/../a"), ["a/x", null]);
    }),
);

test("the implicit cwd is searched last, and so hides nothing", () => {
  const [git, gradlew] = WINDOWS
    ? ["git.bat", "gradlew.bat"]
    : ["git", "gradlew"];
  const files = { [git]: {}, [gradlew]: {}, [`bin/${git}`]: {} };
  return withFiles(files, (folder) =>
    inDirectory(folder, () => {
      const found = (name, ...entries) =>
        which.sync(name, { path: entries.join(delimiter), pathExt: ".bat" });
      assert.equal(found("git", "", "bin"), join("bin", git));
      assert.equal(resolve(found("gradlew", "", "bin")), join(folder, gradlew));
      // Someone wrote a dot, so it keeps its place.
      assert.equal(found("git", ".", "bin"), git);
    }));
});

testWith({ on }, "it takes the forms of which 2", () =>
  inTree(async () => {
    const old = peer("which-2");
    const calledBack = (find) => (...args) =>
      new Promise((resolve) =>
        find(...args, (error, ...found) =>
          resolve([error && { ...error, text: error.message }, ...found]))
      );
    for (const name of ["sh", "x", "absent"]) {
      for (
        const options of [
          [],
          [undefined],
          [null],
          [{ path: "c;a;b", colon: ";" }],
          [{ path: "c:a:b", colon: "", all: true }],
        ]
      ) {
        const args = [name, ...options];
        await assertSameOutcome(old, [which, which.sync], args);
        await assertSameOutcome(calledBack(old), [calledBack(which)], args);
      }
    }
    await assertSameOutcome(calledBack(old), [calledBack(which)], ["absent", {
      nothrow: true,
    }]);
  }));

testWith({ on }, "it differs with PATH unset", () =>
  inTree(() => {
    const { PATH } = process.env;
    delete process.env.PATH;
    try {
      const answers = (name) =>
        [original, which].map((it) => it.sync(name, { nothrow: true }));
      assert.deepEqual([answers("x"), answers("sh")], [["x", null], [
        null,
        "/bin/sh",
      ]]);
    } finally {
      process.env.PATH = PATH;
    }
  }));

test("in a case-sensitive Windows directory, only a spelling that exists is reported", () => {
  const base = memoryHost({
    platform: "windows",
    files: ["/a/fmt.cmd", "/a/lint.CMD"],
  });
  const spellings = (host, file) =>
    runSync(npmWhichPaths(
      new Search({}, host),
      file.split(".")[0],
      { path: `C:\\a\\${file}`, source: { kind: "path", entry: "" } },
      [".CMD"],
    ));
  assert.deepEqual(spellings(base, "fmt.cmd"), ["fmt.CMD", "fmt.cmd"]);
  assert.deepEqual(spellings(caseSensitive(base), "fmt.cmd"), ["fmt.cmd"]);
  assert.deepEqual(spellings(caseSensitive(base), "lint.CMD"), ["lint.CMD"]);
});

for (const [how, inherit] of Object.entries(INHERITING)) {
  test(`every form of the drop-in takes options from ${how}`, () =>
    withFiles({ "only-here.cmd": {} }, async (path) => {
      const args = ["only-here.cmd", inherit({ path, all: true })];
      const expected = which.sync(args[0], { path, all: true });
      assert.deepEqual(which.sync(...args), expected);
      assert.deepEqual(await which(...args), expected);
      assert.deepEqual(await promisify(which)(...args), expected);
    }));
}
