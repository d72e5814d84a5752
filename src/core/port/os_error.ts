import { perform, type Task } from "./task.ts";

/** An error from a system call, as `node:fs` and Deno report it. */
export interface OsError extends Error {
  code?: string;
  errno?: number;
  /** Where `node:os` puts the system's code. */
  info?: { code?: string };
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

/** Whether the process is out of file descriptors or memory. That says nothing about a file, so it must never pass for "missing" or "unreadable". */
export function isOutOfResources(error: unknown): boolean {
  const { code = "", info }: Partial<OsError> = Object(error);
  return /^(?:EMFILE|ENFILE|ENOMEM)$/.test(info?.code ?? code);
}

/** Turns any error into `undefined`, unless the process is out of resources. */
export function throwIfOutOfResources(error: unknown): undefined {
  if (isOutOfResources(error)) throw error;
}

/** Whether the operating system gave the error about a file. A mock such as memfs sets its `code` but no `errno`. */
export function isFileError(error: OsError): boolean {
  const { errno, code = "" } = error;
  return (errno !== undefined || /^E[A-Z]+$/.test(code)) &&
    !isOutOfResources(error);
}

/** Turns an error about a file into `undefined`. Any other, such as the runtime's denied permission, is thrown on. */
export function ignoreFileError(error: OsError): undefined {
  if (!isFileError(error)) throw error;
}
