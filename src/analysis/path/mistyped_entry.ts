/** PATH entries that are no directory, but that a small correction makes one. */

import { inspect } from "../../core/port/calls.ts";
import type { Task } from "../../core/port/task.ts";
import { type Search, withoutPrompts } from "../../core/resolver/search.ts";
import { isRunnable, nameMayRun } from "../../core/resolver/verdict.ts";
import { dirname, pathKey } from "../../core/rules/syntax.ts";
import { quoted } from "../../core/text/printable.ts";
import type { Entry } from "./entries.ts";
import type { MalformedEntry } from "./malformed_path.ts";

interface Mistake {
  readonly fault: string;
  readonly only?: "posix" | "windows";
  correct(text: string): string;
}

const MISTAKES: readonly Mistake[] = [
  { fault: "has white space around it", correct: (it) => it.trim() },
  // Windows' file properties put U+202A before a path that is copied from there.
  {
    fault: "holds an invisible character",
    correct: (it) => it.replace(/\p{Cf}/gu, ""),
  },
  {
    fault: "is in quotes",
    correct: (it) => it.replace(/^['\u2018\u201c](.*)['\u2019\u201d]$/s, "$1"),
  },
  {
    fault: "starts with the variable's name",
    correct: (it) => it.replace(/^(?:PATH)?=/i, ""),
  },
  {
    fault: "ends in a wildcard or a separator",
    correct: (it) => it.replace(/[\\/]\*(?:\.\w+)?$|[,;:]$/, ""),
  },
  {
    fault: "lacks its first slash",
    only: "posix",
    correct: (it) => it.replace(/^(?=\w[^/]*\/)/, "/"),
  },
  {
    fault: "has a backslash before a space",
    only: "posix",
    correct: (it) => it.replaceAll("\\ ", " "),
  },
  {
    fault: "is in the form of Git Bash",
    only: "windows",
    correct: (it) =>
      it.replace(
        /^\/([a-z])\/(.*)/is,
        (_, drive, rest) =>
          `${drive.toUpperCase()}:\\${rest.replaceAll("/", "\\")}`,
      ),
  },
];

function* correctionOf(
  search: Search,
  { text, directory, facts }: Entry,
): Task<[fault: string, meant: string] | undefined> {
  const { host, syntax } = search;
  if (
    facts && syntax.isAbsolute(text) && isRunnable(search, text, facts) &&
    nameMayRun(search, text)
  ) {
    return ["names a program, not its directory", dirname(syntax, directory!)];
  }
  if (facts || text.includes("\0")) return undefined;
  for (const { fault, only = syntax.platform, correct } of MISTAKES) {
    const meant = correct(text);
    if (
      only !== syntax.platform || meant === text || !syntax.isAbsolute(meant)
    ) continue;
    const path = syntax.resolve(meant, search)!;
    if ((yield* inspect(host, path))?.kind === "directory") {
      return [fault, meant];
    }
  }
}

function* mistypedEntry(
  given: Search,
  onPath: ReadonlySet<string>,
  entry: Entry,
): Task<MalformedEntry | undefined> {
  const search = withoutPrompts(given), { syntax } = search;
  const about = { code: "missing-entry", subject: entry.text } as const;
  const named = `the PATH entry ${quoted(entry.text)}`;
  if (!entry.facts && entry.text.endsWith("\r")) {
    const message =
      `${named} ends in a carriage return, since the file that sets PATH has Windows line ends`;
    const fix = "save that file with LF line ends";
    return {
      meant: [entry.text.trimEnd()],
      problem: { ...about, message, fix },
    };
  }
  const correction = yield* correctionOf(search, entry);
  if (!correction) return undefined;
  const [fault, meant] = correction;
  const key = pathKey(syntax, syntax.resolve(meant, search)!);
  const isOnPath = onPath.has(key);
  return {
    meant: isOnPath ? [] : [meant],
    problem: {
      ...about,
      message: `${named} ${fault}`,
      fix: isOnPath
        ? `remove it, since PATH has ${meant} already`
        : `write it as ${meant} where PATH is set`,
    },
  };
}

/** Returns a function that tells what is mistyped in one of these entries. */
export function mistypedEntryFinder(
  search: Search,
  entries: readonly Entry[],
): (entry: Entry) => Task<MalformedEntry | undefined> {
  const onPath = new Set(
    entries.map((it) => pathKey(search.syntax, it.directory ?? "")),
  );
  return (entry) => mistypedEntry(search, onPath, entry);
}
