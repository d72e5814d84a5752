import { inspect, readDir } from "../port/calls.ts";
import type { FsHost } from "../port/fs_host.ts";
import type { Task } from "../port/task.ts";
import { addToGroup } from "../util/groups.ts";

/** The most names that a lookup lists. A larger directory is cheaper to probe for each extension. */
const SMALL_DIRECTORY = 256;

/** Matches what a file system may skip in a name, and what stands for bytes that are not Unicode. */
let ignored: RegExp | undefined;

/** Equal for any two names that a file system may treat as one, by case or normalisation. */
export function looseKey(name: string): string {
  if (!/[^ -~]/.test(name)) return name.toLowerCase();
  // A literal would cost every import 0.4 ms on Node, which looks up Unicode properties as it parses.
  ignored ??= new RegExp("[\\p{DI}\\p{Cs}\\ufffd]", "gu");
  return name.replace(ignored, "").normalize("NFKD")
    .toLowerCase().toUpperCase().toLowerCase().normalize("NFKD");
}

/** Whether a file may exist though no listing shows this name, as `PROGRA~1` or a trailing dot or space does on Windows. */
export function mayBeUnlisted(name: string): boolean {
  return /~|[. ]$/.test(name);
}

/** A directory's names. It only ever rules a file out: what it leaves is still inspected. */
export class Listing {
  /** Absent if the directory was not listed. */
  readonly names: readonly string[] | undefined;
  private byKey: Map<string, string[]> | undefined;

  constructor(names: readonly string[] | undefined) {
    this.names = names;
  }

  mayContain(file: string): boolean {
    return !this.names || this.namesLike(file).length > 0 ||
      mayBeUnlisted(file);
  }

  /** A file's name as the directory spells it. */
  spelling(file: string): string {
    const names = this.namesLike(file);
    if (names.includes(file)) return file;
    const lower = file.toLowerCase();
    return names.find((name) => name.toLowerCase() === lower) ?? file;
  }

  private namesLike(file: string): readonly string[] {
    if (!this.names) return [];
    if (!this.byKey) {
      this.byKey = new Map();
      for (const name of this.names) {
        addToGroup(this.byKey, looseKey(name), name);
      }
    }
    return this.byKey.get(looseKey(file)) ?? [];
  }
}

export const UNLISTED: Listing = new Listing(undefined);

export function* listDirectory(
  host: FsHost,
  directory: string,
  limit?: number,
): Task<Listing> {
  const names = yield* readDir(host, directory, limit);
  // Treat an empty directory as unlisted: a file system that makes files on demand lists none.
  const onDemand = names?.length === 0 && (yield* inspect(host, directory));
  return onDemand ? UNLISTED : new Listing(names);
}

/** Whether to list a directory first. With PATHEXT, one short listing replaces a dozen calls. */
export function worthListing(files: readonly string[]): boolean {
  return files.length > 3;
}

export function listIfSmall(host: FsHost, directory: string): Task<Listing> {
  return listDirectory(host, directory, SMALL_DIRECTORY);
}
