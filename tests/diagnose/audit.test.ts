// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { auditPath, auditPathSync } from "../../src/diagnose/mod.ts";
import { testWith, WINDOWS, withFiles } from "../support/machine.ts";
import { memoryHost } from "../support/table.ts";

const summary = ({ problems }) =>
  problems.map((it) => [it.severity, it.code, it.index ?? it.subject]);

testWith(
  { on: !WINDOWS },
  "each kind of bad entry is found in real directories",
  () => {
    const files = {
      "a/tool": {},
      "b/tool": {},
      "a/linked": {},
      "b/linked": { link: "../a/linked" },
      "a/hard": {},
      "alias": { link: "a" },
      "open": { directory: true, mode: 0o777 },
      "file": {},
      "rel/x": {},
      "$real/y": {},
    };
    return withFiles(files, async (folder) => {
      fs.linkSync(`${folder}/a/hard`, `${folder}/b/hard`);
      const path =
        "@/a:@/b:@/gone:@/file:@/a/:@/alias::rel:@/open:~/bin:$X/bin:@/$real"
          .replaceAll("@", folder);
      const audit = await auditPath({ path, cwd: folder });
      assert.deepEqual(auditPathSync({ path, cwd: folder }), audit);
      assert.deepEqual(audit.entries, path.split(":"));
      assert.deepEqual(summary(audit), [
        ["warning", "missing-entry", 2],
        ["warning", "missing-entry", 3],
        ["warning", "duplicate-entry", 4],
        ["note", "aliased-entry", 5],
        ["warning", "empty-entry", 6],
        ["warning", "relative-entry", 7],
        ["warning", "world-writable-entry", 8],
        ["warning", "unexpanded-entry", 9],
        ["warning", "unexpanded-entry", 10],
        ["note", "shadowed", "tool"],
      ]);
      assert.deepEqual(auditPathSync({ path: `${folder}/a` }).problems, []);
    });
  },
);

test("on Windows case does not hide a duplicate, and modes mean nothing", () => {
  const host = memoryHost({
    platform: "windows",
    files: { "C:\\a": { directory: true, mode: 0o777 } },
  });
  assert.deepEqual(
    summary(auditPathSync({ host, path: "C:\\a;c:/A;%X%\\bin;" })),
    [
      ["warning", "duplicate-entry", 1],
      ["warning", "unexpanded-entry", 2],
      ["note", "empty-entry", 3],
    ],
  );
});

test("Ubuntu's /snap/bin is no problem before the first snap is installed", () => {
  const warned = (path, files = { "/usr/bin/x": {} }, machine) =>
    auditPathSync({ path, host: memoryHost({ files, machine }) }).problems
      .map((it) => it.subject);
  assert.deepEqual(warned("/usr/bin:/snap/bin"), []);
  assert.deepEqual(warned("/usr/bin:/snap/sbin"), ["/snap/sbin"]);
  assert.deepEqual(warned("/snap/bin", { "/snap/bin": {} }), ["/snap/bin"]);
  const mac = { system: "darwin", cpu: "arm64" };
  assert.deepEqual(warned("/snap/bin", {}, mac), ["/snap/bin"]);
});
