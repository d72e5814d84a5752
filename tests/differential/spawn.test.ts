// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import process from "node:process";
import fc from "fast-check";
import { which, whichMany, whichSync } from "../../mod.ts";
import {
  cases,
  inDirectory,
  inFolder,
  LINUX,
  plant,
  testWith,
  withOwnEnv,
} from "../support/machine.ts";
import {
  entryArbitrary,
  listOf,
  nameArbitrary,
  treeArbitrary,
} from "../support/posix_trees.ts";

const FILLER = Array.from({ length: 120 }, (_, i) => `filler-${i}`);

const scenario = fc.record({
  tree: treeArbitrary({ specials: [{ fifo: true }] }),
  lookups: listOf(
    fc.record({
      entries: listOf(entryArbitrary, 1, 7),
      name: nameArbitrary,
      // The parent has a cwd and a home of its own, and now and then the only PATH.
      ownCwd: fc.constantFrom("cwd", "cwd", "b"),
      inherits: fc.nat(9).map((it) => it === 0),
    }),
    20,
    20,
  ),
});

/** The same for two spellings of one directory entry, but not for a link to it. */
function identity(cwd, file) {
  if (!file) return undefined;
  const path = file.startsWith("/") ? file : `${cwd}/${file}`;
  return fs.lstatSync(path).ino;
}

function reallyRuns(name, options) {
  try {
    return spawnSync(name, { ...options, encoding: "utf8" });
  } catch (error) {
    return { error };
  }
}

testWith(
  { on: LINUX },
  "the spawn rules name the file that this runtime's spawn really starts",
  () =>
    inFolder(async (folder) => {
      const disagreements = [];
      let hits = 0, total = 0;
      async function compare(name, options) {
        const { stdout, error } = reallyRuns(name, options);
        // `execvp` gives up at a symlink loop, which a lookup takes for a missing file. Deno gives no error then.
        if (error ? error.code === "ELOOP" : stdout === undefined) return;
        const asked = { ...options, rules: "spawn" };
        const ours = [
          whichSync(name, asked),
          await which(name, asked),
          (await whichMany([name, ...FILLER], asked)).get(name),
        ];
        total++;
        if (stdout) hits++;
        const real = identity(options.cwd, stdout);
        if (ours.some((it) => identity(options.cwd, it) !== real)) {
          const own = process.cwd();
          disagreements.push({ name, ...options, own, stdout, ours });
        }
      }
      const settings = { seed: 3, numRuns: cases(30), unbiased: true };
      for (const [i, it] of fc.sample(scenario, settings).entries()) {
        const root = `${folder}/tree${i}`;
        plant(root, it.tree);
        for (const { entries, name, ownCwd, inherits } of it.lookups) {
          const PATH = entries.join(":").replaceAll("@", root);
          const env = { HOME: `${root}/real`, ...!inherits && { PATH } };
          await inDirectory(`${root}/${ownCwd}`, () =>
            withOwnEnv(
              { HOME: `${root}/home`, ...inherits && { PATH } },
              () =>
                compare(name.replace("@", root), { env, cwd: `${root}/cwd` }),
            ));
        }
      }
      assert.deepEqual(disagreements, []);
      assert.ok(
        hits > total / 4 && hits < total * 7 / 8,
        `${hits} of ${total} is lopsided`,
      );
    }),
);
