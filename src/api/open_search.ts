import { runtimeHost, runtimeSyncHost } from "../hosts/runtime_host.ts";
import { WHICH_OPTIONS } from "../input/options.ts";
import { checkOptions, type Checks, isRecord } from "../input/validate.ts";
import type { FsHost } from "../port/fs_host.ts";
import { run, type Task } from "../port/task.ts";
import type { WhichOptions } from "../resolver/options.ts";
import { checkPlatform, Search } from "../resolver/search.ts";

function open(
  defaultHost: () => FsHost,
  options: WhichOptions | undefined,
  checks: Checks = WHICH_OPTIONS,
): Search {
  checkOptions(options, checks);
  return new Search(options ?? {}, options?.host ?? defaultHost());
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
    // A copy, so that a later change to the caller's object cannot reach a running search.
    const own: WhichOptions | undefined = isRecord(options)
      ? { ...options }
      : options;
    return run(start(openSearch(own, checks)), own?.signal);
  } catch (error) {
    return Promise.reject(error);
  }
}
