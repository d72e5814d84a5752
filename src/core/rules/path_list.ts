const MAX_LENGTH = 1_048_576;
const MAX_ENTRIES = 65_536;

export function splitOnColons(text: string): string[] {
  return text.split(":");
}

/** Matches the first character that .NET takes for no white space. Node would need 0.4 ms at each import to parse `\P{White_Space}`. */
const AFTER_SPACE = /[^\s\x85]|\ufeff|$/;

/** CommandDiscovery.cs trims the start of each entry. Windows then ignores spaces at its end. */
export function splitAsPowerShell(
  text: string,
  separator: ":" | ";",
): string[] {
  return text.split(separator).map((entry) => {
    const start = entry.search(AFTER_SPACE);
    let end = entry.length;
    while (separator === ";" && entry[end - 1] === " ") end--;
    return entry.slice(start, end);
  });
}

/** cmd.exe: `"` toggles quoting anywhere, and a quoted `;` is part of the entry. */
export function splitAsCmd(text: string): string[] {
  const entries = [""];
  text.split('"').forEach((run, index) => {
    const pieces = index % 2 === 1 ? [run] : run.split(";");
    entries[entries.length - 1] += pieces[0];
    for (let i = 1; i < pieces.length; i++) entries.push(pieces[i]);
  });
  return entries;
}

/** libuv: only a quote that opens an entry protects `;`, and either end may lose one. */
export function splitAsLibuv(text: string): string[] {
  return Array.from(
    `;${text}`.matchAll(/;((?:"[^"]*|'[^']*)?[^;]*)/g),
    ([, entry]) => entry.replace(/^["']|["']$/g, ""),
  );
}

/** Splits a search path into entries. Throws if it is over the size limits. */
export function entriesOf(
  path: string | readonly string[],
  split: (text: string) => string[],
): readonly string[] {
  const length = typeof path === "string"
    ? path.length
    : path.reduce((sum, entry) => sum + entry.length, 0);
  if (length > MAX_LENGTH) {
    throw new RangeError(
      `The search path is ${length} characters long; the limit is 1 MiB (1,048,576)`,
    );
  }
  const entries = typeof path === "string" ? split(path) : path;
  if (entries.length > MAX_ENTRIES) {
    throw new RangeError(
      `The search path has ${entries.length} entries; the limit is 65,536`,
    );
  }
  return entries;
}

/** Directories as the text of a PATH. On POSIX one with a colon cannot be written, and is left out. */
export function joinEntries(
  directories: readonly string[],
  platform: "posix" | "windows",
): string {
  return platform === "windows"
    ? directories.map((it) => it.includes(";") ? `"${it}"` : it).join(";")
    : directories.filter((it) => !it.includes(":")).join(":");
}
