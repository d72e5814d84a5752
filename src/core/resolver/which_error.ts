import { nameList } from "../input/names.ts";
import type { Task } from "../port/task.ts";
import { isBatchFile } from "../rules/path_ext.ts";
import { printable, quoted } from "../text/printable.ts";
import { brand, isInstance } from "../util/errors.ts";
import { findCandidates, findFirst } from "./find.ts";
import type { HitCache } from "./hit_cache.ts";
import type { Candidate } from "./lookup.ts";
import type { Search } from "./search.ts";
import { skippedInCwd } from "./skipped.ts";
import type { Verdict } from "./verdict.ts";

const PHRASES: Readonly<Record<Verdict, string>> = {
  "match": "would run",
  "missing": "does not exist",
  "not-executable": "is not executable",
  "directory": "is a directory",
  "not-regular": "is not a regular file",
  "dangling-link": "is a dangling link to",
  "wrong-extension": "has no runnable extension",
  "skipped": "is in the current directory, so you must ask for it as",
  "excluded": "is excluded",
  "duplicate": "is a duplicate of an earlier match",
  "stale-app-path": "is named by App Paths but does not exist",
  "registry-unreadable": "could not be read:",
};

const MAX_NAMED = 5;

/** A candidate and its verdict as a clause, not escaped for a terminal. */
export function describeCandidate(candidate: Candidate): string {
  const { path, verdict, detail } = candidate;
  return `${path} ${PHRASES[verdict]}${detail ? ` ${detail}` : ""}`;
}

export const USE_TOOL =
  "start it with tool() from which-ts/run, which quotes for cmd.exe";

/** The near misses among the candidates, in search order. A batch file goes first, since it is what a terminal runs. */
export function nearMissesIn(candidates: readonly Candidate[]): Candidate[] {
  const rank = ({ verdict, path }: Candidate) =>
    verdict === "wrong-extension" && isBatchFile(path) ? 0 : 1;
  return candidates
    .filter(({ verdict }) => verdict !== "match" && verdict !== "missing")
    .sort((a, b) => rank(a) - rank(b));
}

export function quotedNames(command: string | readonly string[]): string {
  return [command].flat().map(quoted).join(" or ") || "(no name given)";
}

export function notFoundText(command: string | readonly string[]): string {
  return `Command not found: ${quotedNames(command)}`;
}

/** A name that means the same in every shell without quotes, and that is no option. */
const PLAIN_NAME = /^[\w./][\w./+-]{0,299}$/;

/** The command that explains these names. We do not know the user's shell here, so a name that needs quotes gets the function instead. */
function howToExplain(command: string | readonly string[]): string {
  const names = [command].flat();
  return names.length > 0 && names.every((it) => PLAIN_NAME.test(it))
    ? `\`which-ts --explain ${names.join(" ")}\``
    : "explain() from which-ts/diagnose";
}

function messageFor(
  command: string | readonly string[],
  nearMisses: readonly Candidate[],
): string {
  const [first] = nearMisses;
  const notFound = notFoundText(command), explain = howToExplain(command);
  if (!first) {
    const isPath = [command].flat().some((it) => /[\\/]/.test(it));
    const guess = isPath ? "" : "It may be misspelt, or installed off PATH; ";
    return `${notFound}. ${guess}${explain} shows the cause.`;
  }
  const clauses = nearMisses.slice(0, MAX_NAMED).map(describeCandidate);
  if (nearMisses.length > MAX_NAMED) {
    clauses.push(`and ${nearMisses.length - MAX_NAMED} more`);
  }
  const found = `${notFound} (${printable(clauses.join("; "))}).`;
  // The command line searches as the launcher does, so it has no miss to explain.
  if (first.verdict === "skipped") return found;
  const advice = first.verdict === "wrong-extension" && first.detail
    ? `It needs a shell: ${USE_TOOL}`
    : `${explain} shows the fix`;
  return `${found} ${advice}.`;
}

/**
 * No file would run for a command.
 *
 * @example
 * ```ts
 * import { WhichError, whichOrThrow } from "which-ts";
 *
 * try {
 *   await whichOrThrow("no-such-command");
 * } catch (error) {
 *   if (!(error instanceof WhichError)) throw error;
 *   console.log(error.code, error.nearMisses);
 * }
 * ```
 */
export class WhichError extends Error {
  /** The class's name. */
  override readonly name: "WhichError" = "WhichError";
  /** The code that a failed `spawn` has too. */
  readonly code: "ENOENT" = "ENOENT";
  /** The name, or the list of alternatives, as it was asked for. */
  readonly command: string | readonly string[];
  /** What was found in its place, in search order, but a skipped file or a batch file first. */
  readonly nearMisses: readonly Candidate[];

  /** Builds the message from the command and its near misses. */
  constructor(
    command: string | readonly string[],
    nearMisses: readonly Candidate[] = [],
  ) {
    super(messageFor(command, nearMisses));
    this.command = command;
    this.nearMisses = nearMisses;
    brand(this, "WhichError");
  }

  /** Makes `instanceof` hold across entry points and module formats. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return isInstance(value, "WhichError", this, WhichError);
  }
}

/** The near misses of names that were not found. */
export function* findNearMisses(
  search: Search,
  command: string | readonly string[],
): Task<Candidate[]> {
  const nearMisses: Candidate[][] = [];
  for (const name of new Set(nameList(command))) {
    const skipped = yield* skippedInCwd(search, name);
    if (skipped) {
      nearMisses.push([{
        ...skipped,
        verdict: "skipped",
        detail: `./${name}`,
      }]);
    }
    nearMisses.push(nearMissesIn(yield* findCandidates(search, name, "first")));
  }
  return nearMisses.flat();
}

/** The first match, or a `WhichError` with the near misses. */
export function* findOrThrow(
  search: Search,
  command: string | readonly string[],
  cache?: HitCache,
): Task<string> {
  const path = yield* findFirst(search, nameList(command), cache);
  if (path !== undefined) return path;
  throw new WhichError(command, yield* findNearMisses(search, command));
}
