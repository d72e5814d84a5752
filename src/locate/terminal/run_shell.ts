/** Runs a shell for its report, and a second time if it ends early. */

import { attempt } from "../../core/port/os_error.ts";
import type { FsHost } from "../../core/port/fs_host.ts";
import type { Task } from "../../core/port/task.ts";
import { killSession } from "../../system/process/kill_session.ts";
import { runToFile } from "../../system/process/run_process.ts";
import { createOpenTempFile } from "../../system/process/temp_file.ts";
import {
  ALIAS_NAMES,
  REPORT_FILE,
} from "../../analysis/shells/report_commands.ts";
import {
  EXEC_WORDS,
  execReporter,
  STAND_INS,
  WORD_END,
} from "../../analysis/shells/exec_stand_in.ts";
import type { Reporter } from "../../analysis/shells/shell.ts";
import { reporterAt, shellAt } from "../../analysis/shells/table.ts";
import { SHELL_STATE, type Variables, without } from "./caller_env.ts";
import { findExecLines } from "./exec_lines.ts";
import { multiplexerVariables } from "./multiplexers.ts";
import { type NextProgram, nextProgram } from "./next_shell.ts";
import { parseReport, type Report } from "./report.ts";
import {
  execsProgram,
  noAnswer,
  RESOLVING,
  spawnFailure,
} from "./shell_errors.ts";
import type { StartUp } from "./start_up.ts";
import { TerminalError } from "./terminal_error.ts";

/** A shell that stopped where it would `exec` another. */
export interface HandOver {
  readonly next: NextProgram;
  /** The directory that it was in. */
  readonly cwd: string | undefined;
  /** Its pid, which names the session of the jobs that it started. */
  readonly pid: number | undefined;
}

type Answer = Report | HandOver | TerminalError;

export interface Question {
  /** The milliseconds that all runs may take together, and the time at which they are up. */
  readonly timeout: number;
  readonly deadline: number;
  /** The names whose aliases are wanted. */
  readonly aliasNames?: readonly string[];
  /** Called if a run is killed by an abort, or because this process exits. */
  readonly onCancel?: () => void;
}

/**
 * The `TERM` for a caller that has none, since many start-up files stop early on a dumb terminal.
 * It is a rare one, so that we can tell it from a value that those files set.
 */
const TERMINAL_TYPE = "xterm-xfree86";

/** The variables that the shell gets for this run only. */
function temporaryVariables(
  host: FsHost,
  { shell, env, temporary }: StartUp,
  reportFile: string,
  isSecondTry: boolean,
): Variables {
  const isDumb = !env.TERM || env.TERM === "dumb";
  return {
    ...temporary,
    ...reporterAt(shell).variables?.(reportFile),
    ...isDumb && { TERM: TERMINAL_TYPE },
    ...multiplexerVariables(host, env, reportFile, isSecondTry),
    // Many files guard their hand-over with it. Others skip their PATH lines on it, so a first try goes without.
    ...isSecondTry && { VSCODE_RESOLVING_ENVIRONMENT: "1" },
  };
}

function* runOnce(
  host: FsHost,
  startUp: StartUp,
  { timeout, deadline, aliasNames = [], onCancel }: Question,
  reporter: Reporter,
  isSecondTry = false,
): Task<Answer> {
  const { shell, cwd, session } = startUp;
  const printAliases = aliasNames.length > 0 && reporter.aliases?.print;
  let temporary: Variables = {};
  const { sync, async } = runToFile(
    () => createOpenTempFile("report"),
    (path) => {
      temporary = temporaryVariables(host, startUp, path, isSecondTry);
      return {
        file: shell,
        args: reporter.args(printAliases || "", session),
        cwd,
        env: {
          ...startUp.env,
          ...temporary,
          [RESOLVING]: "1",
          [REPORT_FILE]: path,
          [ALIAS_NAMES]: aliasNames.map((name) => `${name} `).join(""),
        },
        detached: true,
        timeout: Math.max(deadline - Date.now(), 1),
        onCancel(pid) {
          killSession(pid);
          onCancel?.();
        },
      };
    },
  );
  const result = yield* attempt(
    sync,
    async,
    (error) => spawnFailure(shell, startUp.env, error),
  );
  if (result instanceof TerminalError) return result;
  const report = parseReport(result.output ?? "", reporter, aliasNames);
  if (!report) {
    killSession(result.pid);
    return yield* noAnswer(host, shell, result, timeout);
  }
  const env = without(report.env, SHELL_STATE);
  for (const [name, value] of Object.entries(temporary)) {
    if (env[name] !== value) continue;
    if (name in startUp.env) env[name] = startUp.env[name];
    else delete env[name];
  }
  for (const name of [RESOLVING, REPORT_FILE, ALIAS_NAMES, EXEC_WORDS]) {
    delete env[name];
  }
  const words = report.env[EXEC_WORDS]?.split(WORD_END);
  if (!words) return { ...report, env };
  const next = nextProgram(words, env);
  if (next.isShell) return { next, cwd: report.env.PWD, pid: result.pid };
  killSession(result.pid);
  return execsProgram(shell, next.name);
}

/** Only files that may `exec` a shell get the stand-in for `exec` at once. Any others start as the shell itself starts them. */
export function* runShell(
  host: FsHost,
  startUp: StartUp,
  question: Question,
): Task<Answer> {
  const shell = shellAt(startUp.shell), plain = reporterAt(startUp.shell);
  const tests = yield* findExecLines(host, startUp);
  const withStandIn = STAND_INS.has(shell)
    ? execReporter(shell, tests ?? [])
    : plain;
  const first = yield* runOnce(
    host,
    startUp,
    question,
    tests ? withStandIn : plain,
  );
  const endedEarly = first instanceof TerminalError &&
    first.reason === "ended-early";
  if (!endedEarly) return first;
  // Try again with the stand-in, and with the variables on which start-up files usually skip a hand-over to a multiplexer.
  const second = yield* runOnce(host, startUp, question, withStandIn, true);
  return second instanceof TerminalError ? first : second;
}
