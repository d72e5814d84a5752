import type { Task } from "../../core/port/task.ts";
import { skippedInRelativeEntry } from "../../core/resolver/skipped.ts";
import { type Problem, withHints } from "../problems/problem.ts";
import type { InstallFinder } from "./find_installed.ts";

/** The program in a relative PATH entry, if the option `safe` kept the lookup from it. */
export function* skippedBySafe(
  { search, advisesDeveloper }: InstallFinder,
  name: string,
): Task<Problem | undefined> {
  const { path, source } = (yield* skippedInRelativeEntry(search, [name])) ??
    {};
  if (!path || source?.kind !== "path") return undefined;
  return withHints(
    {
      code: "skipped-by-safe",
      subject: path,
      message:
        `${path} was skipped, because the relative PATH entry ${source.entry} depends on the current directory`,
      fix: "if you trust that file, give its path, or make the entry absolute",
    },
    advisesDeveloper &&
      /^(?:\.[\\/])?node_modules[\\/]\.bin[\\/]?$/.test(source.entry) &&
      "in code, pass localBins: true",
  );
}
