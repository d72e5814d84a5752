// @ts-nocheck: tests have no types
// Random homes. Each fix that is a command is run in a real shell: it must help, and change no command that runs.
import assert from "node:assert/strict";
import fs from "node:fs";
import fc from "fast-check";
import { explainSync } from "../../../src/diagnose/mod.ts";
import {
  cases,
  program,
  testWith,
  UNIX,
  variants,
  withFiles,
} from "../../support/machine.ts";
import { LOGIN_SHELLS, runInShell } from "../../support/shells.ts";

const HOME = `a h'o"me $x (!1) \\\\ é`;
const NAMES = ["wt-a", "wt-b", "wt-c", "wt-node"];
const PLACES = [
  ".cargo/bin",
  ".local/bin",
  "Library/Python/3.9/bin",
  ".nvm/versions/node/v16.0.0/bin",
  ".nvm/versions/node/v24.0.0/bin",
  ".pyenv/versions/3.12.0/bin",
  "project/node_modules/.bin",
  "opt/tool",
  "opt/tool/bin",
  "system",
];
const IS_COMMAND = /^(?:export|set|setenv|\$env\.PATH|chmod|perl) /;

/** Each prints which file it is. `wt-node` is an interpreter, and prints that as well. */
function programAt(file, kind) {
  const body = `echo ${file}\n`;
  if (file.endsWith("wt-node")) {
    return { content: `#!/bin/sh\n${body}[ -z "$1" ] || . "$1"\n` };
  }
  return {
    sound: { content: `#!/bin/sh\n${body}` },
    script: { content: `#!/usr/bin/env wt-node\n${body}` },
    unexecutable: { content: `#!/bin/sh\n${body}`, mode: 0o644 },
    crlf: { content: `#!/bin/sh\n${body}`.replaceAll("\n", "\r\n") },
  }[kind];
}

const home = fc.record({
  onPath: fc.shuffledSubarray(PLACES, { minLength: 1, maxLength: 3 }),
  programs: fc.array(
    fc.tuple(
      fc.constantFrom(...PLACES),
      fc.constantFrom(...NAMES),
      fc.constantFrom(
        "sound",
        "sound",
        "script",
        "script",
        "unexecutable",
        "crlf",
      ),
    ),
    { minLength: 8, maxLength: 16 },
  ),
}).map(({ onPath, programs }) => ({
  onPath,
  files: {
    [`${HOME}/project`]: { directory: true },
    "utils/chmod": { link: program("chmod") },
    "utils/perl": { link: program("perl") },
    ...Object.fromEntries(
      programs.map((
        [place, name, kind],
      ) => [`${HOME}/${place}/${name}`, programAt(`${place}/${name}`, kind)]),
    ),
  },
}));

for (const shell of variants(LOGIN_SHELLS)) {
  testWith(
    { on: UNIX, needs: [shell.path, "perl"] },
    `fixes do no harm in ${shell.name}`,
    async () => {
      let lines = 0, skipped = 0;
      const homes = fc.sample(home, { seed: 21, numRuns: 20 });
      for (const [i, { onPath, files }] of homes.entries()) {
        // The short run goes on until it has met a fix that adds to PATH, and a name that runs past a file with no x bit.
        if (i >= cases(homes.length) && lines > 0 && skipped > 0) break;
        await withFiles(files, (folder) => {
          const cwd = `${folder}/${HOME}/project`;
          const PATH = [
            ...onPath.map((it) => `${folder}/${HOME}/${it}`),
            `${folder}/utils`,
          ].join(":");
          const start = {
            HOME: `${folder}/${HOME}`,
            SHELL: shell.path,
            LANG: "C.UTF-8",
            PATH,
          };

          /** Runs the fix, and returns the PATH and what each name prints after it. */
          function afterFix(env, fix) {
            const each = `for name in ${
              NAMES.join(" ")
            }; do "$name" 2>/dev/null; echo "|"; done; printf %s "$PATH"`;
            fs.writeFileSync(`${folder}/each`, each);
            const { stdout, stderr } = runInShell(
              shell,
              `${fix}\n/bin/bash ${folder}/each`,
              { env, cwd, folder },
            );
            assert.equal(stderr, "", fix);
            const printed = stdout.split("|\n");
            return { env: { ...env, PATH: printed.pop() }, printed };
          }

          for (const [index, name] of NAMES.entries()) {
            let before = afterFix(start, "");
            // A fix may uncover the next fault, as when a file with no x bit also has CRLF.
            for (const tried = new Set();;) {
              const { starts, problems } = explainSync(name, {
                env: before.env,
                cwd,
                rules: "bash",
              });
              const about = JSON.stringify(
                { name, problems, onPath, files: Object.keys(files) },
                null,
                1,
              );
              assert.equal(before.printed[index] !== "", starts, about);
              if (
                starts && problems.some((it) => it.code === "not-executable")
              ) skipped++;
              const fix = problems.map((it) => it.fix).filter((it) =>
                IS_COMMAND.test(it)
              ).join("\n");
              if (!fix) break;
              assert.ok(!tried.has(fix), about);
              tried.add(fix);
              const after = afterFix(before.env, fix);
              for (const [other, printed] of before.printed.entries()) {
                if (printed !== "") {
                  assert.equal(after.printed[other], printed, about);
                }
              }
              if (fix.includes("PATH")) {
                lines++;
                assert.doesNotMatch(fix, /PATH.*versions/, about);
                // These fixes are enough, unless they say what else is needed.
                const needsMore = problems.some((it) =>
                  !IS_COMMAND.test(it.fix)
                );
                if (!needsMore && !fix.includes("chmod")) {
                  assert.notEqual(after.printed[index], "", about);
                }
              }
              before = after;
            }
          }
        });
      }
      assert.ok(lines > 0 && skipped > 0);
    },
  );
}
