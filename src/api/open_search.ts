import { runtimeHost, runtimeSyncHost } from "../hosts/runtime_host.ts";
import { WHICH_OPTIONS } from "../input/options.ts";
import { type Checks, readOptions } from "../input/validate.ts";
import type { FsHost } from "../port/fs_host.ts";
import { run, type Task } from "../port/task.ts";
import type { WhichOptions } from "../resolver/options.ts";
import { checkPlatform, Search } from "../resolver/search.ts";

function open(
  defaultHost: () => FsHost,
  options: WhichOptions | undefined,
  checks: Checks = WHICH_OPTIONS,
): Search {
  const given = readOptions(options, checks);
  return new Search(given, given.host ?? defaultHost());
}

/** For questions that touch no file, which any platform's rules can answer anywhere. */
export function openPureSearch(options: WhichOptions | undefined): Search {
  return open(runtimeSyncHost, options);
}

/** For a search that only `runSync` will drive. */
export function openSyncSearch(
  options: WhichOptions | undefined,
  checks?: Checks,
): Search {
  return checkPlatform(open(runtimeSyncHost, options, checks));
}

export function openSearch(
  options: WhichOptions | undefined,
  checks?: Checks,
): Search {
  return checkPlatform(open(runtimeHost, options, checks));
}

/** Runs an async call. Bad input rejects instead of throwing. */
export function runSearch<T>(
  options: WhichOptions | undefined,
  start: (search: Search) => Task<T>,
  checks?: Checks,
): Promise<T> {
  try {
    const search = openSearch(options, checks);
    return run(start(search), search.options.signal);
  } catch (error) {
    return Promise.reject(error);
  }
}
