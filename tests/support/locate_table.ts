// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  locate,
  locateAll,
  locateAllSync,
  locateSync,
} from "../../src/locate/mod.ts";
import { memoryHost } from "./table.ts";

export const POSIX = { cwd: "/work", env: { PATH: "/a:/b", HOME: "/me" } };
export const WINDOWS = {
  platform: "windows",
  cwd: "C:\\work",
  env: { Path: "C:\\a", USERPROFILE: "C:\\me" },
};

export const hostOf = (base, { env, ...machine }) =>
  memoryHost({ ...base, ...machine, env: { ...base.env, ...env } });
const summary = ({ path, source, env: { PATH } }, given) =>
  [path, source.owner ?? source.kind, ...PATH === given ? [] : [PATH]].join(
    " ",
  );

/** Rows of the reason, the machine, the names, and each result as its path, its source, and its PATH if that has changed. */
export function table(base, rows) {
  for (const [reason, { options, ...machine }, name, ...expected] of rows) {
    test(`locate: ${reason}`, async () => {
      const given = { host: hostOf(base, machine), ...options };
      const all = locateAllSync(name, given);
      const PATH = given.env?.PATH ?? given.host.env("PATH");
      assert.deepEqual(all.map((it) => summary(it, PATH)), expected);
      assert.deepEqual(await locateAll(name, given), all);
      assert.deepEqual(locateSync(name, given), all[0]);
      assert.deepEqual(await locate(name, given), all[0]);
    });
  }
}
