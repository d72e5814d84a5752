/** Reads part of a file. Content only adds detail to an answer, so a file that cannot be read gives `undefined`. */

import type { FileHandle } from "node:fs/promises";
import {
  attemptSync,
  ignore,
  throwIfOutOfResources,
} from "../../core/port/os_error.ts";
import { builtin } from "../../system/runtime/builtin.ts";

export function readBytesSync(
  path: string,
  offset: number,
  length: number,
): Uint8Array | undefined {
  const fs = builtin("node:fs");
  const bytes = new Uint8Array(length);
  let file: number | undefined, done = 0;
  try {
    file = fs.openSync(path, "r");
    // The files of `/proc` come a page at a time.
    for (let count = 1; count > 0 && done < length; done += count) {
      count = fs.readSync(file, bytes, done, length - done, offset + done);
    }
    return bytes.subarray(0, done);
  } catch (error) {
    return throwIfOutOfResources(error);
  } finally {
    if (file !== undefined) attemptSync(() => fs.closeSync(file!), ignore);
  }
}

export async function readBytes(
  path: string,
  offset: number,
  length: number,
): Promise<Uint8Array | undefined> {
  const bytes = new Uint8Array(length);
  let file: FileHandle | undefined, done = 0;
  try {
    file = await builtin("node:fs").promises.open(path, "r");
    for (let count = 1; count > 0 && done < length; done += count) {
      count =
        (await file.read(bytes, done, length - done, offset + done)).bytesRead;
    }
    return bytes.subarray(0, done);
  } catch (error) {
    return throwIfOutOfResources(error);
  } finally {
    await file?.close().catch(ignore);
  }
}
