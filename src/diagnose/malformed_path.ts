/** A PATH that does not say what its author meant. */

import { givenPath } from "../resolver/places.ts";
import type { Search } from "../resolver/search.ts";
import type { Problem } from "../start/problem.ts";
import type { Entry } from "./entries.ts";

/** An entry that is no directory as it is read, and the directories that it was meant to be. */
export interface Garbled {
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
    message: `PATH is not set, so ${
      fallback
        ? `only the default ${fallback} is searched`
        : "no directory of it is searched"
    }`,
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

/** The pieces of PATH with a quote that nothing closes, by what cmd.exe leaves of each. */
function unpairedIn(search: Search): Map<string, string> {
  const path = givenPath(search);
  const isOdd = (it: string) => it.split('"').length % 2 === 0;
  const odd = typeof path === "string" && !search.syntax.hasModes && isOdd(path)
    ? path.split(";").filter(isOdd)
    : [];
  return new Map(odd.map((it) => [it.replaceAll('"', ""), it]));
}

function strayQuote(
  search: Search,
  { text, facts }: Entry,
  unpaired: Map<string, string>,
): Garbled | undefined {
  const { syntax } = search;
  const meant = text.replace(syntax.hasModes ? /^["']|["']$/g : /"/g, "").split(
    syntax.hasModes ? ":" : ";",
  );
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
  return {
    meant,
    problem: {
      code: "stray-quote",
      subject: text,
      message: `PATH has a stray quote at ${
        written ?? (kept ? text : meant[0])
      }, which ${effect}`,
      fix: "delete the quote where PATH is set, and keep the directories",
    },
  };
}

function wrongSeparator(
  search: Search,
  { text, facts }: Entry,
): Garbled | undefined {
  const [right, wrong] = search.syntax.hasModes
    ? [":", /;(?=\/)/]
    : [";", /[:,](?=[a-z]:\\)/i];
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

/** A runtime puts U+FFFD in place of the bytes that it cannot decode. */
function undecodable({ text, directory, facts }: Entry): Garbled | undefined {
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

/** Recognises the garbled entries of one search path. */
export function garbleFinder(
  search: Search,
): (entry: Entry) => Garbled | undefined {
  const unpaired = unpairedIn(search);
  return (entry) =>
    undecodable(entry) ?? strayQuote(search, entry, unpaired) ??
      wrongSeparator(search, entry);
}
