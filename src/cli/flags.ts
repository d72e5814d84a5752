/** The one table of flags. The parser, `--help`, the completions and the man page are made from it. */

import { RULE_SET_NAMES } from "../core/rules/rule_sets.ts";

export const SYNOPSIS = "which-ts [options] [--] NAME...";

/** One flag. Its key in the table is its long name. */
export interface FlagRow {
  /** The heading in `--help` of the group that starts with this flag. */
  readonly heading?: string;
  /** Its short letters. */
  readonly letters?: string;
  /** Whether it has no long form. */
  readonly shortOnly?: true;
  /** What its value is called, if it needs one. */
  readonly value?: string;
  /** The values that it takes, if they are few. */
  readonly choices?: readonly string[];
  /** Whether its value is made of directories. */
  readonly directories?: true;
  /** Whether it chooses what is printed, and so excludes the other modes. */
  readonly mode?: true;
  /**
   * Decides abbreviations: the lowest rank with that prefix wins. 0 is GNU which's. Give a new
   * flag a new rank, so that no abbreviation changes its meaning.
   */
  readonly rank: number;
  /** Its line in `--help`. Absent for an internal flag. */
  readonly help?: string;
}

// deno-fmt-ignore
const TABLE = {
  "explain": { heading: "Modes", rank: 1, mode: true, help: "say why a name is missing or cannot start, and the fix" },
  "locate": { rank: 2, mode: true, help: "find a program that can start, on PATH or off it" },
  "check": { rank: 5, mode: true, help: "exit with 1 unless every NAME will run" },
  "doctor": { rank: 1, mode: true, help: "say what is wrong with PATH itself" },
  "list": { rank: 1, mode: true, help: "list the commands on PATH; each NAME is a glob" },
  "init": { rank: 1, mode: true, value: "SHELL", choices: ["bash", "zsh", "sh", "fish", "tcsh"], help: "print a which that knows the shell's aliases too" },
  "completions": { rank: 3, mode: true, value: "SHELL", choices: ["bash", "zsh", "fish"], help: "print the script that completes which-ts" },
  "version": { rank: 0, letters: "vV", help: "print the version" },
  "help": { rank: 0, letters: "h", help: "print this help" },

  "terminal": { heading: "Where to search", rank: 4, help: "answer for a new terminal, whose start-up files run" },
  "login-shell": { rank: 2, help: "with --locate, search your login shell's PATH too" },
  "path": { rank: 1, letters: "p", value: "LIST", directories: true, help: "search LIST instead of PATH" },
  "exts": { rank: 1, letters: "e", value: "LIST", help: "try the extensions in LIST instead of PATHEXT" },
  "rules": { rank: 1, value: "NAME", choices: RULE_SET_NAMES, help: "search as this shell or system does" },
  "safe": { rank: 1, help: "ignore the current directory and relative entries" },
  "local": { rank: 1, help: "search node_modules/.bin first" },

  "all": { heading: "Output", rank: 0, letters: "a", help: "print every match, not only the first" },
  "json": { rank: 1, help: "print JSON" },
  "nul": { rank: 3, letters: "0", shortOnly: true, help: "print only paths, each ended by NUL" },
  "silent": { rank: 3, letters: "s", help: "print nothing; the exit status is 0 or 1" },
  "quiet": { rank: 1, letters: "q", help: "say nothing on stderr about a miss" },
  "verbose": { rank: 1, help: "show where each match is from, and near misses" },
  "real": { rank: 1, help: "resolve symlinks" },
  "unique": { rank: 1, help: "drop later paths to the same file" },

  "skip-dot": { heading: "GNU which's, and the shell's own commands", rank: 0, help: "skip relative entries" },
  "skip-tilde": { rank: 0, help: "skip entries that start with ~, and files in your home" },
  "show-dot": { rank: 0, help: "print ./ for a match through a dot entry" },
  "show-tilde": { rank: 0, help: "print ~ for your home, unless you are root" },
  "tty-only": { rank: 0, help: "off a terminal, ignore later dot and tilde flags" },
  "read-alias": { rank: 0, letters: "i", help: "read aliases from stdin" },
  "read-functions": { rank: 0, help: "read shell functions from stdin" },
  "read-shell": { rank: 1 },
  "skip-alias": { rank: 0, help: "leave aliases out" },
  "skip-functions": { rank: 0, help: "leave shell functions out" },
  "skip-builtins": { rank: 1, help: "leave shell builtins out" },
} as const;

export type Flag = keyof typeof TABLE;

export const FLAGS: Readonly<Record<Flag, FlagRow>> = TABLE;

export function flagsWhere(fits: (row: FlagRow) => unknown): Flag[] {
  return (Object.keys(FLAGS) as Flag[]).filter((flag) => fits(FLAGS[flag]));
}

/** The ways to type a flag, the short ones first. */
export function spellings(flag: Flag): string[] {
  const { letters = "", shortOnly } = FLAGS[flag];
  return [
    ...[...letters].map((it) => `-${it}`),
    ...shortOnly ? [] : [`--${flag}`],
  ];
}
