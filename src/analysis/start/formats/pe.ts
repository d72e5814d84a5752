import type { Task } from "../../../core/port/task.ts";
import {
  type Binary,
  type Contents,
  endsBefore,
  Fields,
  latin1,
  readRange,
} from "./binary.ts";

/** The machine types of Microsoft's "PE Format". */
const CPUS: Readonly<Record<number, string>> = {
  0x14c: "ia32",
  0x1c4: "arm",
  0x200: "ia64",
  0x8664: "x64",
  0xaa64: "arm64",
};

const PE = { kind: "binary", format: "PE" } as const;
const DOS_HEADER = 64, FILE_HEADER = 24, SECTION = 40, IS_DLL = 0x2000;

/** Where the last section ends in the file, less its padding. */
function endOfSections(table: Uint8Array): number {
  const fields = new Fields(table, "little");
  let end = 0;
  for (let at = 0; at < table.length; at += SECTION) {
    const length = Math.min(fields.at(at + 8, 4), fields.at(at + 16, 4));
    if (length > 0) end = Math.max(end, fields.at(at + 20, 4) + length);
  }
  return end;
}

/** A file that starts with `MZ`. */
export function* readPe(contents: Contents): Task<Binary> {
  if (endsBefore(contents, DOS_HEADER)) return { ...PE, truncated: "headers" };
  const start = new Fields(contents.head, "little").at(0x3c, 4);
  if (endsBefore(contents, start + FILE_HEADER)) {
    return { ...PE, truncated: "headers" };
  }
  const bytes = yield* readRange(contents, start, FILE_HEADER);
  if (!bytes) return PE;
  if (!latin1(bytes).startsWith("PE\0\0")) return { ...PE, format: "DOS" };
  const header = new Fields(bytes, "little");
  const cpu = CPUS[header.at(4, 2)];
  const known = {
    ...PE,
    cpus: cpu ? [cpu] : undefined,
    role: header.at(22, 2) & IS_DLL ? "a shared library" : undefined,
  };
  const tableAt = start + FILE_HEADER + header.at(20, 2);
  const length = header.at(6, 2) * SECTION;
  if (endsBefore(contents, tableAt + length)) {
    return { ...known, truncated: "headers" };
  }
  const table = yield* readRange(contents, tableAt, length);
  const cut = table && endsBefore(contents, endOfSections(table));
  return cut ? { ...known, truncated: "body" } : known;
}
