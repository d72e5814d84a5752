import type { RuleSetName } from "../../core/rules/rule_sets.ts";

/** All that we know of one shell. */
export interface Shell {
  /** The names of its file, less any version. */
  readonly names: readonly string[];
  /** How it searches PATH on POSIX. Default: `posix`. */
  readonly rules?: RuleSetName;
  /** Any text as one word. */
  quote(text: string): string;
  /** What must stand before a program in quotes, or the shell would take that for a string. */
  readonly callOperator?: string;
  /** What stands between two commands on one line. Default: `; `. */
  readonly separator?: string;
  /** Matches characters that it cannot quote. */
  readonly unquotable?: RegExp;
  /** The command that changes PATH. */
  pathLine(change: PathChange): string;
  /**
   * The start-up files for such a line, of which it reads only the first that exists, so that a new
   * one would hide the user's own. One starts with `~`, or with the variable that may move it.
   */
  readonly files?: readonly string[];
  readonly filesOnMac?: readonly string[];
  /** How `terminalEnv` asks it. Without this, it is asked as any unknown shell is. */
  readonly reporter?: Reporter;
}

export interface PathChange {
  /** None holds a control character. */
  readonly directories: readonly string[];
  /** Whether they go at the end of PATH, or else replace it. */
  readonly appends: boolean;
  readonly delimiter: string;
  /** Quotes a path, if it needs that. */
  word(path: string): string;
}

/**
 * How a terminal's shell starts: as a `login` shell, or as a `plain` one, whose session has read the profile already.
 * `plain after login` is the whole of that from the start: first the profile, and then a plain shell.
 */
export type Session = "login" | "plain" | "plain after login";

/** Makes a shell read its start-up files as at a prompt, and write the report of report_commands.ts. */
export interface Reporter {
  /** Its arguments. `printAliases` is a command to run last, or `""`. */
  args(printAliases: string, session: Session): string[];
  readonly aliases?: {
    /** The command that prints, for each wanted name, its alias or `IS_FUNCTION` if it is one of those, and a NUL. */
    readonly print: string;
    /** The alias's value in what that command printed for a name. */
    valueIn(printed: string, name: string): string | undefined;
  };
  /** Environment variables that keep it from writing to the user's files. They are left out of the answer. */
  variables?(reportFile: string): Record<string, string>;
  /** Whether it garbles what is not ASCII in its environment, unless that names a locale. */
  readonly needsLocale?: boolean;
}
