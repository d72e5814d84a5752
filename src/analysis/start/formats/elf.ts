import type { Task } from "../../../core/port/task.ts";
import { decodeUtf8 } from "../../../system/runtime/utf8.ts";
import {
  type Binary,
  type Contents,
  endsBefore,
  Fields,
  readRange,
} from "./binary.ts";

/** `e_machine`, from elf.h. */
const CPUS: Readonly<Record<number, string>> = {
  3: "ia32",
  8: "mips",
  20: "ppc",
  21: "ppc64",
  22: "s390x",
  40: "arm",
  43: "sparc64",
  62: "x64",
  183: "arm64",
  243: "riscv64",
  258: "loong64",
};

/** `e_type`. A program is 2, or 3 if it can be loaded anywhere. */
const ROLES: Readonly<Record<number, string>> = {
  1: "an object file",
  4: "a core dump",
};

const PT_LOAD = 1, PT_INTERP = 3;
const PAGE = 4096, PATH_MAX = 4096;

interface Segment {
  readonly type: number;
  readonly offset: number;
  readonly length: number;
}

/** Reads a program header. `word` is the size of an address, on which the fields' offsets depend. */
function segmentAt(table: Fields, at: number, word: 4 | 8): Segment {
  return {
    type: table.at(at, 4),
    offset: table.at(at + word, word),
    length: table.at(at + 4 * word, word),
  };
}

/** What is missing at the file's end. The kernel fills the last page with zeros, so only a missing page is sure to crash. */
function truncationOf(
  contents: Contents,
  segments: Segment[],
  sectionsEnd: number,
): Binary["truncated"] {
  const end = segments
    .filter(({ type, length }) => type === PT_LOAD && length > 0)
    .reduce((last, it) => Math.max(last, it.offset + it.length), 0);
  const lastPage = Math.floor((end - 1) / PAGE) * PAGE;
  if (endsBefore(contents, lastPage + 1)) return "body";
  return endsBefore(contents, Math.max(end, sectionsEnd)) ? "tail" : undefined;
}

export function* readElf(contents: Contents): Task<Binary> {
  const { head } = contents;
  const elf = { kind: "binary", format: "ELF" } as const;
  const word = head[4] === 1 ? 4 : 8;
  if (head.length < 40 + 3 * word) {
    return endsBefore(contents, 40 + 3 * word)
      ? { ...elf, truncated: "headers" }
      : elf;
  }
  const order = head[5] === 2 ? "big" : "little";
  const header = new Fields(head, order);
  const [type, machine] = [header.at(16, 2), header.at(18, 2)];
  const [entry, tableAt, sectionsAt] = [0, 1, 2].map((i) =>
    header.at(24 + i * word, word)
  );
  const [stride, count, sectionStride, sectionCount] = [0, 1, 2, 3]
    .map((i) => header.at(30 + 3 * word + 2 * i, 2));
  // Say no more of an implausible header: Linux ignores the bytes for class and order, so we may
  // have misread a file that runs.
  const coherent = type <= 4 && (ROLES[type] || stride === 8 + 6 * word);
  if (!coherent) return elf;
  const known = { ...elf, cpus: [CPUS[machine] ?? `CPU type ${machine}`] };
  if (ROLES[type]) return { ...known, role: ROLES[type] };

  const cut: Binary = { ...known, truncated: "headers" };
  if (endsBefore(contents, tableAt + stride * count)) return cut;
  const bytes = yield* readRange(contents, tableAt, stride * count);
  if (!bytes) return known;
  const table = new Fields(bytes, order);
  const segments = Array.from(
    { length: count },
    (_, i) => segmentAt(table, i * stride, word),
  );
  const interp = segments.find((it) => it.type === PT_INTERP);
  if (!interp && type === 3 && entry === 0) {
    return { ...known, role: "a shared library" };
  }
  if (interp && endsBefore(contents, interp.offset + interp.length)) return cut;
  const name = interp && interp.length <= PATH_MAX
    ? yield* readRange(contents, interp.offset, interp.length)
    : undefined;
  return {
    ...known,
    loader: name && decodeUtf8(name).split("\0")[0],
    truncated: truncationOf(
      contents,
      segments,
      sectionsAt + sectionStride * sectionCount,
    ),
  };
}
