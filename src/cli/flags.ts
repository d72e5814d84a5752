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
  /** Whether GNU which has it. It then wins a prefix that one of our own flags has too. */
  readonly gnu?: true;
  /** Its line in `--help`. Absent for an internal flag. */
  readonly help?: string;
}

// deno-fmt-ignore
const TABLE = {
  "explain": { heading: "Modes", mode: true, help: "say why a name is missing or cannot start, and the fix" },
  "locate": { mode: true, help: "find a program that can start, on PATH or off it" },
  "check": { mode: true, help: "exit with 1 unless every NAME will run" },
  "doctor": { mode: true, help: "say what is wrong with PATH itself" },
  "list": { mode: true, help: "list the commands on PATH; each NAME is a glob" },
  "init": { mode: true, value: "SHELL", choices: ["bash", "zsh", "sh", "fish", "tcsh"], help: "print a which that knows the shell's aliases too" },
  "completions": { mode: true, value: "SHELL", choices: ["bash", "zsh", "fish"], help: "print the script that completes which-ts" },
  "version": { gnu: true, letters: "vV", help: "print the version" },
  "help": { gnu: true, letters: "h", help: "print this help" },

  "terminal": { heading: "Where to search", help: "answer for a new terminal, whose start-up files run" },
  "login-shell": { help: "with --locate, search your login shell's PATH too" },
  "path": { letters: "p", value: "LIST", directories: true, help: "search LIST instead of PATH" },
  "exts": { letters: "e", value: "LIST", help: "try the extensions in LIST instead of PATHEXT" },
  "rules": { value: "NAME", choices: RULE_SET_NAMES, help: "search as this shell or system does" },
  "safe": { help: "ignore the current directory and relative entries" },
  "local": { help: "search node_modules/.bin first" },

  "all": { heading: "Output", gnu: true, letters: "a", help: "print every match, not only the first" },
  "json": { help: "print JSON" },
  "nul": { letters: "0", shortOnly: true, help: "print only paths, each ended by NUL" },
  "silent": { letters: "s", help: "print nothing; the exit status is 0 or 1" },
  "quiet": { letters: "q", help: "say nothing on stderr about a miss" },
  "verbose": { help: "show where each match is from, and near misses" },
  "real": { help: "resolve symlinks" },
  "unique": { help: "drop later paths to the same file" },

  "skip-dot": { heading: "GNU which's, and the shell's own commands", gnu: true, help: "skip relative entries" },
  "skip-tilde": { gnu: true, help: "skip entries that start with ~, and files in your home" },
  "show-dot": { gnu: true, help: "print ./ for a match through a dot entry" },
  "show-tilde": { gnu: true, help: "print ~ for your home, unless you are root" },
  "tty-only": { gnu: true, help: "off a terminal, ignore later dot and tilde flags" },
  "read-alias": { gnu: true, letters: "i", help: "read aliases from stdin" },
  "read-functions": { gnu: true, help: "read shell functions from stdin" },
  "read-shell": {},
  "skip-alias": { gnu: true, help: "leave aliases out" },
  "skip-functions": { gnu: true, help: "leave shell functions out" },
  "skip-builtins": { help: "leave shell builtins out" },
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
