/** Matches a key in brackets, or a value: its name, and then a string or the hex of an expandable string. */
const LINE =
  /^\[(.*)\]|^(?:@|"((?:[^"\\]|\\.)*)")=(?:"((?:[^"\\]|\\.)*)"|hex\(([12])\):(.*))/gm;

/** Windows writes a line break as it is, and Wine as an escape. */
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", r: "\r" };

function unescape(text: string): string {
  return text.replace(/\\(.)/g, (_, char) => ESCAPES[char] ?? char);
}

function fromUtf16Hex(hex: string): string {
  return hex.replace(
    /(\w\w),(\w\w),?/g,
    (_, low, high) => String.fromCharCode(parseInt(high + low, 16)),
  ).split("\0")[0];
}

/** A string value of the registry. A key's default value has the name `""`. */
export interface RegistryValue {
  readonly key: string;
  readonly name: string;
  readonly value: string;
  /** Whether it is a `REG_EXPAND_SZ`, in which Windows expands `%NAME%`. */
  readonly expands: boolean;
}

/** The string values in the text that `reg export` wrote. */
export function parseRegFile(text: string): RegistryValue[] {
  if (!/^\ufeff?Windows Registry Editor/.test(text)) {
    throw new Error("reg.exe exported a file in an unknown format");
  }
  const values: RegistryValue[] = [];
  let key = "";
  const joined = text.replace(/,\\\r?\n */g, ",");
  for (const [, opened, name = "", plain, type, hex] of joined.matchAll(LINE)) {
    if (opened !== undefined) key = opened;
    else {
      const value = plain === undefined ? fromUtf16Hex(hex) : unescape(plain);
      values.push({ key, name: unescape(name), value, expands: type === "2" });
    }
  }
  return values;
}

/** The default value of each key directly under `App Paths`. */
export function appPathsIn(values: RegistryValue[]): Record<string, string> {
  return Object.fromEntries(values.flatMap(({ key, name, value }) => {
    const [, program] = /\\App Paths\\([^\\]+)$/i.exec(key) ?? [];
    return program && name === "" ? [[program, value]] : [];
  }));
}
