// @ts-nocheck: tests have no types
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
      ["bunx", "which-ts", ["/tmp/bun-node-0-a7733435c", ...bins, ...own], 3],
      [
        "bunx",
        "which-ts",
        ["/p", "/p/sub/node_modules/.bin", ...bins, ...own],
        4,
      ],
      ["npx", "which-ts", ["/global/bin", ...bins, "/node-gyp-bin", ...own], 4],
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

test("so is what Yarn added, unless a script or another program stands between", () => {
  const gyp = Array(3).fill("/npm/bin/node-gyp-bin");
  const classic = ["/tmp/yarn--1-0.5", "/p/node_modules/.bin", ...gyp, "/bin"];
  const berry = ["/tmp/xfs-1a2b", "/bin"], BERRY_BIN_FOLDER = berry[0];
  const exec = (name) => ({
    npm_lifecycle_event: "exec",
    npm_config_argv: JSON.stringify({ original: ["exec", name, "which-ts"] }),
  });
  for (
    const [env, entries, count] of [
      [{ npm_lifecycle_event: "which-ts" }, classic, 5],
      [
        { npm_lifecycle_event: "which-ts", npm_lifecycle_script: "which-ts x" },
        classic,
      ],
      [exec("which-ts"), classic, 5],
      [exec("make"), classic],
      [{ BERRY_BIN_FOLDER, _: "/bin/yarn" }, berry, 1],
      [{ BERRY_BIN_FOLDER }, ["/bin"], 0],
      [{ BERRY_BIN_FOLDER, _: "/tmp/xfs-1a2b/which-ts" }, berry],
      [{ BERRY_BIN_FOLDER, npm_lifecycle_event: "build" }, berry],
    ]
  ) {
    assert.equal(
      runnerEntries(() => entries, (name) => env[name])?.count,
      count,
      JSON.stringify(env),
    );
  }
});
