import { fileHost } from "../hosts/file_host.ts";
import { WHICH_OPTIONS } from "../core/input/option_checks.ts";
import { type Checks, readOptions } from "../core/input/validate.ts";
import type { FsHost } from "../core/port/fs_host.ts";
import { run, type Task } from "../core/port/task.ts";
import type { SearchOptions } from "../core/resolver/which_options.ts";
import { Search } from "../core/resolver/search.ts";

/** Checks the options, and picks the host. The rules may be another platform's, so the caller must not look at files. */
export function createSearchForAnyPlatform(
  options: SearchOptions | undefined,
  checks: Checks = WHICH_OPTIONS,
  defaultHost: () => FsHost = fileHost,
): Search {
  const given = readOptions(options, checks);
  return new Search(given, given.host ?? defaultHost());
}

/** Checks the options, and picks the host, for a search that looks at files. It refuses another platform's rules, under which every path would miss. */
export function createSearch(
  options: SearchOptions | undefined,
  checks?: Checks,
  defaultHost?: () => FsHost,
): Search {
  const search = createSearchForAnyPlatform(options, checks, defaultHost);
  const { host, syntax, rulesName } = search;
  if (syntax.platform === host.platform) return search;
  throw new TypeError(
    `The option "rules" is "${rulesName}", which needs a ${syntax.platform} host, ` +
      `but the host is ${host.platform}. Choose other rules, or pass a "host".`,
  );
}

/** Creates a search, and runs its task asynchronously. Bad input rejects instead of throwing. */
export function runSearch<T>(
  options: SearchOptions | undefined,
  start: (search: Search) => Task<T>,
  checks?: Checks,
  defaultHost?: () => FsHost,
): Promise<T> {
  try {
    const search = createSearch(options, checks, defaultHost);
    return run(start(search), search.options.signal);
  } catch (error) {
    return Promise.reject(error);
  }
}
