import { inspect, readLink } from "../port/calls.ts";
import type { Task } from "../port/task.ts";
import type { ProbeState } from "./lookup.ts";
import { nameMayRun } from "./verdict.ts";

/** Reports a path that holds no file: it is missing, or a dangling link. */
function* absent(at: ProbeState, file: string): Task<void> {
  const { search: { host }, lookup, place: { prefix, source }, listing } = at;
  const path = prefix + listing.spelling(file);
  const target = listing.mayContain(file)
    ? yield* readLink(host, path)
    : undefined;
  if (target !== undefined) {
    return lookup.report(path, source, "dangling-link", target);
  }
  const stale = source.kind === "app-paths";
  lookup.report(prefix + file, source, stale ? "stale-app-path" : "missing");
}

/**
 * Reports files that Windows does not try, but which explain the miss: `npx.cmd` under `spawn` or
 * a PATHEXT without it, and a file such as `notes.txt` as it was typed.
 */
function* wrongExtension(at: ProbeState): Task<void> {
  const { search, lookup, place: { prefix, source }, listing } = at;
  const { basename, files } = lookup;
  if (search.syntax.hasModes) return;
  for (const file of [`${basename}.cmd`, `${basename}.bat`, basename]) {
    const needsShell = file !== basename && search.rulesName === "spawn" &&
      search.options.executable !== false;
    // Bun and Deno start batch files, but do not add their extensions to every name.
    const isNotAdded = needsShell && lookup.isPath &&
      !nameMayRun(search, basename);
    if (files.includes(file) || (nameMayRun(search, file) && !isNotAdded)) {
      continue;
    }
    const facts = listing.mayContain(file)
      ? yield* inspect(search.host, prefix + file)
      : undefined;
    if (facts?.kind !== "file") continue;
    const detail = needsShell ? "for spawn" : undefined;
    lookup.report(
      prefix + listing.spelling(file),
      source,
      "wrong-extension",
      detail,
    );
  }
}

export const MISS_REPORTER = { absent, wrongExtension };
