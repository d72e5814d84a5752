import assert from "node:assert/strict";
import process from "node:process";
import fc from "fast-check";
import * as isexe from "../../dist/compat-isexe.mjs";
import compat from "../../dist/compat-which.mjs";
import { which, whichMany, whichSync } from "../../dist/index.mjs";
import {
  FULL,
  inDirectory,
  inFolder,
  plant,
  run,
  RUNTIME,
  testWith,
  WINDOWS,
  withFiles,
} from "../support/machine.ts";
import { assertSameOutcome } from "../support/outcome.ts";
import { peer } from "../support/peers.ts";
import { listOf } from "../support/posix_trees.ts";
import { exitingWith, SYSTEM32, WINE } from "../support/windows.ts";

const DIRECTORIES = ["cwd", "cwd\\rel", "a", "B b", "semi;colon", "é"];
const FILES = [
  "tool",
  "Tool.exe",
  "tool.COM",
  "tool.bat",
  "TOOL.cmd",
  "tool.exe.bat",
  "py3.11.exe",
  "py3.exe",
  "py3.11.cmd",
];
const FIRST_CODE = 10_000;
const FILLER = Array.from({ length: 120 }, (_, i) => `filler-${i}`);

/** `@` stands for the tree's root, and `#` for the same without its drive. */
const ENTRIES = [
  "@\\a",
  "@\\A\\",
  "@/a",
  "@\\B b",
  '"@\\B b"',
  '"@\\semi;colon"',
  "@\\é",
  "@\\gone",
  "@\\gone\\..\\a",
  "",
  ".",
  "rel",
  "..\\a",
  "#\\a",
];
const NAMES = [
  "tool",
  "tool",
  "TOOL",
  "tool.exe",
  "tool.bat",
  "py3",
  "py3.11",
  "absent",
  ".\\tool",
  "rel\\tool",
  "..\\a\\tool.exe",
  "@\\a\\tool",
  "#\\a\\tool",
];

function scenarios(seed, { entries = ENTRIES, names = NAMES }) {
  const slot = fc.constantFrom(
    "file",
    "file",
    "directory",
    ...Array(6).fill("none"),
  );
  const slots = DIRECTORIES.length * FILES.length;
  const lookup = fc.record({
    entries: listOf(fc.constantFrom(...entries), 1, 5),
    name: fc.constantFrom(...names),
    pathExt: fc.shuffledSubarray([".COM", ".EXE", ".bat", ".Cmd"], {
      minLength: 1,
    }),
  });
  return fc.sample(
    fc.tuple(listOf(slot, slots, slots), listOf(lookup, 20, 20)),
    { seed, numRuns: 20, unbiased: true },
  );
}

/** Calls `visit` for each lookup, with the files of its tree by exit code. */
function eachLookup(seed, choices, visit) {
  return inFolder(async (folder) => {
    for (const [i, [slots, lookups]] of scenarios(seed, choices).entries()) {
      const root = `${folder}\\tree${i}`;
      const tree = Object.fromEntries(
        DIRECTORIES.map((it) => [it, { directory: true }]),
      );
      const byCode = new Map();
      DIRECTORIES.flatMap((it) => FILES.map((file) => `${it}\\${file}`))
        .forEach((file, slot) => {
          const unwanted = slots[slot] === "directory" &&
            choices.bareDirectories && file.includes(".");
          if (slots[slot] === "none" || unwanted) return;
          tree[file] = slots[slot] === "file"
            ? exitingWith(file, FIRST_CODE + slot)
            : { directory: true };
          byCode.set(FIRST_CODE + slot, `${root}\\${file}`);
        });
      plant(root, tree);
      const real = (text) =>
        text.replaceAll("@", root).replaceAll("#", root.slice(2));
      for (const { entries, name, pathExt } of lookups) {
        const env = {
          Path: real(entries.join(";")) || "gone",
          PATHEXT: pathExt.join(";"),
          SystemRoot: process.env.SystemRoot,
        };
        await visit({ name: real(name), env, cwd: `${root}\\cwd` }, byCode);
      }
    }
  });
}

async function agrees(rules, seed, choices, exitCode) {
  const disagreements = [];
  let hits = 0;
  await eachLookup(seed, choices, async ({ name, env, cwd }, byCode) => {
    const real = byCode.get(exitCode(name, { env, cwd, stdio: "ignore" }));
    const options = { rules, env, cwd };
    const ours = [
      whichSync(name, options),
      await which(name, options),
      (await whichMany([name, ...FILLER], options)).get(name),
    ];
    if (real) hits++;
    // A directory keeps the case that PATH gave it; the file's name has the disk's.
    const spelt = (path) =>
      path?.replace(/.*\\/, (directory) => directory.toLowerCase());
    if (ours.some((path) => spelt(path) !== spelt(real))) {
      disagreements.push({ name, env, real, ours });
    }
  });
  assert.equal(JSON.stringify(disagreements, null, 1), "[]");
  assert.ok(hits > 100 && hits < 350, `${hits} hits is lopsided`);
}

// Unlike Microsoft's, Wine's cmd.exe stops at an empty entry and at a directory
// named like the program, and keeps a quote inside an entry.
const TYPED = WINE
  ? { entries: ENTRIES.filter(Boolean), bareDirectories: true }
  : { entries: [...ENTRIES, '@\\"semi;"colon'] };

testWith(
  { on: WINDOWS },
  "the cmd rules name the file that cmd.exe really runs",
  () =>
    agrees(
      "cmd",
      11,
      TYPED,
      (name, options) =>
        run([`${SYSTEM32}\\cmd.exe`, `/d /s /c ""${name}""`], {
          ...options,
          windowsVerbatimArguments: true,
        }).status,
    ),
);

// Node refuses a batch file, so no such name is asked for.
const SPAWNED = {
  entries: [...ENTRIES, "'@\\semi;colon'", '@\\"a"', "C:rel"],
  names: [
    ...NAMES.filter((name) => !name.endsWith(".bat")),
    "rel/tool",
    "C:tool",
  ],
};

testWith(
  { on: WINDOWS && RUNTIME === "node" },
  "the spawn rules name the file that spawn really starts",
  () =>
    agrees(
      "spawn",
      12,
      SPAWNED,
      (name, options) => run([name], options).status,
    ),
);

testWith(
  { on: WINDOWS && RUNTIME === "node" },
  "with no PATH in `env`, spawn searches the parent's",
  () =>
    withFiles(
      { "bin\\only-here.exe": exitingWith("only-here.exe", 7) },
      (cwd) => {
        const { PATH } = process.env;
        process.env.PATH = `${cwd}\\bin`;
        try {
          for (
            const [env, status, path] of [
              [{}, 7, `${cwd}\\bin\\only-here.exe`],
              [{ Path: cwd }, null, undefined],
            ]
          ) {
            assert.equal(
              run(["only-here"], { env, cwd, stdio: "ignore" }).status,
              status,
            );
            assert.equal(
              whichSync("only-here", { rules: "spawn", env, cwd }),
              path,
            );
          }
        } finally {
          process.env.PATH = PATH;
        }
      },
    ),
);

const [original, originalIsexe] = ["which", "isexe"].map(peer);

testWith(
  { on: WINDOWS && FULL },
  "the drop-ins answer as which 7 and isexe 4 do",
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
          await assertSameOutcome(original.sync, [compat.sync, compat], args);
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
  { on: WINDOWS && FULL },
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
