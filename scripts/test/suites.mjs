// Which test files run on which runtime, and with what command.
import { readdirSync } from "node:fs";
import process from "node:process";
import { readJson, ROOT } from "../package/manifest.mjs";
import { BUN, DENO } from "../runtimes.mjs";
import { compiledPath } from "./compile.mjs";

/** These need the tools, or take minutes. */
const FULL_ONLY =
  /^tests\/installed\/|\/(?:exe_launchers|install_scripts|other_shells|package_launchers|powershell)\.test/;

/** The folders whose tests apply to one system, with its `process.platform`. */
const SYSTEMS = { linux: "linux", macos: "darwin", windows: "win32" };

/** In the short run, Bun and Deno run only these. */
const DEPENDS_ON_RUNTIME = new RegExp(`^tests/(?:${
  [
    "(?:api|compat|hosts|macos|support|system|windows)/",
    "cli/lookup",
    "differential/(?:kernel|spawn)",
    "linux/(?:deno_permissions|namespaces|signals)",
    "locate/(?:callers|located_env|terminal_env|terminal_errors)",
    "run/(?:current_directory|environment|failure_text|hand_over|lifetime|lines|located|lost_output|masking|script|streams|tool)",
  ].join("|")
})`);

/** These go first, so that none is left to run alone at the end. */
const SLOW =
  /^tests\/(?:installed|differential|docs|windows|run)\/|terminal|harmless/;

/** These spend most of their time waiting for a signal or a timeout. */
const WAITS =
  /\/(?:dead_mount|lifetime|lines|login_shell|next_shell|sudo|terminal_env)\.test/;

/** These start the other runtimes themselves. */
const FROM_NODE_ONLY = /^tests\/(?:package|installed)\//;

const DENO_ONLY = /\/deno_permissions\.test/;

/** On Deno these get the permissions that the docs name, and what the tests need to plant files. */
const WITHOUT_ALL = /^tests\/run\//;
const LIMITED = ["env", "read", "run", "write", "sys=uid"]
  .map((it) => `--allow-${it}`);

/** Each command runs one file, and writes a JUnit report. */
export const RUNNERS = {
  node: (file, report) => [
    process.execPath,
    "--enable-source-maps",
    "--test-reporter=spec",
    "--test-reporter-destination=stdout",
    "--test-reporter=junit",
    `--test-reporter-destination=${report}`,
    compiledPath(file),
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

export function testFiles() {
  return readdirSync(`${ROOT}tests`, { recursive: true })
    .map((file) => `tests/${file.replaceAll("\\", "/")}`)
    .filter((file) => file.endsWith(".test.ts"));
}

/** The files and folders that a plain `deno test` runs, from the source and with no Node. */
const FROM_SOURCE = readJson("deno.json").test.include;

/** Whether a test may need the package in dist/. */
export function needsPackage(file) {
  return !FROM_SOURCE.some((it) => file.startsWith(it));
}

/** The files whose path holds one of `parts`, each with a runtime. A runtime that is `named` gets every file that it can run. */
export function suitesFor({ named, parts, full }) {
  function runtimesFor(file) {
    const isWanted = (runtime) =>
      named.length > 0
        ? named.includes(runtime)
        : full || runtime === "node" || DEPENDS_ON_RUNTIME.test(file);
    if (FROM_NODE_ONLY.test(file)) return ["node"].filter(isWanted);
    return (DENO_ONLY.test(file) ? ["deno"] : Object.keys(RUNNERS))
      .filter(isWanted);
  }
  const { platform } = process;
  return testFiles()
    .filter((file) => full || !FULL_ONLY.test(file))
    .filter((file) => (SYSTEMS[file.split("/")[1]] ?? platform) === platform)
    .filter((file) => !parts.length || parts.some((it) => file.includes(it)))
    .sort((a, b) => SLOW.test(b) - SLOW.test(a))
    .flatMap((file) =>
      runtimesFor(file)
        .map((runtime) => ({ runtime, file, waits: WAITS.test(file) }))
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
