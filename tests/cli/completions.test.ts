// @ts-nocheck: tests have no types
// Each shell loads its script, and is asked what a line becomes after Tab.
import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { completionScript } from "../../src/cli/shell/completions.ts";
import { flagsWhere, spellings } from "../../src/cli/flags.ts";
import { cliIn } from "../support/cli.ts";
import {
  inFolder,
  LINUX,
  output,
  program,
  ROOT,
  run,
  RUNTIME,
  testWith,
  WINDOWS,
  withFiles,
} from "../support/machine.ts";

const ODD = "wt-odd $(touch x);y";
const FILES = {
  "bin/wt-tool": {},
  [`bin/${ODD}`]: {},
  "some-folder": { directory: true },
};

/** What is typed before Tab, and the arguments that the command then gets. */
const ROWS = [
  ["--expl", "--explain"],
  ["-a --compl", "-a|--completions"],
  ["--rules pow", "--rules|powershell"],
  ["--rules=pow", "--rules=powershell"],
  ["--init tc", "--init|tcsh"],
  ["--completions f", "--completions|fish"],
  ["-p some-f", "-p|some-folder/", { zsh: "-p|some-folder" }],
  ["--explain wt-t", "--explain|wt-tool"],
  ["wt-od", ODD],
];

/**
 * zsh's terminal module types into a real interactive shell, and waits for each answer.
 * It also waits for the shell to exit, since bash then saves its history in the folder that we remove.
 */
const TYPIST = String.raw`zmodload zsh/zpty
zpty shell "$1"
zpty -w shell "$2"' ; which-ts() { local IFS="|"; echo "$*" >>typed; echo DO""NE; }; which-ts'
zpty -r shell reply '*DONE*'
: >typed
shift 2
for line; do
  zpty -w shell "which-ts $line"$'\t'
  zpty -r shell reply '*DONE*'
done
zpty -w shell exit
zpty -r shell
zpty -d shell`;

const COMPINIT = "autoload compinit; compinit -u -D";

for (
  const [title, shell, start, load] of [
    ["bash", "bash", "--norc -i", 'eval "$(<_which-ts)"'],
    ["zsh, by eval", "zsh", "-fi", `${COMPINIT}; eval "$(<_which-ts)"`],
    ["zsh, from fpath", "zsh", "-fi", `fpath=($PWD $fpath); ${COMPINIT}`],
  ]
) {
  testWith(
    { on: LINUX && RUNTIME === "node", needs: ["zsh", shell] },
    `Tab completes in ${title}`,
    () =>
      withFiles(
        { ...FILES, "_which-ts": { content: completionScript(shell) } },
        (cwd) => {
          output(
            [
              program("zsh"),
              "-fc",
              TYPIST,
              "typist",
              `${program(shell)} ${start}`,
              load,
              ...ROWS.map(([typed]) => typed),
            ],
            {
              cwd,
              env: {
                PATH: `${cwd}/bin:/usr/bin:/bin`,
                HOME: cwd,
                TERM: "xterm",
              },
              timeout: 30_000,
            },
          );
          assert.deepEqual(
            fs.readFileSync(`${cwd}/typed`, "utf8").trimEnd().split("\n"),
            ROWS.map(([, words, others]) => others?.[shell] ?? words),
          );
          assert.ok(!fs.existsSync(`${cwd}/x`));
        },
      ),
  );
}

testWith(
  { on: !WINDOWS, needs: ["bash"] },
  "a value completes when it comes in one word with its flag, as in Apple's bash 3.2",
  () => {
    const code = `${completionScript("bash")}
    COMP_WORDS=(which-ts --rules=pow) COMP_CWORD=1; _which_ts; echo "\${COMPREPLY[@]}"`;
    assert.equal(output([program("bash"), "-c", code]), "powershell\n");
  },
);

testWith(
  { on: LINUX, needs: ["fish"] },
  "fish offers the same",
  () =>
    withFiles(FILES, (cwd) => {
      const script = `${completionScript("fish")}
      for line in $argv; complete -C "which-ts $line" | string split -f1 \\t | string join ' '; end; true`;
      const offers = output(
        [
          program("fish"),
          "--no-config",
          "-c",
          script,
          "--",
          ...ROWS.map(([typed]) => typed),
        ],
        { cwd, env: { PATH: `${cwd}/bin`, HOME: cwd } },
      );
      assert.deepEqual(
        offers.trimEnd().split("\n"),
        ROWS.map(([, words]) => words.split("|").at(-1)),
      );
    }),
);

test("--completions prints the script, or names the shells that it knows", () =>
  inFolder((folder) => {
    const cli = cliIn(folder);
    assert.equal(cli(["--completions", "zsh"]).stdout, completionScript("zsh"));
    assert.deepEqual(cli(["--completions", "toString"]), {
      stdout: "",
      stderr:
        'which-ts: --completions must be one of bash, zsh, fish; got "toString"\n',
      status: 2,
    });
  }));

testWith(
  { on: LINUX, needs: ["man"] },
  "man shows every flag, with no warning",
  () => {
    const { stdout, stderr } = run([
      "man",
      "--warnings",
      "-l",
      `${ROOT}dist/which-ts.1`,
    ], {
      env: { PATH: "/usr/bin:/bin", LC_ALL: "C.UTF-8", MANWIDTH: "200" },
    });
    assert.equal(stderr, "");
    assert.deepEqual(
      stdout.match(/(?<=^ {7})-[\w-]+(?:, -[\w-]+)*/gm),
      flagsWhere((it) => it.help).map((flag) => spellings(flag).join(", ")),
    );
    assert.ok(stdout.includes('eval "$(which-ts --init bash)"'));
  },
);
