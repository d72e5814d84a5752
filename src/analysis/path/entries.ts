import { inspect } from "../../core/port/calls.ts";
import type { FileFacts } from "../../core/port/fs_host.ts";
import { isMac } from "../../core/port/calls.ts";
import type { Task } from "../../core/port/task.ts";
import {
  directoryOf,
  expandsEntry,
  expandTilde,
  pathEntries,
} from "../../core/resolver/places.ts";
import { type Search, withoutPrompts } from "../../core/resolver/search.ts";
import { expandVariables } from "../../core/rules/env_variables.ts";
import { ruleSetFor } from "../../core/rules/rule_sets.ts";
import { dirname } from "../../core/rules/syntax.ts";
import type { Problem } from "../problems/problem.ts";
import { archiveOf, inArchiveProblem } from "../start/electron_archive.ts";

/** An entry of the search path, and what it stands for. */
export interface Entry {
  readonly text: string;
  /** `text` with the `~` that the rule set expands. */
  readonly expanded: string;
  readonly directory: string | undefined;
  readonly facts: FileFacts | undefined;
}

export function* readEntries(search: Search): Task<Entry[]> {
  const entries: Entry[] = [];
  for (const text of pathEntries(search)) {
    const expanded = expandsEntry(search.rules, text, search)
      ? yield* expandTilde(search.rules, text, search)
      : text;
    const directory = directoryOf(search, expanded, search);
    const facts = directory === undefined
      ? undefined
      : yield* inspect(search.host, directory);
    entries.push({ text, expanded, directory, facts });
  }
  return entries;
}

/**
 * Whether an entry holds a `~` or a variable as text. A directory that really has such a name,
 * like `$Recycle.Bin`, does not count.
 */
export function isUnexpanded({ text, expanded, facts }: Entry): boolean {
  return text !== expanded || (!facts && /^~|\$\{?[a-z_]|%[^%]+%/i.test(text));
}

/** Expands `~`, `$NAME` and `%NAME%` as the author's shell would have. */
export function* expandAsShell(search: Search, text: string): Task<string> {
  const { platform } = search.syntax;
  const shell = ruleSetFor(
    platform === "posix" ? "bash" : "powershell",
    platform,
  );
  const limited = withoutPrompts(search);
  const env = (name: string) => search.optionalEnv(name);
  const expanded = yield* expandTilde(
    { ...shell, fallbackHome: undefined },
    text,
    {
      env,
      host: limited.host,
      cwd: () => limited.cwd(),
      homeDir: (user) => limited.homeDir(user),
    },
  );
  return expandVariables(expanded, env).replace(
    /\$\{(\w+)\}|\$(?:env:)?(\w+)/g,
    (whole, braced, bare) => env(braced ?? bare) ?? whole,
  );
}

/** `meant` is the entry expanded, and `found` a program of the wanted name in there. */
export function unexpandedProblem(
  search: Search,
  { text, expanded }: Entry,
  meant: string,
  found?: string,
): Problem {
  const remark = found ? `; it leads to ${found}` : "";
  const fault = text === expanded
    ? "was never expanded"
    : `is expanded by ${search.rulesName}, but not by other programs`;
  return {
    code: "unexpanded-entry",
    subject: text,
    message: `the PATH entry ${text} ${fault}${remark}`,
    fix: meant === text
      ? "write the directory out in full where PATH is set"
      : `write it as ${meant} where PATH is set`,
  };
}

/** Whether macOS itself puts the entry on PATH, from /etc/paths and /etc/paths.d, although it is usually missing. */
function isStockOnMac(entry: string): boolean {
  return entry.startsWith("/var/run/com.apple.security.cryptexd/") || [
    "/usr/local/bin",
    // These are what 10-pmk-global has named, in different releases.
    "/opt/pmk/env/global/bin",
    "/opt/pkg/env/active/bin",
    "/pkg/env/global/bin",
  ].includes(entry);
}

/** Whether the system itself puts the entry on PATH, for programs that may be installed later. */
export function isStockEntry({ host }: Search, entry: string): boolean {
  // Ubuntu's standard PATH ends in /snap/bin: https://wiki.ubuntu.com/PATH
  return isMac(host) ? isStockOnMac(entry) : entry === "/snap/bin";
}

/** The directory that we may not enter: this one, or the nearest above it that we can see. */
function* closedDirectory(
  search: Search,
  { text, directory = "", facts }: Entry,
): Task<string | undefined> {
  const { host, syntax } = withoutPrompts(search);
  if (!syntax.hasModes || !syntax.isAbsolute(directory)) return undefined;
  // Do not blame an entry that every user of the system has, or an archive, whose directories Electron shows with no x bit.
  if (!facts && isStockEntry(search, text)) return undefined;
  if (yield* archiveOf(search, directory)) return undefined;
  while (!facts && directory !== dirname(syntax, directory)) {
    directory = dirname(syntax, directory);
    facts = yield* inspect(host, directory);
  }
  const isClosed = facts?.kind === "directory" && !facts.executable;
  return isClosed ? directory : undefined;
}

/** A problem if no program can be started from the entry's directory: it is in an archive, or closed to us. */
export function* unsearchableProblem(
  search: Search,
  entry: Entry,
): Task<Problem | undefined> {
  const { text, directory } = entry;
  const inArchive = directory && (yield* inArchiveProblem(search, directory));
  if (inArchive) return { ...inArchive, subject: text };
  const closed = yield* closedDirectory(search, entry);
  if (closed === undefined) return undefined;
  const about = { code: "unsearchable-entry", subject: text } as const;
  return closed === directory
    ? {
      ...about,
      message: `you may not enter the PATH directory ${text}`,
      fix: "get search permission on it, or remove it from PATH",
    }
    : {
      ...about,
      message:
        `you may not enter ${closed}, which holds the PATH directory ${text}`,
      fix:
        "if the program is there, install it where you may enter, or get search permission; else remove that entry from PATH",
    };
}
