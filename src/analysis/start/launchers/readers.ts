/** The text that tells what a launcher runs. Each reader gives a character for each byte, or `undefined` for a file of another kind. */

import { inspect, readPart } from "../../../core/port/calls.ts";
import type { Task } from "../../../core/port/task.ts";
import type { Search } from "../../../core/resolver/search.ts";
import { encodeUtf8 } from "../../../system/runtime/utf8.ts";
import { Fields, latin1 } from "../formats/binary.ts";

export type Reader = (search: Search, path: string) => Task<string | undefined>;

/** Enough for a launcher of pnpm's, with its long NODE_PATH. */
const MAX_TEXT = 16_384;

/** The start of a script. */
export const readScript: Reader = function* ({ host, syntax }, path) {
  const windows = syntax.platform === "windows";
  if (windows && !/\.(?:bat|cmd|ps1)$/i.test(path)) return undefined;
  const head = yield* readPart(host, path, 0, MAX_TEXT);
  if (!head || (!windows && latin1(head.subarray(0, 2)) !== "#!")) return;
  return latin1(head);
};

function isExe({ syntax }: Search, path: string): boolean {
  return syntax.platform === "windows" && /\.exe$/i.test(path);
}

/** The version of the `.bunx` format, which is in the upper 13 bits of its last two bytes. */
const BUNX_VERSION = 5478;

/** The `x.bunx` beside Bun's `x.exe`. The file itself is in UTF-16. */
export const readBunx: Reader = function* (search, path) {
  if (!isExe(search, path)) return undefined;
  const { host } = search, bunx = path.replace(/\w+$/, "bunx");
  if ((yield* inspect(host, bunx, /* unlikely */ true))?.kind !== "file") {
    return;
  }
  const bytes = (yield* readPart(host, bunx, 0, MAX_TEXT)) ?? new Uint8Array();
  const fields = new Fields(bytes, "little");
  const units = Array.from(
    { length: bytes.length / 2 },
    (_, index) => fields.at(2 * index, 2),
  );
  return units.at(-1)! >> 3 === BUNX_VERSION
    ? latin1(encodeUtf8(String.fromCharCode(...units)))
    : undefined;
};

/** The length of the record that ends a zip, and of the longest `#!` line that pip's launcher reads. */
const ZIP_END = 22, MAX_LINE = 260;

/** What lies around the start of the zip that an `.exe` ends with. */
export const readAroundZip: Reader = function* (search, path) {
  if (!isExe(search, path)) return undefined;
  const { host } = search;
  const endAt = ((yield* inspect(host, path))?.size ?? 0) - ZIP_END;
  const end = endAt > 0 && (yield* readPart(host, path, endAt, ZIP_END));
  if (!end || !latin1(end).startsWith("PK\x05\x06")) return undefined;
  // The record has the size of the zip's index, and the offset of that index from the zip's start.
  const fields = new Fields(end, "little");
  const start = endAt - fields.at(12, 4) - fields.at(16, 4);
  const from = Math.max(start - MAX_LINE, 0);
  const around = yield* readPart(host, path, from, 2 * MAX_LINE);
  return around && latin1(around);
};
