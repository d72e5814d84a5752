// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import { test } from "node:test";
import { explain, explainSync } from "../../src/diagnose/mod.ts";
import { memoryHost } from "./table.ts";

export const POSIX = { cwd: "/work/app", env: { PATH: "/path", HOME: "/me" } };
export const WINDOWS = {
  platform: "windows",
  cwd: "C:\\work",
  env: { Path: "C:\\path", USERPROFILE: "C:\\me" },
};

export function assertPlain({ message }) {
  assert.doesNotMatch(message, /\w\. [A-Z]|\.$/, "a message is one sentence");
}

/** Rows of the reason, the machine, the name, the codes, and patterns for the first problem's `message | fix`, or its `{ hint }`. */
export function table(title, base, rows) {
  for (
    const [reason, { options, env, ...machine }, name, codes, text] of rows
  ) {
    test(`${title}: ${reason}`, async () => {
      const host = memoryHost({
        ...base,
        ...machine,
        env: { ...base.env, ...env },
      });
      const found = explainSync(name, { host, ...options });
      assert.deepEqual(await explain(name, { host, ...options }), found);
      assert.deepEqual(
        found.problems.map((it) => it.code),
        codes.match(/\S+/g) ?? [],
      );
      found.problems.forEach(assertPlain);
      if (text) {
        const { message, fix, hint } = found.problems[0];
        for (const pattern of [text].flat()) {
          assert.match(
            pattern.hint ? hint : `${message} | ${fix}`,
            pattern.hint ?? pattern,
          );
        }
      }
    });
  }
}
