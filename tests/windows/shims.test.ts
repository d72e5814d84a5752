import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import { tool } from "../../dist/run.mjs";
import { argumentLists, ECHO } from "../support/arguments.ts";
import { START, testWith, WINDOWS, withFiles } from "../support/machine.ts";
import { exitingWith, WINE } from "../support/windows.ts";

const SHIM = `@${
  START.map((word) => `"${word}"`).join(" ")
} "%~dp0echo.mjs" first %*\r\n`;
const FILES = {
  "my (bin)\\shim.cmd": { content: SHIM },
  "my (bin)\\echo.mjs": { content: ECHO },
};

testWith(
  { on: WINDOWS },
  "arbitrary arguments arrive intact through a .cmd shim",
  () =>
    withFiles(FILES, async (cwd) => {
      const shim = tool("shim", { path: `${cwd}\\my (bin)`, cwd, log: false });
      const attacks = [['"&echo x>injected&"'], ['\\"|echo x>injected'], [
        "!PATH!",
        "^",
        "a\\",
        "",
        " ",
      ]];
      // Wine's cmd.exe drops every `%`, however it is quoted.
      const characters = ` \t"'\\$!^&|<>()*?~#;,=-é😀${WINE ? "" : "%"}`;
      for (const args of [...attacks, ...argumentLists(characters, 80)]) {
        assert.equal(await shim.text(...args), JSON.stringify(args));
        assert.equal(
          String(spawnSync(...shim.spawnArgs(...args)).stdout).trim(),
          JSON.stringify(args),
        );
      }
      assert.equal(fs.existsSync(`${cwd}\\injected`), false);
    }),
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
          tool("b", { ...options, rules: "powershell" })(),
          /run its interpreter/,
        );
      },
    ),
);
