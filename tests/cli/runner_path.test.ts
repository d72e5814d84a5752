import assert from "node:assert/strict";
import { test } from "node:test";
import { runnerEntries } from "../../src/cli/runner_path.ts";

test("only what npx or bunx added for us is left out", () => {
  const bins = ["/p/node_modules/.bin", "/node_modules/.bin"];
  const own = ["/mine/node_modules/.bin", "/usr/bin"];
  for (
    const [event, script, entries, count] of [
      ["npx", "'which-ts'", [...bins, "/npm/lib/node-gyp-bin", ...own], 3],
      ["npx", '"which-ts"', [
        "C:\\node_modules\\.bin",
        "C:\\npm\\node-gyp-bin",
        "C:\\Windows",
      ], 2],
      ["bunx", "which-ts", ["/tmp/bun-node-0-abc", ...bins, ...own], 3],
      ["npx", "'vitest'", [...bins, "/npm/lib/node-gyp-bin"], undefined],
      ["build", "which-ts tsc", bins, undefined],
    ]
  ) {
    const env = { npm_lifecycle_event: event, npm_lifecycle_script: script };
    assert.equal(
      runnerEntries(() => entries, (name) => env[name])?.count,
      count,
    );
  }
});
