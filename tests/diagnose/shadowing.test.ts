// @ts-nocheck: tests have no types
// The audit looks up only the names that may hide another file. It must miss none.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { listCommandsSync } from "../../mod.ts";
import { auditPathSync } from "../../src/diagnose/mod.ts";
import { memoryHost } from "../support/table.ts";

const NAMES = [
  "x",
  "X",
  "x.exe",
  "x.CMD",
  "x.exe.cmd",
  "x.1",
  "y.bat",
  ".x",
  "é.exe",
  "É.com",
];

const shadowing = (options) =>
  auditPathSync(options).problems.filter((it) => it.code === "shadowed")
    .map((it) => it.subject);

for (
  const [platform, root, slash, delimiter] of [["posix", "/", "/", ":"], [
    "windows",
    "C:\\",
    "\\",
    ";",
  ]]
) {
  test(`on ${platform}, the audit names the commands that listCommands shows to hide another`, () => {
    const listing = fc.subarray(NAMES, { maxLength: 4 });
    const entries = fc.shuffledSubarray(["a", "b", "c", "link", "gone"]);
    let hidden = 0;
    fc.assert(
      fc.property(
        listing,
        listing,
        listing,
        entries,
        fc.boolean(),
        (a, b, c, entries, isListed) => {
          const files = Object.fromEntries(
            Object.entries({ a, b, c }).flatMap(([folder, names]) =>
              names.map((name) => [root + folder + slash + name, {}])
            ),
          );
          const machine = memoryHost({
            platform,
            env: { PATH: entries.map((it) => root + it).join(delimiter) },
            files: { ...files, [`${root}link`]: { link: `${root}a` } },
          });
          const readDirSync = (path) =>
            isListed || !path.endsWith("c")
              ? machine.readDirSync(path)
              : undefined;
          const options = {
            host: { ...machine, readDirSync },
            implicitCwd: false,
          };
          const expected = listCommandsSync({ ...options, unique: true })
            .filter((it) => it.shadowed.length > 0).map((it) => it.name);
          hidden += expected.length;
          assert.deepEqual(shadowing(options), expected);
        },
      ),
      { seed: 59, numRuns: 300 },
    );
    assert.ok(hidden > 20, `only ${hidden} were hidden`);
  });
}

test("it asks about no command that has only one file, even in a directory that has two paths", () => {
  const machine = memoryHost({
    env: { PATH: "/usr/bin:/bin:/gone" },
    files: { "/usr/bin/only": {}, "/bin": { link: "/usr/bin" } },
  });
  const asked = [];
  const inspectSync = (path) => (asked.push(path), machine.inspectSync(path));
  assert.deepEqual(shadowing({ host: { ...machine, inspectSync } }), []);
  assert.deepEqual(asked.filter((it) => it.endsWith("bin/only")), []);
});

test("it finds a file that no listing shows, as one with a short name on Windows", () => {
  const machine = memoryHost({
    platform: "windows",
    env: { PATH: "C:\\a;C:\\b" },
    files: ["C:\\a\\long~1.exe", "C:\\b\\long~1.exe"],
  });
  const readDirSync = (path) =>
    path === "C:\\b" ? ["long name.exe"] : machine.readDirSync(path);
  assert.deepEqual(shadowing({ host: { ...machine, readDirSync } }), [
    "long~1",
  ]);
});
