import { type Hive, homeDir, isMac } from "../port/calls.ts";
import type { FsHost } from "../port/fs_host.ts";
import { withinPermissions } from "../port/permissions.ts";
import { runtimeOf } from "../port/runtime.ts";
import type { Task } from "../port/task.ts";
import { readVariable } from "../rules/env_variables.ts";
import { parsePathExt } from "../rules/path_ext.ts";
import type { RuleSet } from "../rules/rule_set.ts";
import { appleBash, ruleSetFor, type RuleSetName } from "../rules/rule_sets.ts";
import { SPAWN_RULES } from "../rules/spawn_rules.ts";
import {
  canBeFileName,
  type PathContext,
  type PathSyntax,
} from "../rules/syntax.ts";
import type { SearchOptions } from "./which_options.ts";

const NO_EXTENSIONS: readonly string[] = [];

/** What `execvp` searches when PATH is unset, in glibc and in Apple's Libc. */
const GLIBC_PATH = "/bin:/usr/bin";
const APPLE_PATH = "/usr/bin:/bin";

/** The form that a launcher has on the host's system and runtime. */
function rulesOn(host: FsHost, name: RuleSetName): RuleSet {
  if (name === "spawn") {
    return SPAWN_RULES[runtimeOf(host)][isMac(host) ? "mac" : host.platform];
  }
  return name === "bash" && isMac(host)
    ? appleBash
    : ruleSetFor(name, host.platform);
}

function defaultRules({ platform }: FsHost): RuleSetName {
  return platform === "windows" ? "cmd" : "posix";
}

/** A hive's App Paths, or the reason why they could not be read. */
export type AppPaths = [key: string, value: string][] | string;

/** One call's checked options, joined with the host and the rule set. */
export class Search implements PathContext {
  readonly options: SearchOptions;
  readonly host: FsHost;
  readonly rulesName: RuleSetName;
  readonly rules: RuleSet;
  readonly syntax: PathSyntax;
  readonly pathExt: readonly string[];
  /** Whether the current directory is searched although no entry names it. `undefined` leaves that to the launcher. */
  readonly implicitCwd: boolean | undefined;
  /** The hives read so far. Reading one starts a process, so a search reads each once. */
  readonly hives: Partial<Record<Hive, AppPaths>> = {};

  constructor(options: SearchOptions, host: FsHost) {
    this.options = options;
    this.host = host;
    this.rulesName = options.rules ?? defaultRules(host);
    this.implicitCwd = options.safe
      ? false
      : options.implicitCwd ?? (options.rules ? undefined : false);
    this.rules = rulesOn(host, this.rulesName);
    this.syntax = this.rules.syntax;
    if (this.rules.withoutPath && !(options.path ?? this.env("PATH"))) {
      this.rules = this.rules.withoutPath;
    }
    const { defaultPathExt } = this.rules;
    this.pathExt = defaultPathExt
      ? parsePathExt(options.pathExt ?? this.env("PATHEXT"), defaultPathExt)
      : NO_EXTENSIONS;
  }

  /** This search with some options changed. */
  with(changes: SearchOptions): Search {
    return new Search({ ...this.options, ...changes }, this.host);
  }

  env(name: string, optional?: boolean): string | undefined {
    const { env } = this.options;
    if (!env) return this.host.env(name, optional);
    const given = readVariable(env, name, this.syntax.ignoresCase);
    return this.rules.readsOwnEnv?.(name, given)
      ? this.host.env(name, optional)
      : given;
  }

  /** A variable that we can do without. It counts as unset where reading it is not allowed. */
  optionalEnv(name: string): string | undefined {
    return this.env(name, /* optional */ true);
  }

  /** What is searched when PATH is unset. */
  defaultPath(): string | readonly string[] {
    const { rules, host } = this;
    return rules.defaultPath ?? host.defaultPath?.() ??
      (isMac(host) ? APPLE_PATH : GLIBC_PATH);
  }

  homeDir(user: string): Task<string | undefined> {
    return homeDir(this.host, user);
  }

  cwd(): string | undefined {
    const { syntax } = this;
    const { cwd = "" } = this.options;
    // A relative cwd cannot be resolved against the cwd of a host of another platform.
    const usable = syntax.isAbsolute(cwd) ||
      syntax.platform === this.host.platform;
    return usable ? syntax.resolve(cwd, this.host) : undefined;
  }

  /** Splits a name that is a path into its directory part and its file name, as the launcher reads it. */
  splitName(name: string): [parent: string, file: string] {
    return this.syntax.split(this.rules.readName?.(name, this) ?? name);
  }

  /** Whether a name is looked for in directories: it is no path, and a file can have it. */
  isSearchedFor(name: string): boolean {
    return !this.syntax.isPathLike(name) && this.fileNames(name).length > 0;
  }

  /** The file names to try for a name whose directory part is `parent`. None if no file can have it. */
  fileNames(name: string, parent = ""): string[] {
    if (!canBeFileName(name)) return [];
    const { rules } = this;
    const names = rules.fileNames(name, this.pathExt, parent);
    const asTyped = this.options.executable === false ||
      (rules.trustsAbsolutePath && rules.syntax.isAbsolute(parent));
    return asTyped ? [...new Set([name, ...names])] : names;
  }
}

/** The search that a program would make once started here. It has none of the caller's preferences, so it has the implicit cwd. */
export function childSearch(search: Search, changes?: SearchOptions): Search {
  const { env, cwd, path, pathExt, localBins } = search.options;
  const kept = { env, cwd, path, pathExt, localBins };
  const rules = changes?.rules ?? defaultRules(search.host);
  return new Search({ ...kept, ...changes, rules }, search.host);
}

/** The search for looking beyond PATH: what the runtime has not allowed counts as missing. */
export function withoutPrompts(search: Search): Search {
  const host = withinPermissions(search.host);
  return host === search.host ? search : new Search(search.options, host);
}

/** An optional variable of the search, or else of the process: a caller's `env` need not repeat what describes the machine. */
export function machineEnv(search: Search, name: string): string | undefined {
  return search.optionalEnv(name) ?? search.host.env(name, /* optional */ true);
}
