import { fileIdentity } from "../core/port/calls.ts";
import type { Task } from "../core/port/task.ts";
import type { Command } from "../core/resolver/commands.ts";
import type { Search } from "../core/resolver/search.ts";
import { pathKey } from "../core/rules/syntax.ts";
import { groupOf } from "../analysis/problems/codes.ts";
import type { Problem } from "../analysis/problems/problem.ts";
import { commandLine } from "../analysis/shells/user_shell.ts";
import {
  type Entry,
  expandAsShell,
  isStockEntry,
  isUnexpanded,
  readEntries,
  unexpandedProblem,
  unsearchableProblem,
} from "../analysis/path/entries.ts";
import {
  isPathUnset,
  malformedEntryFinder,
  unsetProblem,
} from "../analysis/path/malformed_path.ts";
import { harmlessFixer } from "../analysis/path/harmless_fix.ts";
import { mistypedEntryFinder } from "../analysis/path/mistyped_entry.ts";
import { windowsSettingProblems } from "../analysis/path/windows_settings.ts";
import { findShadowing } from "./shadowing.ts";

/** A problem of the search path. */
export interface Finding extends Problem {
  /** A `"note"` is common on healthy systems: a shadowed command, or `/bin` as a link to `/usr/bin`. */
  readonly severity: "warning" | "note";
  /** The position in `entries` of the entry that it is about. Absent if it is about no one entry. */
  readonly index?: number;
}

/** The health of a search path. */
export interface Audit {
  /** The entries, as written. */
  readonly entries: readonly string[];
  /** The entries' problems in search order, then those of Windows' other variables, then the shadowed commands by name. */
  readonly problems: readonly Finding[];
}

const REMOVE = "remove it from PATH";

function* spellingProblem(
  search: Search,
  entry: Entry,
): Task<Problem | undefined> {
  const { text: subject } = entry;
  if (subject === "") {
    return {
      code: "empty-entry",
      subject,
      message: search.rules.emptyEntryIsCwd
        ? "an empty entry makes every lookup search the current directory"
        : "an empty entry is skipped",
      fix: "remove the leading, trailing or doubled separator",
    };
  }
  if (isUnexpanded(entry)) {
    return unexpandedProblem(
      search,
      entry,
      yield* expandAsShell(search, subject),
    );
  }
  if (search.syntax.isAbsolute(subject)) return undefined;
  return {
    code: "relative-entry",
    subject,
    message:
      `${subject} is relative, so what runs depends on the current directory`,
    fix: `make it absolute, or ${REMOVE}`,
  };
}

function* stateProblem(
  search: Search,
  entry: Entry,
): Task<Problem | undefined> {
  const { text: subject, expanded, directory, facts } = entry;
  if (directory === undefined) return undefined;
  const closed = yield* unsearchableProblem(search, entry);
  if (closed) return closed;
  if (facts?.kind !== "directory") {
    if (subject === expanded && isUnexpanded(entry)) return undefined;
    const state = facts
      ? "is not a directory"
      : "does not exist, or is out of reach";
    const message = `${directory} ${state}`;
    return { code: "missing-entry", subject, message, fix: REMOVE };
  }
  if (search.syntax.hasModes && facts.mode & 0o002) {
    return {
      code: "world-writable-entry",
      subject,
      message:
        `${directory} is world-writable, so any user can plant a command in it`,
      // A sticky directory, like /tmp, is meant to be shared.
      fix: facts.mode & 0o1000
        ? REMOVE
        : commandLine(search, ["chmod", "o-w", directory]),
    };
  }
}

/** Recognises a directory that an earlier entry reached, by name or through a link. */
function duplicateFinder(
  search: Search,
): (entry: Entry) => Task<Problem | undefined> {
  const names = new Set<string>();
  const identities = new Map<string, string>();
  return function* ({ text: subject, directory, facts }) {
    if (directory === undefined) return undefined;
    const name = pathKey(search.syntax, directory);
    if (names.has(name)) {
      const message = `${directory} is on PATH more than once`;
      const fix = "remove this later entry";
      return { code: "duplicate-entry", subject, message, fix };
    }
    names.add(name);
    if (!facts) return undefined;
    const identity = yield* fileIdentity(search.host, directory, facts);
    const earlier = identities.get(identity);
    if (earlier === undefined) return void identities.set(identity, directory);
    const message = `${directory} is the same directory as ${earlier}`;
    return { code: "aliased-entry", subject, message, fix: "none is needed" };
  };
}

function shadowFinding({ name, path, shadowed }: Command): Finding {
  return {
    code: "shadowed",
    subject: name,
    message: `${path} shadows ${shadowed.join(", ")}`,
    fix: "if the wrong one wins, reorder PATH or remove it",
    severity: "note",
  };
}

function* entryFindings(
  search: Search,
  entries: readonly Entry[],
): Task<Finding[]> {
  // With PATH unset, report only that: the user cannot fix the entries of a default path.
  if (isPathUnset(search)) {
    return [{ ...unsetProblem(entries), severity: "warning" }];
  }
  const findDuplicate = duplicateFinder(search);
  const findMalformed = malformedEntryFinder(search);
  const findMistyped = mistypedEntryFinder(search, entries);
  const withHarmlessFix = harmlessFixer(search, entries);
  const findings: Finding[] = [];
  for (const [index, entry] of entries.entries()) {
    if (!entry.facts && isStockEntry(search, entry.text)) continue;
    const found = findMalformed(entry) ??
      (yield* findMistyped(entry));
    const isDirectory = entry.facts?.kind === "directory";
    const malformed = found &&
      (isDirectory ? found.problem : yield* withHarmlessFix(index, found));
    // A malformed entry only seems to be missing or relative, so report its real fault alone.
    const [spelling, state] = malformed && !isDirectory ? [] : [
      yield* spellingProblem(search, entry),
      (yield* findDuplicate(entry)) ?? (yield* stateProblem(search, entry)),
    ];
    // Give the entry one fix. Its state decides, unless that is harmless or depends on the current directory.
    const stateDecides = state && groupOf(state.code).label !== "note" &&
      search.syntax.isAbsolute(entry.expanded);
    const decisive = malformed ?? (stateDecides ? state : spelling ?? state);
    for (const problem of [malformed, spelling, state]) {
      if (!problem) continue;
      const harmless = groupOf(problem.code).label === "note" ||
        (problem.code === "empty-entry" && !search.rules.emptyEntryIsCwd);
      const severity = harmless ? "note" : "warning";
      findings.push({ ...problem, fix: decisive!.fix, severity, index });
    }
  }
  return findings;
}

/** The audit, and the commands behind its `shadowed` notes. */
export function* auditWithCommands(
  search: Search,
): Task<{ audit: Audit; shadowing: Command[] }> {
  const entries = yield* readEntries(search);
  const findings = yield* entryFindings(search, entries);
  for (const problem of yield* windowsSettingProblems(search)) {
    findings.push({ ...problem, severity: "warning" });
  }
  const shadowing = yield* findShadowing(search);
  const audit = {
    entries: entries.map(({ text }) => text),
    problems: findings.concat(shadowing.map(shadowFinding)),
  };
  return { audit, shadowing };
}

export function* auditSearchPath(search: Search): Task<Audit> {
  // Name the rules, because the audit is of what the launcher makes of PATH, the implicit cwd included.
  const asLauncher = search.with({ rules: search.rulesName });
  return (yield* auditWithCommands(asLauncher)).audit;
}
