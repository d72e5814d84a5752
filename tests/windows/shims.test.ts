// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { tool } from "../../dist/run.mjs";
import { argumentLists, ECHO } from "../support/arguments.ts";
import { START, testWith, WINDOWS, withFiles } from "../support/machine.ts";
import { exitingWith } from "../support/windows.ts";

const SHIM = `@${
  START.map((word) => `"${word}"`).join(" ")
} "%~dp0echo.mjs" first %*\r\n`;
const FILES = {
  "my (bin)\\shim.cmd": { content: SHIM },
  "my (bin)\\echo.mjs": { content: ECHO },
};

function assertArriveIntact(lists) {
  return withFiles(FILES, async (cwd) => {
    const shim = tool("shim", { path: `${cwd}\\my (bin)`, cwd, log: false });
    for (const [i, args] of lists.entries()) {
      // A start is slow, so the two ways take turns.
      const printed = i % 2 === 0
        ? await shim.text(...args)
        : String(spawnSync(...shim.spawnArgs(...args)).stdout).trim();
      assert.equal(printed, JSON.stringify(args));
    }
    assert.equal(fs.existsSync(`${cwd}\\injected`), false);
  });
}

const bothWays = (...lists) => lists.flatMap((args) => [args, args]);
const SPECIAL = ` \t"'\\$!^&|<>()*?~#;,=-é😀`;

testWith(
  { on: WINDOWS },
  "arbitrary arguments arrive intact through a .cmd shim",
  () =>
    assertArriveIntact([
      ...bothWays(
        ['"&echo x>injected&"'],
        ['\\"|echo x>injected'],
        ["!PATH!", "^", "a\\", "", " "],
      ),
      ...argumentLists(SPECIAL, 60),
    ]),
);

testWith(
  { on: WINDOWS },
  "so do arguments with a %",
  () =>
    assertArriveIntact([
      ...bothWays(["%PATH%", "100%", "%%", "%1", "%~dp0"]),
      ...argumentLists(`%%%%${SPECIAL}`, 20),
    ]),
);

testWith(
  { on: WINDOWS },
  "a shim's exit code is kept, and what cannot run is refused",
  () =>
    withFiles(
      { "a.cmd": exitingWith("a.cmd", 7), "b.ps1": {} },
      async (path) => {
        const options = { path, log: false };
        await assert.rejects(tool("a", options)(), {
          name: "CommandError",
          exitCode: 7,
        });
        await assert.rejects(tool("a", options)("x\ny"), {
          name: "CommandError",
          message: /line break/,
        });
        assert.throws(() => tool("a", options).spawnArgs("x\ny"), {
          name: "CommandError",
          message: /line break/,
        });
        await assert.rejects(tool("a", options)("\u{10ffff}"), /U\+10FFFF/);
        await assert.rejects(
          tool("a", { ...options, extraEnv: { A: "\u{10ffff}" } })(),
          /U\+10FFFF/,
        );
        await assert.rejects(
          tool("b", { ...options, rules: "powershell" })(),
          /run its interpreter/,
        );
      },
    ),
);

testWith(
  { on: WINDOWS },
  "a batch file that uses call expands an argument again",
  () =>
    withFiles({
      ...FILES,
      "my (bin)\\calls.cmd": { content: '@call "%~dp0shim.cmd" %*\r\n' },
    }, async (cwd) => {
      const options = {
        path: `${cwd}\\my (bin)`,
        extraEnv: { WT_NAME: "value" },
      };
      assert.equal(
        await tool("shim", options).text("%WT_NAME%"),
        '["%WT_NAME%"]',
      );
      assert.equal(await tool("calls", options).text("%WT_NAME%"), '["value"]');
    }),
);
