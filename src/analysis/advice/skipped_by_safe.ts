import type { Task } from "../../core/port/task.ts";
import { findCandidates } from "../../core/resolver/find.ts";
import type { Search } from "../../core/resolver/search.ts";
import { type Problem, withHints } from "../problems/problem.ts";

/** The program in an empty or relative PATH entry, if the option `safe` kept the lookup from it. */
export function* skippedBySafe(
  search: Search,
  name: string,
): Task<Problem | undefined> {
  if (!search.options.safe) return undefined;
  const unsafe = search.with({
    safe: false,
    implicitCwd: false,
    appPaths: false,
  });
  const { path, source } = (yield* findCandidates(unsafe, name, "first"))
    .find((it) => it.verdict === "match") ?? {};
  if (!path || source?.kind !== "path") return undefined;
  const entry = source.entry
    ? `the relative PATH entry ${source.entry}`
    : "an empty PATH entry";
  return withHints(
    {
      code: "skipped-by-safe",
      subject: path,
      message:
        `the option safe passed over ${path}, because ${entry} depends on the current directory`,
      fix: "if you trust that file, give its path, or make the entry absolute",
    },
    /^(?:\.[\\/])?node_modules[\\/]\.bin[\\/]?$/.test(source.entry) &&
      "in code, pass localBins: true",
  );
}
