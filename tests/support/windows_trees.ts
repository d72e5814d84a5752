// @ts-nocheck: tests have no types
// Random trees and search paths on Windows. Each program's exit code tells which one ran.
import assert from "node:assert/strict";
import process from "node:process";
import fc from "fast-check";
import { which, whichMany, whichSync } from "../../dist/index.mjs";
import { cases, inFolder, plant } from "./machine.ts";
import { listOf } from "./posix_trees.ts";
import { exitingWith } from "./windows.ts";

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
/** Bun keeps only the low 8 bits of an exit code. */
const FIRST_CODE = 100;
const FILLER = Array.from({ length: 120 }, (_, i) => `filler-${i}`);

/** `@` stands for the tree's root, and `#` for the same without its drive. */
export const ENTRIES = [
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
export const NAMES = [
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
    dice: fc.nat(99),
    pathExt: fc.shuffledSubarray([".COM", ".EXE", ".bat", ".Cmd"], {
      minLength: 1,
    }),
  });
  return fc.sample(
    fc.tuple(listOf(slot, slots, slots), listOf(lookup, 20, 20)),
    { seed, numRuns: cases(20), unbiased: true },
  );
}

/** Calls `visit` for each lookup, with the files of its tree by exit code. */
export function eachLookup(seed, choices, visit) {
  return inFolder(async (folder) => {
    for (const [i, [slots, lookups]] of scenarios(seed, choices).entries()) {
      const root = `${folder}\\tree${i}`;
      const tree = Object.fromEntries(
        DIRECTORIES.map((it) => [it, { directory: true }]),
      );
      const byCode = new Map();
      DIRECTORIES.flatMap((it) => FILES.map((file) => `${it}\\${file}`))
        .forEach((file, slot) => {
          if (slots[slot] === "none") return;
          const isScript = choices.bareScripts && file.endsWith("\\tool");
          tree[file] = slots[slot] === "directory"
            ? { directory: true }
            : isScript
            ? { content: "#!/bin/sh\n" }
            : exitingWith(file, FIRST_CODE + slot);
          byCode.set(FIRST_CODE + slot, `${root}\\${file}`);
        });
      plant(root, tree);
      const real = (text) =>
        text.replaceAll("@", root).replaceAll("#", root.slice(2));
      for (const { entries, name, pathExt, dice } of lookups) {
        const env = {
          Path: real(entries.join(";")) || "gone",
          PATHEXT: pathExt.join(";"),
          SystemRoot: process.env.SystemRoot,
        };
        const cwd = `${root}\\cwd`;
        await visit({ name: real(name), env, cwd, root, dice }, byCode);
      }
    }
  });
}

/** Holds each kind of lookup to the file that really ran. `start` gives the exit code; `starts` tells whether a file that we found should. */
export async function assertAgrees(
  rules,
  {
    seed,
    start,
    starts = () => true,
    around = (_, body) => body(),
    ...choices
  },
) {
  const disagreements = [];
  let hits = 0, total = 0;
  await eachLookup(
    seed,
    choices,
    (lookup, byCode) =>
      around(lookup, async (env = lookup.env) => {
        const { name, cwd } = lookup;
        const real = byCode.get(start(name, { env, cwd, stdio: "ignore" }));
        const options = { rules, env, cwd };
        const found = [
          whichSync(name, options),
          await which(name, options),
          (await whichMany([name, ...FILLER], options)).get(name),
        ];
        total++;
        if (real) hits++;
        // A directory keeps the case that PATH gave it; the file's name has the disk's.
        const spelt = (path) => path?.replace(/.*\\/, (it) => it.toLowerCase());
        const ours = found[0] && starts(name, options) ? found[0] : undefined;
        if (spelt(ours) !== spelt(real) || new Set(found).size > 1) {
          disagreements.push({ name, env, own: process.cwd(), real, found });
        }
      }),
  );
  assert.equal(JSON.stringify(disagreements, null, 1), "[]");
  assert.ok(
    hits > total / 4 && hits < total * 7 / 8,
    `${hits} hits is lopsided`,
  );
}
