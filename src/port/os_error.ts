import { ask, type Task } from "./task.ts";

/** An error from a system call, as `node:fs` and Deno report it. */
export interface OsError extends Error {
  code?: string;
  errno?: number;
}

/** What a failed call means: a value to answer with, unless it throws. */
export type Recover<T> = (error: OsError) => T;

export function attemptSync<T, U>(call: () => T, recover: Recover<U>): T | U {
  try {
    return call();
  } catch (error) {
    return recover(error as OsError);
  }
}

/** As `perform`, but an error of either form goes to `recover`. */
export function attempt<T, U>(
  sync: () => T,
  async: (signal?: AbortSignal) => Promise<T>,
  recover: Recover<U>,
): Task<T | U> {
  return ask(
    () => attemptSync(sync, recover),
    (signal) => async(signal).catch(recover),
  );
}

export function ignore(): undefined {}

/** Tells a directory that is not there from one that cannot be listed. */
export function listingAfter(error: OsError): string[] | undefined {
  return error.code === "ENOENT" || error.code === "ENOTDIR" ? [] : undefined;
}

/** A mock such as memfs gives the system's code with no `errno`. */
export function isRefusal({ errno, code = "" }: OsError): boolean {
  return errno !== undefined || /^E[A-Z]+$/.test(code);
}

/**
 * The system's refusal is an answer. The runtime's own, such as a denied
 * permission or a bad argument, must reach the caller.
 */
export function ignoreOsError(error: OsError): undefined {
  if (!isRefusal(error)) throw error;
}
