// @ts-nocheck: tests have no types
// `tool` runs what `locate` found, in its environment, and refuses whatever would run something else.
import assert from "node:assert/strict";
import fs from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { locateOrThrow, locateSync } from "../../src/locate/mod.ts";
import { tool } from "../../src/run/mod.ts";
import {
  testWith,
  UNIX,
  WINDOWS,
  withFiles,
  withOwnEnv,
} from "../support/machine.ts";
import { memoryHost } from "../support/table.ts";
import { SYSTEM32 } from "../support/windows.ts";

const SHOW = WINDOWS
  ? { "bin/wt-show.cmd": { content: "@echo [%OWN%][%EXTRA%][%SECRET%]\r\n" } }
  : {
    "bin/wt-show": { content: '#!/bin/sh\necho "[$OWN][$EXTRA][$SECRET]"\n' },
  };

/** Gives `body` a program that was located with an environment of its own. */
const withFound = (body) =>
  withFiles(SHOW, (folder) => {
    const env = {
      PATH: join(folder, "bin") + (WINDOWS ? `;${SYSTEM32}` : ""),
      SystemRoot: process.env.SystemRoot,
      OWN: "own",
    };
    return withOwnEnv(
      { SECRET: "secret" },
      async () => body(await locateOrThrow("wt-show", { env }), folder),
    );
  });

test("a located program runs in its own environment, with the call's options", () =>
  withFound(async (found, cwd) => {
    const show = tool(found, { cwd, extraEnv: { EXTRA: "extra" } });
    assert.deepEqual([show.path, show.spawnArgs()[2].cwd], [found.path, cwd]);
    assert.match(await show.text(), /^\[own\]\[extra\]\[(?:%SECRET%)?\]$/);
    const whole = { ...found, env: found.env };
    assert.match(await tool(whole).text(), /^\[own\](?!.*secret)/);
  }));

testWith(
  { on: UNIX },
  "its interpreter is found off PATH too",
  () =>
    withFiles({
      ".volta/bin/wt-pnpm": { content: "#!/usr/bin/env wt-node\n" },
      ".cargo/bin/wt-node": { content: "#!/bin/sh\necho ran\n" },
    }, async (HOME) => {
      const env = { HOME, PATH: `${HOME}/none` };
      const pnpm = tool(await locateOrThrow("wt-pnpm", { env }));
      assert.equal(await pnpm.text(), "ran");
    }),
);

test("tool searches for nothing, so a file that has gone fails only its call", () =>
  withFound(async (found) => {
    fs.rmSync(found.path);
    await assert.rejects(tool(found).capture(), { name: "CommandError" });
  }));

test("a copy that has lost its env is a TypeError", () =>
  withFound((found) => {
    for (
      const copy of [
        { ...found },
        JSON.parse(JSON.stringify(found)),
        structuredClone(found),
        { ...found, env: {} },
      ]
    ) {
      assert.throws(() => tool(copy), {
        name: "TypeError",
        message: /^The located program ".*wt-show.*" has lost its env, /,
      });
    }
  }));

test("so is what is no result of locate, and an option that would search or replace env", () =>
  withFound((found) => {
    for (
      const [given, options, message] of [
        [{ path: "wt-show", env: found.env }, {}, /has no absolute path/],
        [locateSync("wt-absent", { env: found.env }), {}, /got undefined$/],
        [Promise.resolve(found), {}, /is an await missing/],
        [found, { env: found.env }, /^Unknown option "env"; .* extraEnv/],
        [found, { localBins: true }, /^Unknown option "localBins"/],
      ]
    ) assert.throws(() => tool(given, options), { name: "TypeError", message });
  }));

test("a host of the caller's own never leads to a real program", () =>
  withFound(({ path, env }) => {
    const platform = WINDOWS ? "windows" : "posix";
    const host = memoryHost({ platform, files: [path], env });
    assert.throws(() => tool("wt-show", { host }), {
      name: "TypeError",
      message: /^Unknown option "host"/,
    });
    assert.throws(() => tool(locateSync("wt-show", { host })), {
      name: "TypeError",
      message: /was found on a "host" of your own/,
    });
  }));
