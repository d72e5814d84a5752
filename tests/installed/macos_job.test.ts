// @ts-nocheck: tests have no types
// A green macOS job must have asked real shells. This lists the tests that its files select on a Mac.
import assert from "node:assert/strict";
import process from "node:process";
import { before } from "node:test";
import { compiledPath, compileTests } from "../../scripts/test/compile.mjs";
import { filesIn, ROOT, run, testWith, UNIX } from "../support/machine.ts";
import { workflow } from "../../scripts/workflow.mjs";

const { steps } = workflow("test").jobs.macos;
const { WHICH_TS_NO_SKIPS } = steps.at(-1).env;
const FILES = WHICH_TS_NO_SKIPS.trim().split(/\s+/);

// Those of installed/ would install the package as they load.
const ALL_FILES = filesIn("tests")
  .filter((it) => it.endsWith(".test.ts") && !it.includes("/installed/"));

/** A folder of our own, since the runner may be using its bundles of the same files. */
const COMPILED = ".cache/compiled-as-mac";
before(() => compileTests(ALL_FILES, COMPILED));

const AS_MAC = `data:text/javascript,
  Object.defineProperty(process, "platform", { value: "darwin" });
  Object.defineProperty(process, "arch", { value: "arm64" });
  process.getuid = () => 501;`;

function testsOnMac(file) {
  // The tests that need nothing are not listed, and a pattern that matches nothing keeps them from running.
  const { stdout, stderr, status } = run(
    [
      process.execPath,
      `--import=${AS_MAC}`,
      "--test-name-pattern=(?!)",
      compiledPath(`tests/${file}`, COMPILED),
    ],
    {
      cwd: ROOT,
      env: {
        ...process.env,
        NODE_TEST_CONTEXT: undefined,
        WHICH_TS_LIST_TESTS: "1",
      },
    },
  );
  assert.equal(status, 0, stderr);
  return Array.from(
    stdout.matchAll(/LISTED (.*)/g),
    ([, it]) => ({ file, ...JSON.parse(it) }),
  );
}

/** What macOS or the runner's image has. */
const ON_THE_RUNNER =
  "bash cc dash head make npm perl pkill ps python3 tar tcsh zsh".split(" ");

testWith(
  { on: UNIX },
  "on macOS the job's list selects every test of its files",
  () => {
    const tests = FILES.flatMap(testsOnMac);
    assert.deepEqual(tests.filter((it) => !it.on), []);
    for (
      const title of [
        /^zsh answers exactly/,
        /^terminalEnv agrees with the prompt of zsh at a login/,
        /^terminalEnv agrees with the prompt of bash at a login/,
        /^zsh's PATH comes after ours/,
        /^--terminal answers/,
        /^--init zsh works/,
        /^a timeout ends a deep tree/,
        /a bystander survives/,
        /path_helper's order/,
        /Directory Services/,
        /the process table has/,
      ]
    ) assert.ok(tests.some(({ name }) => title.test(name)), `${title}`);
  },
);

testWith(
  { on: UNIX },
  "the job installs what any test needs there, since CI fails one that lacks it",
  () => {
    const tests = ALL_FILES
      .flatMap((it) => testsOnMac(it.slice("tests/".length))).filter((it) =>
        it.on
      );
    const brewed =
      /brew install (.*)/.exec(steps.map((it) => it.run).join("\n"))[1];
    const there = [...ON_THE_RUNNER, ...brewed.split(" ")];
    const needs = new Set(
      tests.flatMap((it) => it.needs).map((it) => it.split("/").at(-1)),
    );
    assert.deepEqual([...needs].filter((it) => !there.includes(it)), []);
  },
);
