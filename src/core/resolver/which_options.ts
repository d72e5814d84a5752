import type { FsHost } from "../port/fs_host.ts";
import type { RuleSetName } from "../rules/rule_sets.ts";

/** Options of every lookup. */
export interface WhichOptions {
  /** The search path in the platform's syntax, or a list of directories. Default: `PATH`, read at each call. */
  readonly path?: string | readonly string[] | undefined;
  /** The extensions to try, for rule sets that use PATHEXT. Default: `PATHEXT`. */
  readonly pathExt?: string | readonly string[] | undefined;
  /** The whole environment to answer for. Default: the host's. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  /** The directory to answer for. Default: the host's. */
  readonly cwd?: string | undefined;
  /** The launcher to model, with its search of the current directory. Default: `"cmd"` on Windows, else `"posix"`, without that search. */
  readonly rules?: RuleSetName | undefined;
  /** `true` searches the current directory first. `false` searches it only for an entry such as `.`, and not for an empty one. Default: `false`, or with `rules` what that launcher does. */
  readonly implicitCwd?: boolean | undefined;
  /** Skip the current directory, and every empty or relative entry. Default: `false`. */
  readonly safe?: boolean | undefined;
  /** `false` finds any regular file. Default: `true`. */
  readonly executable?: boolean | undefined;
  /** Search `node_modules/.bin` from `cwd` upward before the search path, as npm scripts do. Default: `false`. */
  readonly localBins?: boolean | undefined;
  /** Skips the matches for which it returns true, so that a wrapper can skip itself. It must not be async. Default: none. */
  readonly exclude?: ((path: string) => boolean) | undefined;
  /** In lists, drop later paths to the same file. Default: `false`. */
  readonly unique?: boolean | undefined;
  /** Resolve symlinks in the result. Default: `false`, because shims dispatch on their name. */
  readonly realPath?: boolean | undefined;
  /** The machine to look on. Default: this one. */
  readonly host?: FsHost | undefined;
  /** Rejects an async call with the signal's reason. Default: none. */
  readonly signal?: AbortSignal | undefined;
}

/** Options of a search that may read the registry, which none of the main entry does. */
export interface SearchOptions extends WhichOptions {
  /** On Windows, search the registry's App Paths after PATH. Default: `false`. */
  readonly appPaths?: boolean | undefined;
}

/** Options of `listCommands`. */
export interface ListOptions extends WhichOptions {
  /** Keeps the commands whose name matches a glob (`*`, `?`, `[a-z]`, `[[:alpha:]]`) or a RegExp. Default: all. */
  readonly pattern?: string | RegExp | undefined;
}

/** Options of `isExecutable`. With any id given, mode bits decide, and an id left out matches nothing. */
export interface ExecutableOptions extends WhichOptions {
  /** The user to ask for. Default: the host's user. */
  readonly uid?: number | undefined;
  /** That user's primary group. */
  readonly gid?: number | undefined;
  /** That user's supplementary groups. */
  readonly groups?: readonly number[] | undefined;
}

/** Options of `createResolver`. */
export interface ResolverOptions extends WhichOptions {
  /** Remember hits, and check each again before returning it. Default: `false`. */
  readonly cache?: boolean | undefined;
}
