/** Faults in the text of PATH: unset, empty, stray quotes, wrong separators, or bytes that are not UTF-8. */

import { givenPath } from "../../core/resolver/places.ts";
import type { Search } from "../../core/resolver/search.ts";
import type { Problem } from "../problems/problem.ts";
import type { Entry } from "./entries.ts";

/** A malformed entry's problem, and the directories that its author meant. */
export interface MalformedEntry {
  readonly problem: Problem;
  readonly meant: readonly string[];
}

export function isPathUnset(search: Search): boolean {
  return givenPath(search) === undefined;
}

export function unsetProblem(entries: readonly Entry[]): Problem {
  const fallback = entries.map(({ text }) => text).join(":");
  return {
    code: "path-unset",
    subject: "PATH",
    message: fallback
      ? `PATH is not set, so only the default ${fallback} is searched`
      : "PATH is not set, so no directory of it is searched",
    fix: "set PATH; a program that passes its own env must copy PATH into it",
  };
}

export function emptyProblem(): Problem {
  return {
    code: "path-unset",
    subject: "PATH",
    message: "PATH is set to nothing",
    fix: "set PATH to the directories that hold your programs",
  };
}

/** Maps each `;`-separated piece of PATH that has an unclosed quote from its unquoted text to its text as written. */
function unpairedIn(search: Search): Map<string, string> {
  const path = givenPath(search);
  const isOdd = (it: string) => it.split('"').length % 2 === 0;
  const windows = search.syntax.platform === "windows";
  const odd = windows && typeof path === "string" && isOdd(path)
    ? path.split(";").filter(isOdd)
    : [];
  return new Map(odd.map((it) => [it.replaceAll('"', ""), it]));
}

function strayQuote(
  search: Search,
  { text, facts }: Entry,
  unpaired: Map<string, string>,
): MalformedEntry | undefined {
  const { syntax } = search;
  const quotes = syntax.platform === "posix" ? /^["']|["']$/g : /"/g;
  const meant = text.replace(quotes, "").split(syntax.delimiter);
  const swallows = !facts && meant.slice(1).some(syntax.isAbsolute);
  // A quoted directory may really have a semicolon in its name.
  const written = facts && meant.length > 1
    ? undefined
    : unpaired.get(meant[0]);
  const kept = !facts && meant.join(";") !== text;
  if (!swallows && !kept && written === undefined) return undefined;
  const effect = swallows
    ? `makes one entry of it and ${meant.slice(1).filter(Boolean).join(", ")}`
    : kept
    ? "counts as part of the directory's name"
    : "may swallow the entries that follow";
  const at = written ?? (kept ? text : meant[0]);
  return {
    meant,
    problem: {
      code: "stray-quote",
      subject: text,
      message: `PATH has a stray quote at ${at}, which ${effect}`,
      fix: "delete the quote where PATH is set, and keep the directories",
    },
  };
}

function wrongSeparator(
  search: Search,
  { text, facts }: Entry,
): MalformedEntry | undefined {
  const { platform, delimiter: right } = search.syntax;
  const wrong = platform === "posix" ? /;(?=\/)/ : /[:,](?=[a-z]:\\)/i;
  const meant = text.split(wrong);
  return facts || meant.length === 1 ? undefined : {
    meant,
    problem: {
      code: "wrong-separator",
      subject: text,
      message:
        `the PATH entry ${text} is several directories, but only "${right}" separates them`,
      fix: `write it as ${meant.join(right)} where PATH is set`,
    },
  };
}

/** An entry whose bytes are not UTF-8. The runtime has put U+FFFD in their place. */
function undecodable(
  { text, directory, facts }: Entry,
): MalformedEntry | undefined {
  return facts || !directory?.includes("\ufffd") ? undefined : {
    meant: [],
    problem: {
      code: "undecodable-entry",
      subject: text,
      message:
        `the name of ${directory} is not UTF-8, so JavaScript cannot look in it, though a shell can`,
      fix: "rename the directory, or reach it through a link with a UTF-8 name",
    },
  };
}

/** Returns a function that tells what is malformed about an entry of this search path. */
export function malformedEntryFinder(
  search: Search,
): (entry: Entry) => MalformedEntry | undefined {
  const unpaired = unpairedIn(search);
  return (entry) =>
    undecodable(entry) ?? strayQuote(search, entry, unpaired) ??
      wrongSeparator(search, entry);
}
