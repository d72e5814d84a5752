/** When `tool` and `locate` trust the current directory. It may be a stranger's project, so only the caller can choose it. */

import type { Search } from "../../core/resolver/search.ts";
import type { SearchOptions } from "../../core/resolver/which_options.ts";
import type { LocatedSource } from "./off_path_search.ts";

/** The options with their default for `safe`. It skips PATH's relative entries, but not those of the option `path`, which the caller wrote. */
export function safeByDefault<O extends SearchOptions>(options: O): O {
  if (options.safe !== undefined) return options;
  return options.path === undefined
    ? { ...options, safe: true }
    : { ...options, implicitCwd: false };
}

/** The current directory, if the caller has chosen to run its code: by a relative name or entry, or with `localBins`. */
export function trustedCwd(
  search: Search,
  name: string,
  source: LocatedSource,
): string | undefined {
  // `~/bin`, and `\bin` on Windows, are not absolute, but do not start in the current directory either.
  const isRelative = (path: string) =>
    !search.syntax.isAbsolute(path) && !/^[~\\/]/.test(path);
  const isChosen = source.kind === "path"
    ? isRelative(source.entry)
    : source.kind === "explicit"
    ? isRelative(name)
    : source.kind === "local-bin";
  return isChosen ? search.cwd() : undefined;
}
