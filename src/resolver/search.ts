import { type Hive, homeDir } from "../port/calls.ts";
import type { FsHost } from "../port/fs_host.ts";
import { withinPermissions } from "../port/permissions.ts";
import type { Task } from "../port/task.ts";
import { readVariable } from "../rules/environment.ts";
import { parsePathExt } from "../rules/path_ext.ts";
import {
  type RuleSet,
  ruleSetFor,
  type RuleSetName,
} from "../rules/rule_sets.ts";
import type { PathContext, PathSyntax } from "../rules/syntax.ts";
import type { WhichOptions } from "./options.ts";

const NO_EXTENSIONS: readonly string[] = [];
const GLIBC_PATH = "/bin:/usr/bin";

/** A hive's App Paths, or the reason why they could not be read. */
export type AppPaths = [key: string, value: string][] | string;

/** One call's checked options, joined with the host and the rule set. */
export class Search implements PathContext {
  readonly options: WhichOptions;
  readonly host: FsHost;
  readonly rulesName: RuleSetName;
  readonly rules: RuleSet;
  readonly syntax: PathSyntax;
  readonly pathExt: readonly string[];
  /** The hives read so far. Reading one starts a process, so a search reads each once. */
  readonly hives: Partial<Record<Hive, AppPaths>> = {};

  constructor(options: WhichOptions, host: FsHost) {
    this.options = options;
    this.host = host;
    this.rulesName = options.rules ??
      (host.platform === "windows" ? "cmd" : "posix");
    this.rules = ruleSetFor(this.rulesName, host.platform);
    this.syntax = this.rules.syntax;
    const { defaultPathExt } = this.rules;
    if (defaultPathExt) {
      const given = parsePathExt(options.pathExt ?? this.env("PATHEXT") ?? "");
      this.pathExt = given.length > 0 ? given : defaultPathExt;
    } else this.pathExt = NO_EXTENSIONS;
  }

  env(name: string, optional?: boolean): string | undefined {
    const { env } = this.options;
    if (!env) return this.host.env(name, optional);
    const given = readVariable(env, name, this.syntax.ignoresCase);
    return this.rules.readsOwnEnv?.(name, given)
      ? this.host.env(name, optional)
      : given;
  }

  /** What is searched when PATH is unset. */
  defaultPath(): string | readonly string[] {
    return this.rules.defaultPath ?? this.host.defaultPath?.() ?? GLIBC_PATH;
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

  /** The file names to try for a name whose directory part is `parent`. None if no file can have it. */
  fileNames(name: string, parent = ""): string[] {
    // No file system allows more than 255 characters, of at most 4 bytes each.
    if (name.length > 1020 || isNoFileName(name)) return [];
    const { rules } = this;
    const names = rules.fileNames(name, this.pathExt);
    const asTyped = this.options.executable === false ||
      (rules.trustsAbsolutePath && rules.syntax.isAbsolute(parent));
    return asTyped ? [...new Set([name, ...names])] : names;
  }
}

function isNoFileName(name: string): boolean {
  return name === "" || name === "." || name === ".." || name.includes("\0");
}

/** The search, for looking beyond PATH: what the runtime has not allowed counts as missing. */
export function withoutPrompts(search: Search): Search {
  const host = withinPermissions(search.host);
  return host === search.host ? search : new Search(search.options, host);
}
