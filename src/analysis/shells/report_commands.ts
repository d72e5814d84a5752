/**
 * The parts of a report that are the same in every shell.
 *
 * A report goes to a file, because start-up files may print into a pipe, and a daemon may hold one
 * open. The shell writes each variable, then `END`, and then each wanted alias, with a NUL after
 * each. It also deletes the file, which we hold open. Paths and names come in environment
 * variables, so that nothing needs quoting.
 *
 * Before it reports, it calls the prompt hooks of direnv and mise, if its files installed them.
 * It calls no other: a common one rewrites the history file, and would leave it empty.
 */

import type { Session } from "./shell.ts";

/** The environment variable that holds the report's path. */
export const REPORT_FILE = "WHICH_TS_REPORT_FILE";
/** The environment variable that holds the names whose aliases are wanted, each followed by a space. */
export const ALIAS_NAMES = "WHICH_TS_ALIAS_NAMES";
/** What a report has in place of a name's alias, if the name is a function. */
export const IS_FUNCTION = "WHICH_TS_FUNCTION";
/** A report without this last variable was cut off. */
export const END = "WHICH_TS_END";
/** What a report starts with if the shell got through its files, but no program could print the variables. */
export const CANNOT_PRINT = "WHICH_TS_CANNOT_PRINT";

/** All of a report that says that Elvish's `rc.elv` has failed. */
export const RC_FAILED = "WHICH_TS_RC_FAILED";

/** The flag for reading the profile, which a shell does before its interactive file. */
export function loginFlag(session: Session): string[] {
  return session === "plain" ? [] : ["-l"];
}

/** The arguments with which most shells read their start-up files, and then run a command. */
export function interactiveArgs(session: Session, command: string): string[] {
  return [...loginFlag(session), "-i", "-c", command];
}

export const ENV_PROGRAM = "/usr/bin/env";
export const PRINT_ENV = `${ENV_PROGRAM} -0 ${END}=`;
/** For macOS 11 and older, whose `env` has no `-0`. */
export const PRINT_ENV_WITH_PERL =
  `/usr/bin/perl -T -C0 -0 -l -e 'print "$_=$ENV{$_}" for keys %ENV; print "${END}="'`;

/** A script with which `/bin/sh` writes the report, for a shell of any syntax. It holds no single quote. */
export const SH_REPORT =
  `{ /bin/rm -f "$${REPORT_FILE}"; ${PRINT_ENV} || echo ${CANNOT_PRINT}; } >>"$${REPORT_FILE}"`;
