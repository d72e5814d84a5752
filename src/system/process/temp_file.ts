import {
  attemptSync,
  ignore,
  ignoreFileError,
} from "../../core/port/os_error.ts";
import { builtin } from "../runtime/builtin.ts";
import { decodeUtf8 } from "../runtime/utf8.ts";

/** A file through which a child process answers. */
export interface TempFile {
  readonly path: string;
  /** Its text, or `undefined` if there is no such file. */
  read(): string | undefined;
  /** Removes it with its directory. It may be called twice. */
  remove(): void;
}

/** A path in a new directory that no other user can enter. The child creates the file. */
export function createTempFile(
  name: string,
  encoding: BufferEncoding,
): TempFile {
  const fs = builtin("node:fs"), { resolve } = builtin("node:path");
  const folder = fs.mkdtempSync(
    resolve(builtin("node:os").tmpdir(), "which-ts-"),
  );
  const path = resolve(folder, name);
  return {
    path,
    read: () =>
      attemptSync(() => fs.readFileSync(path, encoding), ignoreFileError),
    remove() {
      // Go by name first. A recursive removal fails if we have too many open files, and can
      // fail if the child deletes the file meanwhile.
      attemptSync(() => fs.unlinkSync(path), ignore);
      attemptSync(
        () => fs.rmdirSync(folder),
        () => attemptSync(() => fs.rmSync(folder, { recursive: true }), ignore),
      );
    },
  };
}

/**
 * An empty file that we hold open. The child can then delete it itself,
 * so that secrets in it do not stay on disk even if we are killed.
 */
export function createOpenTempFile(name: string): TempFile {
  const fs = builtin("node:fs");
  const { path, remove } = createTempFile(name, "utf8");
  let fd: number | undefined = attemptSync(
    () => fs.openSync(path, "wx+", 0o600),
    (error) => {
      remove();
      throw error;
    },
  );
  return {
    path,
    read() {
      if (fd === undefined) return undefined;
      const bytes = new Uint8Array(fs.fstatSync(fd).size);
      const length = bytes.length && fs.readSync(fd, bytes, 0, bytes.length, 0);
      return decodeUtf8(bytes.subarray(0, length));
    },
    remove() {
      if (fd !== undefined) fs.closeSync(fd);
      fd = undefined;
      remove();
    },
  };
}
