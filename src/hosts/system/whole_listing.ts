import type { FileFacts } from "../../port/fs_host.ts";

/**
 * For a runtime that reads a whole directory even to return its first name:
 * a limited listing only says whether the directory exists, so that a lookup
 * never pays for the size of `System32`.
 */
export function unread(facts: FileFacts | undefined): string[] | undefined {
  return facts?.kind === "directory" ? undefined : [];
}
