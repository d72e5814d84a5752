// @ts-nocheck: tests have no types
// Who searches App Paths. core/rules/windows.test.ts has the rules of that search.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as api from "../../mod.ts";
import { createSearchBeyondPath } from "../../src/api/search_beyond_path.ts";
import { runSync } from "../../src/core/port/task.ts";
import { findCommands } from "../../src/core/resolver/commands.ts";
import {
  auditPath,
  auditPathSync,
  explain,
  explainSync,
} from "../../src/diagnose/mod.ts";
import { locateSync } from "../../src/locate/mod.ts";
import { tool } from "../../src/run/mod.ts";
import { memoryHost } from "../support/table.ts";

const APP = "C:\\p\\app.exe";
const host = memoryHost({
  platform: "windows",
  env: { Path: "C:\\path" },
  files: [APP],
  appPaths: { HKLM: { "app.exe": APP } },
});
const options = { host, appPaths: true };

test("the main entry and tool refuse appPaths", async () => {
  const refusal = { name: "TypeError", message: /^Unknown option "appPaths"/ };
  for (
    const call of [
      () => api.whichSync("app", options),
      () => api.whichAllSync("app", { host, appPaths: false }),
      () => api.listCommandsSync(options),
      () => api.createResolver(options),
      () => auditPathSync(options),
      () => tool("app", { appPaths: true }),
    ]
  ) assert.throws(call, refusal);
  await assert.rejects(api.which("app", options), refusal);
  await assert.rejects(auditPath(options), refusal);
});

test("locate, explain and the command line's list search App Paths", () => {
  assert.equal(locateSync("app", { host }).path, APP);
  assert.equal(explainSync("app", options).path, APP);
  assert.deepEqual(runSync(findCommands(createSearchBeyondPath(options))), [
    { name: "app", path: APP, shadowed: [] },
  ]);
});

test("an unreadable registry and a stale value are causes", async () => {
  const appPathsSync = (hive) => {
    if (hive === "HKCU") throw new Error("disabled by policy");
    return { "app.exe": "C:\\gone\\app.exe" };
  };
  const appPaths = (hive) => Promise.resolve(hive).then(appPathsSync);
  const broken = { ...options, host: { ...host, appPaths, appPathsSync } };
  for (
    const found of [explainSync("app", broken), await explain("app", broken)]
  ) {
    assert.match(
      found.problems.map((it) => it.message).join("; "),
      /^HKCU.*App Paths could not be read: disabled by policy; C:\\gone\\app.exe is named by App Paths/,
    );
  }
});
