/** PATH entries that are no directory, but that a small correction makes one. */

import { clashingCommand } from "../analysis/advice/clash.ts";
import {
  describeDistrust,
  distrustOfDirectory,
} from "../analysis/installs/trust.ts";
import { inspect } from "../core/port/calls.ts";
import type { Task } from "../core/port/task.ts";
import { type Search, withoutPrompts } from "../core/resolver/search.ts";
import { isRunnable, nameMayRun } from "../core/resolver/verdict.ts";
import { dirname, pathKey } from "../core/rules/syntax.ts";
import type { Problem } from "../analysis/problems/problem.ts";
import { quoted } from "../core/text/printable.ts";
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

/**
 * Checks a fix that brings directories onto PATH at this entry. One that we do not trust must stay
 * off it. If they would hide a command of a later entry, they must go to the end instead.
 */
export function* withHarmlessFix(
  search: Search,
  entries: readonly Entry[],
  index: number,
  { problem, meant }: MalformedEntry,
): Task<Problem> {
  const later = entries.slice(index + 1).flatMap((it) => it.directory ?? []);
  const directories = meant.filter(search.syntax.isAbsolute);
  for (const directory of directories.filter((it) => !it.includes("\0"))) {
    const distrust = yield* distrustOfDirectory(
      withoutPrompts(search),
      directory,
    );
    if (!distrust) continue;
    const why = describeDistrust(distrust);
    return { ...problem, fix: `leave ${directory} off PATH, since ${why}` };
  }
  for (const directory of directories) {
    const hidden = yield* clashingCommand(
      search,
      directory,
      later.filter((it) => it !== directory),
    );
    if (!hidden) continue;
    return {
      ...problem,
      fix:
        `${problem.fix}; move it to the end, or it will hide the ${hidden} that runs now`,
    };
  }
  return problem;
}

export function* mistypedEntry(
  given: Search,
  entries: readonly Entry[],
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
  const isOnPath = entries.some(({ directory }) =>
    directory && pathKey(syntax, directory) === key
  );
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
