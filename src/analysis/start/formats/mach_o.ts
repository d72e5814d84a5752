import type { Task } from "../../../core/port/task.ts";
import {
  type Binary,
  type Contents,
  endsBefore,
  Fields,
  readRange,
} from "./binary.ts";

/** `cpu_type_t`, from mach/machine.h. */
const CPUS: Readonly<Record<number, string>> = {
  0x7: "ia32",
  0xc: "arm",
  0x12: "ppc",
  0x100_0007: "x64",
  0x100_000c: "arm64",
  0x100_0012: "ppc64",
};

/** `filetype`, from mach-o/loader.h. */
const ROLES: Readonly<Record<number, string>> = {
  1: "an object file",
  6: "a shared library",
  8: "a plug-in",
};

const MACH_O = { kind: "binary", format: "Mach-O" } as const;
const HEADER_LENGTH = 32, LC_SEGMENT_64 = 0x19;

function cpuName(type: number): string {
  return CPUS[type] ?? `CPU type ${type}`;
}

/** Where the last segment ends in the file. */
function endOfSegments(commands: Uint8Array): number {
  const fields = new Fields(commands, "little");
  let end = 0;
  for (
    let at = 0;
    at < commands.length;
    at += Math.max(8, fields.at(at + 4, 4))
  ) {
    if (fields.at(at, 4) !== LC_SEGMENT_64) continue;
    end = Math.max(end, fields.at(at + 40, 8) + fields.at(at + 48, 8));
  }
  return end;
}

export function* readMachO(contents: Contents): Task<Binary> {
  const { head } = contents;
  if (endsBefore(contents, HEADER_LENGTH)) {
    return { ...MACH_O, truncated: "headers" };
  }
  const header = new Fields(head, head[0] === 0xfe ? "big" : "little");
  const known = {
    ...MACH_O,
    cpus: [cpuName(header.at(4, 4))],
    role: ROLES[header.at(12, 4)],
  };
  const length = header.at(20, 4);
  if (endsBefore(contents, HEADER_LENGTH + length)) {
    return { ...known, truncated: "headers" };
  }
  const commands = yield* readRange(contents, HEADER_LENGTH, length);
  const cut = commands && endsBefore(contents, endOfSegments(commands));
  return cut ? { ...known, truncated: "body" } : known;
}

/** A universal binary: a table of whole programs, one for each CPU. */
export function readUniversal(contents: Contents): Binary {
  const table = new Fields(contents.head, "big");
  const word = contents.head[3] === 0xbf ? 8 : 4;
  const stride = word === 8 ? 32 : 20;
  const starts = Array.from(
    { length: table.at(4, 4) },
    (_, i) => 8 + i * stride,
  );
  if (endsBefore(contents, 8 + starts.length * stride)) {
    return { ...MACH_O, truncated: "headers" };
  }
  const isCut = starts.some((at) =>
    endsBefore(contents, table.at(at + 8, word) + table.at(at + 8 + word, word))
  );
  const cpus = starts.map((at) => cpuName(table.at(at, 4)));
  // macOS refuses the file even if this machine's program is whole (`fatfile_validate_fatarches` in mach_fat.c).
  return { ...MACH_O, cpus, ...isCut && { truncated: "body" } };
}
