import assert from "node:assert/strict";
import fs from "node:fs";
import process from "node:process";
import { toolPath } from "../../scripts/tools.mjs";
import compat from "../../dist/compat-which.mjs";
import {
  copyPackage,
  FULL,
  output,
  RUNTIME,
  testWith,
  WINDOWS,
  withFiles,
} from "../support/machine.ts";
import { assertSameOutcome } from "../support/outcome.ts";
import { peer } from "../support/peers.ts";

const on = WINDOWS && FULL;

testWith(
  { on },
  "an empty item in pathExt accepts any file, as in which 2 and 7",
  () =>
    withFiles({
      "a\\hello": {},
      "a\\both": {},
      "a\\both.cmd": {},
      "a\\notes.txt": {},
      "a\\notes.txt.cmd": {},
      "a\\later": { directory: true },
      "b\\later": {},
      "b\\only.cmd": {},
    }, async (folder) => {
      const path = `${folder}\\a;${folder}\\b`;
      const names = [
        "hello",
        "HELLO",
        "both",
        "notes.txt",
        "later",
        "only",
        "absent",
        `${folder}\\a\\hello`,
      ];
      for (const name of names) {
        for (const pathExt of [";", ".CMD;", ";.CMD", ".EXE;;.cmd"]) {
          for (const original of ["which", "which-2"].map(peer)) {
            await assertSameOutcome(original.sync, [compat.sync, compat], [
              name,
              { path, pathExt },
            ]);
          }
        }
      }
      assert.equal(
        compat.sync("hello", { path, pathExt: ";" }),
        `${folder}\\a\\hello`,
      );
    }),
);

const SPAWN =
  `const { stdout, error } = require("cross-spawn").sync("hello", ["a b"], { encoding: "utf8" });
console.log(error?.message ?? stdout, require("which") === require("which-ts/compat/which"));`;

testWith(
  { on: on && RUNTIME === "node" },
  "on the drop-in, cross-spawn starts a script by its #! line",
  () =>
    withFiles({
      "bin\\hello": {
        content:
          "#!/usr/bin/env node\nprocess.stdout.write(`got ${process.argv[2]}`)",
      },
      "node_modules\\which\\index.js": {
        content: 'module.exports = require("which-ts/compat/which");',
      },
      "main.cjs": { content: SPAWN },
    }, (cwd) => {
      const copy = (from, to) =>
        fs.cpSync(from, `${cwd}/node_modules/${to}`, { recursive: true });
      for (
        const name of [
          "cross-spawn",
          "path-key",
          "shebang-command",
          "shebang-regex",
        ]
      ) {
        // Without the `which` that it has nested.
        for (const part of fs.readdirSync(toolPath(name))) {
          if (part !== "node_modules") {
            copy(toolPath(`${name}/${part}`), `${name}/${part}`);
          }
        }
      }
      copyPackage(cwd);
      const env = {
        SystemRoot: process.env.SystemRoot,
        PATH: `${cwd}\\bin;${process.execPath.replace(/\\[^\\]*$/, "")}`,
      };
      assert.equal(
        output([process.execPath, "main.cjs"], { cwd, env }),
        "got a b true\n",
      );
    }),
);
