// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import fs from "node:fs";
import process from "node:process";
import { toolPath } from "../../scripts/tools.mjs";
import * as isexe from "../../dist/compat-isexe.mjs";
import compat from "../../dist/compat-which.mjs";
import {
  copyPackage,
  FULL,
  inDirectory,
  output,
  RUNTIME,
  testWith,
  WINDOWS,
  withFiles,
} from "../support/machine.ts";
import { assertSameOutcome } from "../support/outcome.ts";
import { peer } from "../support/peers.ts";
import { eachLookup, ENTRIES } from "../support/windows_trees.ts";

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

const [original, originalIsexe] = ["which", "isexe"].map(peer);

/** The answer of which 7, with its matches in the cwd and in empty entries moved to the end. */
function withCwdLast(name, options) {
  const matchesIn = (entries) =>
    original.sync(name, {
      ...options,
      // An empty path would count as an empty entry.
      path: [...entries, "C:\\no-such-directory"].join(";"),
      all: true,
      nothrow: true,
    }) ?? [];
  const entries = options.path.split(";");
  const found = [
    ...matchesIn(entries.filter((it) => it)).slice(matchesIn([]).length),
    ...matchesIn(entries.filter((it) => !it)),
  ];
  if (found.length === 0) return original.sync(name, options);
  return options.all ? found : found[0];
}

testWith(
  { on },
  "the drop-ins answer as isexe 4 does, and as which 7 does with the cwd last",
  async () => {
    // Left out, as listed differences: a quoted `;`, and a name whose extension PATHEXT lacks.
    const choices = {
      entries: ENTRIES.filter((entry) => !entry.includes(";")),
    };
    await eachLookup(13, choices, async ({ name, env, cwd }, byCode) => {
      const [extension = ""] = /\.(?:exe|bat)$/.exec(name) ?? [];
      const pathExt = env.PATHEXT.toLowerCase().includes(extension)
        ? env.PATHEXT
        : `${env.PATHEXT};${extension}`;
      await inDirectory(cwd, async () => {
        for (const all of [false, true]) {
          const args = [name, { path: env.Path, pathExt, all }];
          await assertSameOutcome(withCwdLast, [compat.sync, compat], args);
        }
        for (const file of [name, ...[...byCode.values()].slice(0, 4)]) {
          for (const args of [[file], [file, { pathExt }]]) {
            await assertSameOutcome(originalIsexe.sync, [isexe.isexe], args);
          }
        }
      });
    });
  },
);

testWith(
  { on },
  "the drop-ins differ where the originals disagree with cmd.exe",
  () =>
    withFiles({ "a;b\\x.exe": {}, "notes.txt": {} }, (folder) => {
      const answers = (name, options) =>
        [original, compat].map((it) =>
          it.sync(name, { ...options, nothrow: true })
        );
      assert.deepEqual(
        answers("x", { path: `"${folder}\\a;b"`, pathExt: ".EXE" }),
        [null, `${folder}\\a;b\\x.EXE`],
      );
      assert.deepEqual(answers(`${folder}\\a;b\\x.exe`, { pathExt: ".CMD" }), [
        null,
        `${folder}\\a;b\\x.exe`,
      ]);
      const { PATHEXT } = process.env;
      process.env.PATHEXT = ".EXE;";
      try {
        assert.deepEqual(answers("notes.txt", { path: folder }), [
          `${folder}\\notes.txt`,
          null,
        ]);
      } finally {
        process.env.PATHEXT = PATHEXT;
      }
    }),
);
