// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import fc from "fast-check";
import { withOnlyEnv } from "../support/env_command.ts";
import {
  cases,
  inFolder,
  LINUX,
  output,
  plant,
  program,
  ROOT,
  run,
  RUNTIME,
  testWith,
} from "../support/machine.ts";
import {
  entryArbitrary,
  listOf,
  nameArbitrary,
  treeArbitrary,
} from "../support/posix_trees.ts";
import {
  asStranger,
  stageRuntime,
  STRANGER_NEEDS,
} from "../support/stranger.ts";

function scenario(shell) {
  // bash picks an executable FIFO and then hangs reading it; on a socket it fails at once.
  const specials = [{ socket: true }, {
    fifo: true,
    mode: shell === "bash" ? 0o644 : 0o755,
  }];
  return fc.record({
    // Deno cannot ask the kernel, so it does not see ACLs.
    tree: treeArbitrary({ acls: RUNTIME !== "deno", specials }),
    lookups: listOf(
      fc.record({ entries: listOf(entryArbitrary, 1, 7), name: nameArbitrary }),
      20,
      20,
    ),
  });
}

/** One spelling for a directory entry, which a link to the same file does not share. */
function canonical(cwd, file) {
  if (!file) return undefined;
  const absolute = file.startsWith("/") ? file : `${cwd}/${file}`;
  const directory = output([program("realpath"), "-z", path.dirname(absolute)])
    .slice(0, -1);
  return `${directory}/${path.basename(absolute)}`;
}

function reallyRuns(shell, { name, cwd, env }) {
  const command = withOnlyEnv(env, [program(shell), "-c", '"$1"', shell, name]);
  return run(asStranger(command), { cwd, stdio: ["ignore", "pipe", "ignore"] })
    .stdout;
}

for (
  const [rules, shell, seed] of [["posix", "dash", 1], ["bash", "bash", 2]]
) {
  testWith(
    { on: LINUX, needs: [shell, "setfacl", "perl", ...STRANGER_NEEDS] },
    `the ${rules} rules name the file that ${shell} really runs`,
    () =>
      inFolder((folder) => {
        const asked = fc.sample(scenario(shell), {
          seed,
          numRuns: cases(40),
          unbiased: true,
        }).flatMap(({ tree, lookups }, i) => {
          const root = `${folder}/tree${i}`;
          plant(root, tree);
          return lookups.map(({ entries, name }) => ({
            rules,
            name: name.replace("@", root),
            cwd: `${root}/cwd`,
            env: {
              PATH: entries.join(":").replaceAll("@", root),
              HOME: `${root}/home`,
              PATHEXT: ".sh",
            },
          }));
        });
        const start = stageRuntime(folder);
        fs.copyFileSync(
          `${ROOT}tests/support/answer_cases.mjs`,
          `${folder}/answer.mjs`,
        );
        fs.writeFileSync(`${folder}/cases.json`, JSON.stringify(asked));
        const answers = JSON.parse(
          output(asStranger([...start, "answer.mjs", "cases.json"]), {
            cwd: folder,
          }),
        );

        let hits = 0;
        const disagreements = asked.flatMap((it, i) => {
          const real = canonical(it.cwd, reallyRuns(shell, it));
          if (real) hits++;
          const [ours, ...twins] = answers[i];
          const agree = twins.every((twin) => twin === ours) &&
            canonical(it.cwd, ours) === real &&
            (ours === null || ours.startsWith("/"));
          return agree ? [] : { ...it, real, ours: answers[i] };
        });
        assert.deepEqual(disagreements, []);
        assert.ok(
          hits > asked.length / 4 && hits < asked.length * 3 / 4,
          `${hits} hits is lopsided`,
        );
      }),
  );
}
