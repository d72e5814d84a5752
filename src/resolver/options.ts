import type { FsHost } from "../port/fs_host.ts";
import type { RuleSetName } from "../rules/rule_sets.ts";

/** Options of every lookup. */
export interface WhichOptions {
  /** The search path in the platform's syntax, or a list of directories. Default: `PATH`, read at each call. */
  readonly path?: string | readonly string[];
  /** The extensions to try, for rule sets that use PATHEXT. Default: `PATHEXT`. */
  readonly pathExt?: string | readonly string[];
  /** The whole environment to answer for. Default: the host's. */
  readonly env?: Readonly<Record<string, string | undefined>>;
  /** The directory to answer for. Default: the host's. */
  readonly cwd?: string;
  /** The launcher to model. Default: `"cmd"` on Windows, else `"posix"`. */
  readonly rules?: RuleSetName;
  /** Whether the current directory is searched first. Default: by rule set. */
  readonly implicitCwd?: boolean;
  /** Ignore the implicit current directory, and every empty or relative entry. Default: `false`. */
  readonly safe?: boolean;
  /** `false` finds any regular file. Default: `true`. */
  readonly executable?: boolean;
  /** Search `node_modules/.bin` from `cwd` upward before the search path, as npm scripts do. Default: `false`. */
  readonly localBins?: boolean;
  /** On Windows, consult the registry's App Paths last. Default: `false`. */
  readonly appPaths?: boolean;
  /** Skips the matches for which it returns true, so that a wrapper can skip itself. Default: none. */
  readonly exclude?: (path: string) => boolean;
  /** In lists, drop later paths to the same file. Default: `false`. */
  readonly unique?: boolean;
  /** Resolve symlinks in the result. Default: `false`, because shims dispatch on their name. */
  readonly realPath?: boolean;
  /** The machine to look on. Default: this one. */
  readonly host?: FsHost;
  /** Rejects an async call with the signal's reason. Default: none. */
  readonly signal?: AbortSignal;
}

/** Options of `listCommands`. */
export interface ListOptions extends WhichOptions {
  /** Keeps the commands whose name matches a glob (`*`, `?`, `[a-z]`) or a RegExp. Default: all. */
  readonly pattern?: string | RegExp;
}

/** Options of `isExecutable`. With any id given, mode bits decide, and an id left out matches nothing. */
export interface ExecutableOptions extends WhichOptions {
  /** The user to ask for. Default: the host's user. */
  readonly uid?: number;
  /** That user's primary group. */
  readonly gid?: number;
  /** That user's supplementary groups. */
  readonly groups?: readonly number[];
}

/** Options of `createResolver`. */
export interface ResolverOptions extends WhichOptions {
  /** Remember hits, and check each again before returning it. Default: `false`. */
  readonly cache?: boolean;
}
