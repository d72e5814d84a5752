// Runs the suite, after building what the chosen files need:
// npm test -- [--full] [node|bun|deno]... [part of a test's path]...
import { availableParallelism } from "node:os";
import process from "node:process";
import { ROOT } from "./package/manifest.mjs";
import { compileTests } from "./test/compile.mjs";
import { runSuite } from "./test/run_suite.mjs";
import { savedOrRun } from "./test/saved_results.mjs";
import {
  needsPackage,
  RUNNERS,
  suitesFor,
  withNoSkips,
} from "./test/suites.mjs";
import { exitWithoutTools } from "./tools.mjs";

const full = process.argv.includes("--full");
const words = process.argv.slice(2).filter((word) => word !== "--full");
const named = words.filter((word) => Object.hasOwn(RUNNERS, word));
const suites = suitesFor({
  named,
  parts: words.filter((word) => !named.includes(word)),
  full,
});
const waiting = withNoSkips(suites, process.env.WHICH_TS_NO_SKIPS);
if (waiting.length === 0) {
  const hint = full ? "" : ". Some run only with --full";
  console.error(`No test fits: ${words.join(" ")}${hint}`);
  process.exit(2);
}
if (full) exitWithoutTools();

async function buildIfNeeded() {
  if (!waiting.some(({ file }) => needsPackage(file))) return;
  console.log("Building the package");
  // Loading the compilers is slow, so only a build does that.
  const { buildPackage } = await import("./package/emit.mjs");
  await buildPackage(ROOT);
}

const onNode = waiting.filter(({ runtime }) => runtime === "node");
await Promise.all([compileTests(onNode.map((it) => it.file)), buildIfNeeded()]);

const env = {
  ...process.env,
  DENO_NO_UPDATE_CHECK: "1",
  WHICH_TS_FULL: full ? "1" : "",
};
// A test gives its shell a home of its own, and these would lead it back to the developer's files.
for (const name of ["BASH_ENV", "ENV", "XDG_CONFIG_HOME", "ZDOTDIR"]) {
  delete env[name];
}
// A test that starts this runner must not get this run's results.
delete env.WHICH_TS_RESULTS;
const total = { passed: 0, failed: 0, skipped: 0 };
const failures = [], wanted = new Set(), wineFaults = new Set();

const { length: count } = waiting;
let done = 0;

/** A terminal gets one line that counts up, and a log a line for every ten files. */
function showProgress() {
  const text = `${++done} of ${count} files`;
  if (process.stdout.isTTY) process.stdout.write(`\r${text}`);
  else if (done % 10 === 0 || done === count) console.log(text);
}

/** Runs files one after another, for as long as one that `fits` is left. */
async function work(fits = () => true) {
  for (let index; (index = waiting.findIndex(fits)) >= 0;) {
    const [suite] = waiting.splice(index, 1);
    const { counts, output } = await savedOrRun(
      process.env.WHICH_TS_RESULTS,
      suite,
      () => runSuite(suite, env),
    );
    for (const key in total) total[key] += counts[key];
    for (const [, needs] of output.matchAll(/SKIPPED, for want of (.*?):/g)) {
      for (const need of needs.split(", ")) wanted.add(need.replace(ROOT, ""));
    }
    for (const [line] of output.matchAll(/SKIPPED under Wine.*/g)) {
      wineFaults.add(line);
    }
    showProgress();
    if (counts.failed > 0) {
      failures.push(`FAILED on ${suite.runtime}: ${suite.file}`);
      console.log(`\n${failures.at(-1)}\n${output}`);
    }
  }
}

console.log(`Running ${count} test files`);
// One file more than there are cores, since any test waits at times. Beside them runs one that mostly waits.
await Promise.all([
  work(({ waits }) => waits),
  ...Array.from({ length: availableParallelism() + 1 }, () => work()),
]);

console.log(["", ...wineFaults, ...failures].join("\n"));
if (wanted.size > 0) {
  console.log(
    `Some were skipped for want of: ${[...wanted].sort().join(", ")}`,
  );
}
if (!full) console.log("This is the short run; .ci/run has the full one.");
console.log(
  `${total.passed} passed, ${total.failed} failed, ${total.skipped} skipped`,
);
process.exitCode = total.failed > 0 ? 1 : 0;
