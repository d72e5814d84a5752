/**
 * A directory's names by their loose key. A listing only ever rules a file
 * out; what it does not rule out is still probed.
 */
export type Listing = ReadonlyMap<string, readonly string[]>;

/** Equal for any two names that a file system may treat as one, by case or normalisation. */
export function looseKey(name: string): string {
  return /[^ -~]/.test(name)
    ? name.normalize("NFKD").toLowerCase().toUpperCase().toLowerCase()
      .replace(/[^ -~]/g, "")
    : name.toLowerCase();
}

/** Windows file systems also answer to `PROGRA~1`, and to a trailing dot or space. */
export function mayBeUnlisted(name: string): boolean {
  return /~|[. ]$/.test(name);
}

export function addTo<K, V>(groups: Map<K, V[]>, key: K, value: V): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}

export function toListing(
  names: readonly string[] | undefined,
): Listing | undefined {
  if (!names) return undefined;
  const listing = new Map<string, string[]>();
  for (const name of names) addTo(listing, looseKey(name), name);
  return listing;
}

export function mayHold(listing: Listing | undefined, file: string): boolean {
  return !listing || listing.has(looseKey(file)) || mayBeUnlisted(file);
}

/** A file's name as the directory spells it. */
export function listedSpelling(
  listing: Listing | undefined,
  file: string,
): string {
  const names = listing?.get(looseKey(file)) ?? [];
  const lower = file.toLowerCase();
  return names.includes(file)
    ? file
    : names.find((name) => name.toLowerCase() === lower) ?? file;
}

/** Listing a larger directory costs more than probing it for each extension. */
export const SMALL_DIRECTORY = 256;

/** With PATHEXT, one short listing replaces a dozen probes and skips a missing directory. */
export function worthListing(fileNames: readonly string[]): boolean {
  return fileNames.length > 3;
}
