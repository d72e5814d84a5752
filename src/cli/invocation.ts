import { createSearchBeyondPath } from "../api/search_beyond_path.ts";
import { fileHost, optionalEnv } from "../hosts/file_host.ts";
import type { Report } from "../locate/terminal/report.ts";
import type { SearchOptions } from "../core/resolver/which_options.ts";
import { pathEntries } from "../core/resolver/places.ts";
import type { Environment } from "../core/rules/env_variables.ts";
import { joinEntries } from "../core/rules/path_list.ts";
import { ruleSetFor, type RuleSetName } from "../core/rules/rule_sets.ts";
import type { Arguments } from "./arguments.ts";
import { runnerEntries } from "./runner_path.ts";

/** The parsed arguments, with the lookup options that they stand for. */
export interface Invocation extends Arguments {
  readonly options: SearchOptions;
  /** With `--terminal`: the options for the answers to compare with. */
  readonly compare?: {
    readonly process: SearchOptions;
    /** What the terminal's shell has besides files. */
    readonly definitions: Partial<Report>;
    /** For a terminal that inherits nothing of our PATH. It asks the shell again, and gives `undefined` if that fails. */
    startUpFiles(): Promise<SearchOptions | undefined>;
  };
  /** The package runner that started us, and the entries of its own that are left out. */
  readonly runner?: { readonly name: string; readonly path: readonly string[] };
}

/** Replaces an entry that is left out. A lookup skips an entry with a NUL, and later entries keep their numbers. */
const SKIPPED = "\0";

/** `env` is the environment to answer for, in place of our own. */
export function toInvocation(given: Arguments, env?: Environment): Invocation {
  const { flags } = given;
  const { platform } = fileHost();
  const rules = flags.get("rules") as RuleSetName | undefined ??
    (platform === "windows" ? "cmd" : "bash");
  if (
    rules !== "spawn" &&
    ruleSetFor(rules, platform).syntax.platform !== platform
  ) {
    throw new Error(
      `--rules ${rules} models another platform, whose paths mean nothing on this one`,
    );
  }
  const skips = !flags.has("doctor");
  const options = {
    rules,
    env,
    path: flags.get("path") as SearchOptions["path"],
    pathExt: flags.get("exts"),
    // GNU which skips every relative entry, not only those that start with a dot.
    safe: flags.has("safe") || (skips && flags.has("skip-dot")),
    localBins: flags.has("local"),
    appPaths: platform === "windows" && !flags.has("path"),
    realPath: flags.has("real"),
    unique: flags.has("unique"),
  };
  const entries = () => pathEntries(createSearchBeyondPath(options));
  const added = flags.has("path") || env
    ? undefined
    : runnerEntries(entries, optionalEnv);
  let runner: Invocation["runner"];
  if (added?.count) {
    runner = { name: added.runner, path: entries().slice(0, added.count) };
    options.path = entries().slice(added.count);
  }
  if (skips && flags.has("skip-tilde")) {
    options.path = entries().map((it) => it.startsWith("~") ? SKIPPED : it);
  }
  return { ...given, options, runner };
}

/** Our environment without the runner's PATH entries, which vanish when it exits. `undefined` if no runner started us. */
export function envWithoutRunner(
  { options, runner }: Invocation,
): Environment | undefined {
  if (!runner) return undefined;
  const { syntax } = createSearchBeyondPath(options);
  const entries = pathEntries(createSearchBeyondPath({ rules: options.rules }))
    .slice(
      runner.path.length,
    );
  return {
    ...globalThis.process.env,
    PATH: joinEntries(entries, syntax.platform),
  };
}

export function runnerNote(
  { name, path }: NonNullable<Invocation["runner"]>,
): string {
  const entries = path.length === 1 ? "entry" : `${path.length} entries`;
  return `answering for your shell's PATH, without the ${entries} that ${name} adds`;
}

/** Whether stderr is to stay empty. */
export function isQuiet({ flags }: Arguments): boolean {
  return flags.has("quiet") || flags.has("silent");
}

/** What follows each path that is printed. */
export function pathEnd({ flags }: Arguments): string {
  return flags.has("nul") ? "\0" : "\n";
}
