/** Lower-case extensions with their dot, each once. `fallback` stands in for a value that has none. */
export function parsePathExt(
  value: string | readonly string[] = "",
  fallback: readonly string[] = [],
): readonly string[] {
  const extensions = new Set<string>();
  for (const item of typeof value === "string" ? value.split(";") : value) {
    const extension = item.trim().toLowerCase();
    // Skip an empty item, and one with a separator, which would lead into another directory.
    if (/^\.?$|[\\/\0]/.test(extension)) continue;
    extensions.add(extension.startsWith(".") ? extension : `.${extension}`);
  }
  return extensions.size > 0 ? [...extensions] : fallback;
}

export function endsInOneOf(
  name: string,
  extensions: readonly string[],
): boolean {
  const lower = name.toLowerCase();
  return extensions.some((extension) => lower.endsWith(extension));
}

/** The name with each extension appended, never swapped: `python3.11` finds `python3.11.exe`. */
export function withExtensions(
  name: string,
  asGiven: boolean,
  extensions: readonly string[],
): string[] {
  const names = extensions.map((extension) => name + extension);
  return asGiven ? [name, ...names] : names;
}

export function isBatchFile(path: string): boolean {
  return /\.(?:bat|cmd)$/i.test(path);
}
