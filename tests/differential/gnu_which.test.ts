// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import path from "node:path";
import fc from "fast-check";
import { withOnlyEnv } from "../support/env_command.ts";
import {
  cases,
  inFolder,
  LINUX,
  NO_SHIM,
  OWN_DASHES,
  plant,
  program,
  run,
  testWith,
} from "../support/machine.ts";
import { listOf, treeArbitrary } from "../support/posix_trees.ts";
import {
  asStranger,
  stageRuntime,
  STRANGER_NEEDS,
} from "../support/stranger.ts";

const word = fc.constantFrom("tool", "é.sh", "ll", "fn", "absent", "rel/tool");
const name = fc.oneof(
  word,
  word,
  fc.constantFrom(
    "tool",
    "two words",
    "./tool",
    "../a/tool",
    "~/bin/tool",
    "@/b/tool",
    "",
  ),
);
const value = fc.tuple(
  word,
  fc.constantFrom("", " -l", " | ", "; ", " && ", "||", " 2>&1 "),
  word,
)
  .map(([first, joint, second]) =>
    first + joint + (/[|;&]/.test(joint) ? second : "")
  );

const FORMS = {
  bash: [
    (n, v) => `alias ${n}='${v}'\n`,
    (n) => `${n} () \n{ \n    tool "$@"\n}\n`,
  ],
  zsh: [
    (n, v) => /[ |;&]/.test(v) ? `${n}='${v}'\n` : `${n}=${v}\n`,
    (n) => `${n} () {\n\ttool "$@"\n}\n`,
  ],
  tcsh: [
    (n, v) => v.includes(";") ? `${n}\t(${v})\n` : `${n}\t${v}\n`,
    () => "",
  ],
};

const input = fc.tuple(
  fc.constantFrom(...Object.values(FORMS)),
  listOf(fc.tuple(fc.constantFrom("ll", "tool", "é.sh"), value), 0, 3),
  fc.subarray(["fn", "tool"]),
).map(([[alias, fn], aliases, functions]) =>
  [...aliases.map((it) => alias(...it)), ...functions.map(fn)].join("")
);

const flag = fc.constantFrom(
  ...[
    "-a",
    "--all",
    "--al",
    "-i",
    "-ai",
    "--read-alias",
    "--read-functions",
    "--read-f",
    "--read-functions",
  ],
  ...[
    "--skip-alias",
    "--skip-functions",
    "--skip-dot",
    "--skip-tilde",
    "--show-dot",
    "--show-t",
    "--tty-only",
  ],
);

// Left out, as listed differences: an empty PATH, `..` after a symlink, and special files.
const entry = fc.constantFrom(
  ...[
    "@/a",
    "@/b",
    "@/b/",
    "@/link",
    "@/cwd",
    "@/home/bin",
    "@/ sp ",
    "@/missing",
    "@/plain",
  ],
  ...[
    "",
    ".",
    "./rel",
    "rel",
    "../a",
    "../cwd/rel",
    "../home/bin",
    "~/bin",
    "~/../a",
    "@/real/../b",
  ],
);

const invocation = fc.record({
  entries: listOf(entry, 2, 6),
  args: fc.tuple(
    listOf(flag, 0, 5),
    listOf(name, 0, 3),
    listOf(flag, 0, 2),
    fc.subarray(["--", "tool"]),
  ),
  input,
});

/** We print a path once. GNU which does too, once each entry that repeats a directory is dropped. */
function withoutRepeats(entries, args, { cwd, home }) {
  const inForce = (flag) =>
    args.includes(flag) &&
    !args.slice(0, args.lastIndexOf(flag)).includes("--tty-only");
  const seen = new Set();
  return entries.filter((it) => {
    const skipped = it.startsWith("~")
      ? inForce("--skip-tilde")
      : !it.startsWith("/") && inForce("--skip-dot");
    return skipped ||
      seen.size < seen.add(path.resolve(cwd, it.replace(/^~/, home))).size;
  });
}

function observe(command, args, entries, { cwd, home, input }) {
  const env = { PATH: entries.join(":") || ".", HOME: home, ...NO_SHIM };
  const { stdout, status } = run(
    asStranger(withOnlyEnv(env, [...command, ...args])),
    { cwd, input },
  );
  // GNU which prints the tab before it knows that `--skip-tilde` drops the path.
  return {
    stdout: args.includes("--skip-tilde")
      ? stdout.replace(/^\t+/gm, "")
      : stdout,
    status,
  };
}

testWith(
  { on: LINUX, needs: ["which.gnu", ...STRANGER_NEEDS] },
  "the command line agrees with GNU which",
  () =>
    inFolder((folder) => {
      const cli = [
        ...stageRuntime(folder),
        `${folder}/dist/cli.cjs`,
        ...OWN_DASHES,
      ];
      const scenario = fc.tuple(treeArbitrary({}), listOf(invocation, 15, 15));
      const disagreements = [];
      let printed = 0;
      fc.sample(scenario, { seed: 3, numRuns: cases(20), unbiased: true })
        .forEach(
          ([tree, invocations], i) => {
            const root = `${folder}/tree${i}`;
            plant(root, tree);
            for (const { input, ...it } of invocations) {
              const [args, entries] = [it.args.flat(), it.entries].map((
                words,
              ) => words.map((w) => w.replace("@", root)));
              const place = { cwd: `${root}/cwd`, home: `${root}/home`, input };
              const theirs = observe(
                [program("which.gnu")],
                args,
                withoutRepeats(entries, args, place),
                place,
              );
              const ours = observe(cli, args, entries, place);
              if (theirs.stdout) printed++;
              if (
                ours.stdout !== theirs.stdout || ours.status !== theirs.status
              ) {
                disagreements.push({ args, entries, input, ours, theirs });
              }
            }
          },
        );
      assert.deepEqual(disagreements, []);
      assert.ok(printed > cases(120), `only ${printed} runs printed anything`);
    }),
);
