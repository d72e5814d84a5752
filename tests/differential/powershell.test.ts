// @ts-nocheck: tests have no types
// Random trees. The `powershell` rules must name the file that the real pwsh picks.
import assert from "node:assert/strict";
import fs from "node:fs";
import fc from "fast-check";
import { which, whichSync } from "../../mod.ts";
import {
  cases,
  FULL,
  inFolder,
  LINUX_X64,
  plant,
  testWith,
} from "../support/machine.ts";
import {
  DIRECTORIES as POSIX_DIRECTORIES,
  entryArbitrary,
  listOf,
  nameArbitrary,
} from "../support/posix_trees.ts";
import { runInShell, shellNamed } from "../support/shells.ts";

const pwsh = shellNamed("pwsh");

const DIRECTORIES = [...POSIX_DIRECTORIES, "cwd/.dot/x"];
const FILES = ["tool", "tool.ps1", "two words", "é.sh", "é.sh.ps1"];
const PATHS = DIRECTORIES.flatMap((it) => FILES.map((file) => `${it}/${file}`));

/** No link dangles, since that is a stated difference. */
const file = fc.constantFrom(
  ...Array(5).fill(undefined),
  {},
  {},
  { mode: 0o644 },
  { directory: true },
);

const entry = fc.oneof(
  { weight: 3, arbitrary: entryArbitrary },
  fc.constantFrom(
    ".\\rel",
    "..\\a",
    ".dot\\x",
    "rel\\.",
    "@\\a",
    "~\\bin",
    "../link/../b",
    "gone/..",
    "./gone/..",
  ),
);

const name = fc.oneof(
  { weight: 3, arbitrary: nameArbitrary },
  fc.constantFrom(
    ".\\tool",
    "..\\a\\tool",
    ".\\rel/tool",
    "./rel\\tool",
    ".\\tool\\",
    "rel\\tool",
    "rel\\./tool",
    "rel/..\\tool",
    "rel/tool/.",
    "gone/../tool",
    "@\\b\\tool",
    "@/b\\tool.ps1",
  ),
);

const scenario = fc.record({
  files: listOf(file, PATHS.length, PATHS.length),
  lookups: listOf(fc.record({ entries: listOf(entry, 1, 5), name }), 50, 50),
});

/** Looks each name up as a call does. It runs none, since pwsh would open a file with no x bit in an editor. */
const PICK = `foreach ($it in Get-Content -Raw cases.json | ConvertFrom-Json) {
  Set-Location -LiteralPath $it.cwd
  [Environment]::CurrentDirectory = $it.cwd
  $env:PATH = $it.env.PATH
  $found = $it.name ? $ExecutionContext.InvokeCommand.GetCommand($it.name, "Application, ExternalScript") : $null
  $found ? [IO.Path]::GetFullPath($found.Path) : "none"
}`;

testWith(
  { on: FULL && LINUX_X64, needs: [pwsh?.path ?? "pwsh"] },
  "the powershell rules name the file that pwsh picks",
  () =>
    inFolder(async (folder) => {
      const trees = fc.sample(scenario, {
        seed: 3,
        numRuns: cases(30),
        unbiased: true,
      });
      const asked = trees.flatMap(({ files, lookups }, i) => {
        const root = `${folder}/tree${i}`;
        plant(root, {
          "link": { link: "real/sub" },
          "loop": { link: "loop" },
          "plain": { content: "" },
          ...Object.fromEntries([
            ...DIRECTORIES.map((it) => [it, { directory: true }]),
            ...PATHS.map((it, f) => [it, files[f]]).filter(([, it]) => it),
          ]),
        });
        // pwsh reads its home only once, so all the trees share one.
        const HOME = `${folder}/tree0/home`;
        return lookups.map(({ entries, name }) => ({
          name: name.replace("@", root),
          cwd: `${root}/cwd`,
          env: { PATH: entries.join(":").replaceAll("@", root), HOME },
        }));
      });
      fs.writeFileSync(`${folder}/cases.json`, JSON.stringify(asked));
      const env = { HOME: asked[0].env.HOME, LANG: "C.UTF-8" };
      const { stdout, stderr } = runInShell(pwsh, PICK, { env, cwd: folder });
      const picked = stdout.split("\n").slice(0, -1);
      assert.deepEqual([stderr, picked.length], ["", asked.length]);

      const disagreements = [];
      for (const [i, { name, ...where }] of asked.entries()) {
        const options = { ...where, rules: "powershell" };
        const ours = [whichSync(name, options), await which(name, options)];
        if (ours.some((it) => (it ?? "none") !== picked[i])) {
          disagreements.push({ name, ...where, real: picked[i], ours });
        }
      }
      assert.deepEqual(disagreements, []);
      const share = picked.filter((it) => it !== "none").length / asked.length;
      assert.ok(share > 1 / 4 && share < 3 / 4, `${share} of hits is lopsided`);
    }),
);
