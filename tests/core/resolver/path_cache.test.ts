// @ts-nocheck: tests have no types
// The parsed PATH is shared between calls. No call may get another's directories.
import assert from "node:assert/strict";
import { test } from "node:test";
import { searchPath } from "../../../mod.ts";
import { memoryHost } from "../../support/table.ts";

test("a home directory from the user database is looked up each time", () => {
  for (const home of ["/old", "/new"]) {
    const host = memoryHost({
      files: { "/etc/passwd": { content: `ann:x:1:1::${home}:/bin/sh` } },
    });
    assert.deepEqual(searchPath({ host, rules: "bash", path: "~ann/bin" }), [
      `${home}/bin`,
    ]);
  }
});

test("a list is not taken for a string that spells it in JSON", () => {
  const host = memoryHost({ cwd: "/cwd" });
  assert.deepEqual(searchPath({ host, path: ["/a"] }), ["/a"]);
  assert.deepEqual(searchPath({ host, path: '["/a"]' }), ['/cwd/["/a"]']);
});
