import type { FileFacts } from "../../core/port/fs_host.ts";

/**
 * The result of `readDir` with a limit, on Bun and Deno: only whether the
 * directory exists. They read all of a directory even to return its first name,
 * and no lookup should pay for the size of `System32`.
 */
export function skippedListing(
  facts: FileFacts | undefined,
): string[] | undefined {
  return facts?.kind === "directory" ? undefined : [];
}
