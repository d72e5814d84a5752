import type { FsHost } from "../../port/fs_host.ts";
import { attemptSync, ignore } from "../../port/os_error.ts";
import { builtin } from "./builtin.ts";

function readPartSync(
  path: string,
  offset: number,
  length: number,
): Uint8Array {
  const fs = builtin("node:fs");
  const bytes = new Uint8Array(length);
  const file = fs.openSync(path, "r");
  try {
    let done = 0;
    // The files of `/proc` come a page at a time.
    for (let count = 1; count > 0 && done < length; done += count) {
      count = fs.readSync(file, bytes, done, length - done, offset + done);
    }
    return bytes.subarray(0, done);
  } finally {
    fs.closeSync(file);
  }
}

async function readPart(
  path: string,
  offset: number,
  length: number,
): Promise<Uint8Array> {
  const bytes = new Uint8Array(length);
  const file = await builtin("node:fs").promises.open(path, "r");
  try {
    let done = 0;
    for (let count = 1; count > 0 && done < length; done += count) {
      count =
        (await file.read(bytes, done, length - done, offset + done)).bytesRead;
    }
    return bytes.subarray(0, done);
  } finally {
    await file.close();
  }
}

/** Content only adds to an answer, so whatever keeps us from it is no error. */
export const contentCalls: Pick<
  FsHost,
  "readHead" | "readHeadSync" | "readPart" | "readPartSync"
> = {
  readHead: (path, length) => readPart(path, 0, length).catch(ignore),
  readHeadSync: (path, length) =>
    attemptSync(() => readPartSync(path, 0, length), ignore),
  readPart: (...part) => readPart(...part).catch(ignore),
  readPartSync: (...part) => attemptSync(() => readPartSync(...part), ignore),
};
