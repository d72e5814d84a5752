// @ts-nocheck: tests have no types
// What is listed here is released: a change that breaks it needs an upgrade step in CHANGELOG.md.
import assert from "node:assert/strict";
import { test } from "node:test";
import ts from "typescript";
import { ENTRIES, ROOT } from "../../scripts/package/manifest.mjs";
import { FLAGS, spellings } from "../../src/cli/flags.ts";
import {
  executableChecks,
  listChecks,
} from "../../src/core/input/option_checks.ts";
import { LOCATE_OPTIONS } from "../../src/locate/locate_options.ts";
import { TERMINAL_OPTIONS } from "../../src/locate/terminal/terminal_env.ts";
import { RULE_SET_NAMES } from "../../src/core/rules/rule_sets.ts";
import { runChecks } from "../../src/run/run_options.ts";

const sorted = (text) => (text.match(/\S+/g) ?? []).sort();

/** For each entry point, its values and then its types. */
const EXPORTS = {
  ".": [
    `WhichError candidateNames createResolver isExecutable isExecutableSync
    isPathLike listCommands listCommandsSync matches matchesSync searchPath
    which whichAll whichAllSync whichMany whichManySync whichOrThrow
    whichOrThrowSync whichSync`,
    `Candidate Command ExecutableOptions FileFacts FsHost ListOptions Machine
    Match Resolver ResolverOptions RuleSetName Source Verdict WhichOptions`,
  ],
  "./cli": ["", ""],
  "./compat/isexe": ["isexe posix sync win32", "IsexeOptions"],
  "./compat/isexe/posix": ["isexe sync", ""],
  "./compat/isexe/win32": ["isexe sync", ""],
  "./compat/which": ["default sync", "Options Result Which"],
  "./diagnose": [
    "auditPath auditPathSync explain explainSync",
    "Audit Explanation Finding Problem ProblemCode",
  ],
  "./locate": [
    `TerminalError locate locateAll locateAllSync locateOrThrow
    locateOrThrowSync locateSync terminalEnv terminalEnvSync`,
    "Located LocatedSource LocateOptions LocateSyncOptions TerminalEnvOptions",
  ],
  "./run": [
    "CommandError ciProvider fail script stage tool",
    "Captured CiProvider ExitStatus Line RunOptions SpawnArgs Tool ToolOptions",
  ],
  "./testing": ["createMemoryHost", "Identity MemoryFile MemoryHostOptions"],
};

test("the entry points and their exports", async () => {
  assert.deepEqual(ENTRIES.map((it) => it.subpath), Object.keys(EXPORTS));
  const program = ts.createProgram(ENTRIES.map((it) => ROOT + it.source), {
    module: ts.ModuleKind.Preserve,
    allowImportingTsExtensions: true,
    noLib: true,
    types: [],
  });
  const checker = program.getTypeChecker();
  for (const { subpath, source, name } of ENTRIES) {
    const [values, types] = EXPORTS[subpath];
    const module = checker.getSymbolAtLocation(
      program.getSourceFile(ROOT + source),
    );
    assert.deepEqual(
      checker.getExportsOfModule(module).map((it) => it.name).sort(),
      sorted(`${values} ${types}`),
    );
    // Loading the command line would run it.
    if (subpath === "./cli") continue;
    const built = await import(
      new URL(`../../dist/${name}.mjs`, import.meta.url).href
    );
    assert.deepEqual(Object.keys(built).sort(), sorted(values));
  }
});

test("the options and the rule sets", () => {
  assert.deepEqual(
    Object.keys({ ...listChecks(), ...executableChecks() }).sort(),
    sorted(`path pathExt env cwd rules implicitCwd safe executable localBins
      exclude unique realPath host signal pattern uid gid groups`),
  );
  assert.deepEqual(
    Object.keys(runChecks()).sort(),
    sorted("cwd env extraEnv check input timeout signal log"),
  );
  assert.deepEqual(
    Object.keys(LOCATE_OPTIONS).filter((it) => !(it in listChecks())).sort(),
    sorted("appPaths loginShell timeout accept"),
  );
  assert.deepEqual(
    Object.keys(TERMINAL_OPTIONS).sort(),
    sorted("env shell login cwd timeout signal"),
  );
  assert.deepEqual(
    RULE_SET_NAMES.toSorted(),
    sorted("posix bash cmd powershell spawn dos cygwin vms"),
  );
});

test("the flags", () => {
  assert.deepEqual(
    Object.keys(FLAGS).map((flag) => spellings(flag).join()).sort(),
    sorted(
      `-0 -a,--all --check --completions --doctor --explain -e,--exts -h,--help
      --init --json --list --local --locate --login-shell -p,--path -q,--quiet
      -i,--read-alias --read-functions --read-shell --real --rules --safe
      --show-dot --show-tilde -s,--silent --skip-alias --skip-builtins --skip-dot
      --skip-functions --skip-tilde --terminal --tty-only --unique --verbose -v,-V,--version`,
    ),
  );
});
