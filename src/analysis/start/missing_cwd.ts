import { inspect } from "../../core/port/calls.ts";
import { canRead } from "../../core/port/permissions.ts";
import type { Task } from "../../core/port/task.ts";
import { type Search, withoutPrompts } from "../../core/resolver/search.ts";
import { quoted } from "../../core/text/printable.ts";
import type { Problem } from "../problems/problem.ts";

/** A problem if no program can start in the directory of the option `cwd`. `spawn` blames the program for that. */
export function* missingCwdProblem(given: Search): Task<Problem | undefined> {
  const { cwd } = given.options;
  if (!cwd) return undefined;
  const search = withoutPrompts(given), { host, syntax } = search;
  const directory = search.cwd();
  if (!canRead(host, directory ?? ".")) return undefined;
  const facts = directory ? yield* inspect(host, directory) : undefined;
  const problem = (fault: string, fix: string): Problem => ({
    code: "missing-cwd",
    subject: directory ?? cwd,
    message: `its cwd ${quoted(cwd)} ${fault}`,
    fix,
  });
  if (facts?.kind === "directory") {
    return facts.executable || !syntax.hasModes ? undefined : problem(
      "is a directory that you may not enter",
      "get search permission on it, or correct the option cwd",
    );
  }
  return cwd.startsWith("~")
    ? problem(
      "is not a directory, since only a shell expands ~",
      "in the option cwd, put os.homedir() in place of ~",
    )
    : problem("is not a directory", "create it, or correct the option cwd");
}
