/** Why a shell gave no answer, in words for the user. */

import type { FsHost } from "../../core/port/fs_host.ts";
import type { OsError } from "../../core/port/os_error.ts";
import { mayExist } from "../../core/port/permissions.ts";
import type { Task } from "../../core/port/task.ts";
import type { RunResult } from "../../system/process/spawner.ts";
import {
  CANNOT_PRINT,
  ENV_PROGRAM,
  RC_FAILED,
} from "../../analysis/shells/report_commands.ts";
import { shellAt } from "../../analysis/shells/table.ts";
import { quoted } from "../../core/text/printable.ts";
import type { Variables } from "./caller_env.ts";
import { TerminalError } from "./terminal_error.ts";

/** The documented environment variable on which a start-up file can skip its slow parts. */
export const RESOLVING = "WHICH_TS_RESOLVING_ENVIRONMENT";

const SKIP =
  `skip that part when the environment variable ${RESOLVING} is set.`;

export function cannotStart(
  shell: string,
  why: string,
  options?: ErrorOptions,
): TerminalError {
  const subject = shell ? `The shell ${shell}` : "A shell";
  const message = `${subject} cannot start: ${why}`;
  return new TerminalError(shell, "cannot-start", message, options);
}

function whyNotSpawned(
  error: OsError & { syscall?: string },
  env: Variables,
): string {
  const code = error.code ?? error.name;
  if (code === "EMFILE") {
    return "this process has too many open files (EMFILE). Make fewer calls at once.";
  }
  if (/^(?:mkdtemp|open)$/.test(error.syscall ?? "")) {
    return `there is no temporary file for its answer (${code}). Set TMPDIR to a directory that you may write to.`;
  }
  if (code === "E2BIG") {
    const [largest] = Object.keys(env)
      .sort((a, b) => `${env[b]}`.length - `${env[a]}`.length);
    return `the environment is too large (E2BIG). Its largest variable is ${
      quoted(largest)
    }.`;
  }
  const advice = code === "ENOENT" || code === "EACCES"
    ? " Check that it is installed, or choose another."
    : "";
  return `the system gave ${code}.${advice}`;
}

export function spawnFailure(
  shell: string,
  env: Variables,
  cause: OsError,
): TerminalError {
  // A denied permission is for the programmer to fix, and its message names the flag.
  if (cause.name === "NotCapable" || cause.code === "ERR_ACCESS_DENIED") {
    throw cause;
  }
  return cannotStart(shell, whyNotSpawned(cause, env), { cause });
}

/** The error for a shell that ran, and wrote no whole report. */
export function* noAnswer(
  host: FsHost,
  shell: string,
  result: RunResult & { readonly output: string | undefined },
  timeout: number,
): Task<TerminalError> {
  if (result.output?.startsWith(CANNOT_PRINT)) {
    const why = (yield* mayExist(host, ENV_PROGRAM))
      ? `${ENV_PROGRAM} fails there, as it does when the start-up files make the environment too large`
      : `${ENV_PROGRAM} is missing`;
    const message = `The shell ${shell} cannot print its environment: ${why}.`;
    return new TerminalError(shell, "cannot-start", message);
  }
  if (result.output?.startsWith(RC_FAILED)) {
    return cannotStart(
      shell,
      `its rc.elv fails without a terminal, as any use of edit: does. Move those lines to a module, and load that only when the environment variable ${RESOLVING} is not set.`,
    );
  }
  if (result.timedOut) {
    return new TerminalError(
      shell,
      "timeout",
      `The shell ${shell} gave no environment within ${timeout} ms: its start-up files hang, or are slow. Make them ${SKIP}`,
    );
  }
  const status = result.signal ?? `exit code ${result.exitCode}`;
  const unknown = shellAt(shell).reporter
    ? ""
    : "it may not take -l -i -c, or ";
  return new TerminalError(
    shell,
    "ended-early",
    `The shell ${shell} ended (${status}) before it gave its environment: ${unknown}the temporary directory may be full, or its start-up files may exit, or exec another program. ` +
      // Skipping an `exec zsh` would give the first shell's PATH, which the user never sees.
      `If that is another shell, name it in the option "shell", or in SHELL. Otherwise make them ${SKIP}`,
  );
}

/** The error for an `exec` that we do not follow. It leaves out the arguments, which may hold a secret. */
export function execsProgram(shell: string, program: string): TerminalError {
  return new TerminalError(
    shell,
    "ended-early",
    `The shell ${shell} ended before it gave its environment: its start-up files exec ${
      quoted(program)
    }, which is no shell that we know, or has options that we cannot follow. Make them ${SKIP}`,
  );
}

/** The error for a shell that was started by an `exec`, and has one of its own. */
export function execsAgain(
  first: string,
  shell: string,
  program: string,
): TerminalError {
  return new TerminalError(
    shell,
    "ended-early",
    `The shell ${shell} ended before it gave its environment: ${first} execs it, and its own start-up files exec ${
      quoted(program)
    }. We follow only one exec, so make one of them ${SKIP}`,
  );
}
