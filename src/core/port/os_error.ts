import { perform, type Task } from "./task.ts";

/** An error from a system call, as `node:fs` and Deno report it. */
export interface OsError extends Error {
  code?: string;
  errno?: number;
}

/** Handles a failed call: it returns a value in its place, or throws. */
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
  return perform(
    () => attemptSync(sync, recover),
    (signal) => async(signal).catch(recover),
  );
}

export function ignore(): undefined {}

/** The listing after an error: `[]` if the directory is not there, and `undefined` if it cannot be listed. */
export function listingForError(error: OsError): string[] | undefined {
  return error.code === "ENOENT" || error.code === "ENOTDIR" ? [] : undefined;
}

/** Whether the operating system gave the error. A mock such as memfs sets its `code` but no `errno`. */
export function isOsError({ errno, code = "" }: OsError): boolean {
  return errno !== undefined || /^E[A-Z]+$/.test(code);
}

/** Turns a system error into `undefined`. Any other, such as the runtime's denied permission, is thrown on. */
export function ignoreOsError(error: OsError): undefined {
  if (!isOsError(error)) throw error;
}
