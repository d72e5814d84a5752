function decodeUtf16(bytes: Uint8Array): string {
  return new TextDecoder("utf-16le").decode(bytes);
}

/** A string value, or an expandable one, which is written as the hex of its UTF-16. */
function decodeValue(data: string): string | undefined {
  if (data.startsWith('"')) {
    return data.slice(1, data.lastIndexOf('"')).replace(/\\(["\\])/g, "$1");
  }
  const [, hex] = /^hex\([12]\):(.*)/.exec(data) ?? [];
  if (hex === undefined) return undefined;
  const bytes = Uint8Array.from(hex.split(","), (byte) => parseInt(byte, 16));
  return decodeUtf16(bytes).split("\0")[0];
}

/** The default value of each key directly under `App Paths`, from a file that `reg export` wrote. */
export function parseAppPaths(file: Uint8Array): Record<string, string> {
  const text = decodeUtf16(file);
  if (!text.startsWith("Windows Registry Editor")) {
    throw new Error("reg.exe exported a file in an unknown format");
  }
  const values: [string, string][] = [];
  let key: string | undefined;
  for (const line of text.replace(/,\\\r?\n */g, ",").split(/\r?\n/)) {
    if (line.startsWith("[")) key = /\\App Paths\\([^\\]+)\]$/i.exec(line)?.[1];
    else if (key !== undefined && line.startsWith("@=")) {
      const value = decodeValue(line.slice(2));
      if (value !== undefined) values.push([key, value]);
    }
  }
  return Object.fromEntries(values);
}
