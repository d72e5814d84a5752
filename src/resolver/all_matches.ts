import { fileIdentity } from "../port/calls.ts";
import type { FileFacts } from "../port/fs_host.ts";
import type { Task } from "../port/task.ts";
import { spellingKey } from "../rules/syntax.ts";
import type { Search } from "./search.ts";

/** The matches so far of a lookup that goes on past its first. */
export class AllMatches {
  private readonly seen = new Set<string>();

  /** Adds a match, and tells whether it is a duplicate. */
  *repeats(search: Search, path: string, facts: FileFacts): Task<boolean> {
    const key = search.options.unique
      ? yield* fileIdentity(search.host, path, facts)
      : spellingKey(search.rules.syntax, path);
    const known = this.seen.has(key);
    this.seen.add(key);
    return known;
  }
}
