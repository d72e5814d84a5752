// Which test files run on which runtime, and with what command.
import { readdirSync } from "node:fs";
import process from "node:process";
import { ROOT } from "../package/manifest.mjs";
import { BUN, DENO } from "../runtimes.mjs";

/** These need the tools, or take minutes. */
const FULL_ONLY = /^tests\/installed\//;

/** These go first, so that none is left to run alone at the end. */
const SLOW = /^tests\/(?:installed|differential|docs|windows)\/|lifetime/;

/** These start the other runtimes themselves. */
const FROM_NODE_ONLY = /^tests\/(?:package|installed)\//;

/** On Deno these get the permissions that the docs name, and what the tests need to plant files. */
const WITHOUT_ALL = /^tests\/run\//;
const LIMITED = ["env", "read", "run", "write", "sys=uid"]
  .map((it) => `--allow-${it}`);

/** Each command runs one file, and writes a JUnit report. */
export const RUNNERS = {
  node: (file, report) => [
    process.execPath,
    "--import=tsx",
    "--test-reporter=spec",
    "--test-reporter-destination=stdout",
    "--test-reporter=junit",
    `--test-reporter-destination=${report}`,
    file,
  ],
  bun: (file, report) => [
    BUN,
    "test",
    "--timeout=600000",
    "--reporter=junit",
    `--reporter-outfile=${report}`,
    `./${file}`,
  ],
  deno: (file, report) => [
    DENO,
    "test",
    ...WITHOUT_ALL.test(file) ? LIMITED : ["-A"],
    "--no-check",
    `--junit-path=${report}`,
    file,
  ],
};

/** The files whose path holds one of `parts`, each with a runtime. */
export function suitesFor({ runtimes, parts, full }) {
  return readdirSync(`${ROOT}tests`, { recursive: true })
    .map((file) => `tests/${file.replaceAll("\\", "/")}`)
    .filter((file) => file.endsWith(".test.ts"))
    .filter((file) => full || !FULL_ONLY.test(file))
    .filter((file) => !parts.length || parts.some((it) => file.includes(it)))
    .sort((a, b) => SLOW.test(b) - SLOW.test(a))
    .flatMap((file) =>
      runtimes.filter((it) => it === "node" || !FROM_NODE_ONLY.test(file))
        .map((runtime) => ({ runtime, file }))
    );
}

/**
 * Marks the suites in which no test may be skipped. `list` names their files below tests/.
 * It throws if one is not among the suites, so that a rename cannot empty the rule.
 */
export function withNoSkips(suites, list = "") {
  const files = (list.match(/\S+/g) ?? []).map((it) => `tests/${it}`);
  const absent = files.filter((it) => !suites.some(({ file }) => file === it));
  if (absent.length > 0) {
    throw new Error(`WHICH_TS_NO_SKIPS names what does not run: ${absent}`);
  }
  return suites.map((it) => ({ ...it, noSkips: files.includes(it.file) }));
}
