// @ts-nocheck: tests have no types
// Which files the test runner starts.
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  needsPackage,
  suitesFor,
  testFiles,
} from "../../scripts/test/suites.mjs";
import { LINUX, MAC, WINDOWS } from "../support/machine.ts";

const runtimesOf = (file, options) =>
  suitesFor({ named: [], parts: [file], full: false, ...options })
    .map((it) => it.runtime).join();

test("the full run starts every file of this system on every runtime that can run it", () => {
  const isOwn = { linux: LINUX, macos: MAC, windows: WINDOWS };
  for (const file of testFiles()) {
    const [, folder] = file.split("/");
    const runtimes = /package|installed/.test(folder)
      ? "node"
      : file.includes("deno_permissions")
      ? "deno"
      : "node,bun,deno";
    assert.equal(
      runtimesOf(file, { full: true }),
      isOwn[folder] === false ? "" : runtimes,
      file,
    );
  }
});

test("the short run leaves the pure resolver to Node, unless a runtime is named", () => {
  assert.equal(runtimesOf("hosts/contract"), "node,bun,deno");
  assert.equal(runtimesOf("core/rules/posix"), "node");
  assert.equal(runtimesOf("core/rules/posix", { named: ["bun"] }), "bun");
  assert.equal(runtimesOf("installed/"), "");
});

test("the package is built only for the tests that may need it", () => {
  const files = [
    "core/rules/posix",
    "hosts/contract",
    "hosts/entry_hosts",
    "cli/lookup",
  ];
  assert.deepEqual(files.map((it) => needsPackage(`tests/${it}.test.ts`)), [
    false,
    false,
    true,
    true,
  ]);
});
