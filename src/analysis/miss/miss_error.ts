import { nameList } from "../../core/input/names.ts";
import type { Task } from "../../core/port/task.ts";
import type { Candidate } from "../../core/resolver/lookup.ts";
import type { Search } from "../../core/resolver/search.ts";
import {
  describeCandidate,
  findNearMisses,
  notFoundText,
  WhichError,
} from "../../core/resolver/which_error.ts";
import { printable } from "../../core/text/printable.ts";
import { withMessage } from "../../core/util/errors.ts";
import type { InstallFinder } from "../advice/find_installed.ts";
import { explainMisses } from "./alternatives.ts";

/** What the error for a miss says. */
export interface MissReport {
  readonly message: string;
  readonly nearMisses?: readonly Candidate[];
}

/** The error with that message. Create it near the caller: deep in a task, its stack trace would lack the caller's own line. */
export function missError(
  command: string | readonly string[],
  { message, nearMisses }: MissReport,
): WhichError {
  return withMessage(new WhichError(command, nearMisses), message);
}

/** The cause and the fix that `explain` gives first, for names that were not found. */
export function* reportMiss(
  given: Search,
  finder: InstallFinder,
  command: string | readonly string[],
): Task<MissReport> {
  // Leave App Paths to the finder, so that the registry is read at most once.
  const search = given.with({ appPaths: false });
  const nearMisses = yield* findNearMisses(search, command);
  const { problems } = yield* explainMisses(search, finder, nameList(command));
  // An excluded match has no problem. It is the cause, unless another file of the name has one.
  const [cause] = problems;
  const excluded = !nearMisses.some(({ path }) => path === cause?.subject) &&
    nearMisses.find(({ verdict }) => verdict === "excluded");
  const why = excluded
    ? printable(describeCandidate(excluded))
    : finder.lineFor(cause);
  return { message: `${notFoundText(command)}: ${why}`, nearMisses };
}
