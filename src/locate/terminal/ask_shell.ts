import { inspect } from "../../core/port/calls.ts";
import type { FsHost } from "../../core/port/fs_host.ts";
import type { Task } from "../../core/port/task.ts";
import { Search, withoutPrompts } from "../../core/resolver/search.ts";
import { REPORT_FILE } from "../../analysis/shells/report_commands.ts";
import { shellAt } from "../../analysis/shells/table.ts";
import { findFirst } from "../../core/resolver/find.ts";
import { killJobsOf } from "../../system/process/kill_session.ts";
import { requireDetached } from "../../system/runtime/deno.ts";
import { callerVariables } from "./caller_env.ts";
import { fromSystemPath, withCallersLast } from "./caller_path.ts";
import type { Report } from "./report.ts";
import { type HandOver, type Question, runShell } from "./run_shell.ts";
import { cannotStart, execsAgain, RESOLVING } from "./shell_errors.ts";
import {
  hasLocale,
  MAC_LOCALE,
  prepareStartUp,
  type StartUp,
} from "./start_up.ts";
import { TerminalError } from "./terminal_error.ts";

export const DEFAULT_TIMEOUT_MS = 10_000;

export interface ShellRequest {
  readonly shell?: string;
  readonly login?: boolean;
  readonly cwd?: string;
  readonly timeout?: number;
  /** The names that may be aliases or functions. */
  readonly names?: readonly string[];
  /** Whether PATH is to have only what the system and the start-up files put there. */
  readonly withoutCallersPath?: boolean;
}

/** Whether a start-up file of a shell that we are asking has called us. A daemon that outlives that shell does not count. */
function* isInsideOurShell(host: FsHost): Task<boolean> {
  const path = host.env(REPORT_FILE) ?? "";
  return path.startsWith("/") && (yield* inspect(host, path)) !== undefined;
}

type ShellAnswer = Report & { readonly shell: string } | TerminalError;

/** Asks the shell that `first` would `exec`. We follow only one `exec`, so that two shells that start each other end in an error. */
function* askNextShell(
  { host }: Search,
  first: StartUp,
  { next: { name, env, login }, cwd = first.cwd }: HandOver,
  question: Question,
): Task<ShellAnswer> {
  const { rules = "posix" } = shellAt(first.shell);
  const search = new Search({ env, cwd, rules }, host);
  const shell = yield* findFirst(search, [name]);
  if (!shell) {
    return cannotStart(
      name,
      `it is not found, but the start-up files of ${first.shell} exec it. Install it, or remove that line.`,
    );
  }
  const startUp = yield* prepareStartUp(search, env, { shell, cwd, login });
  if (startUp instanceof TerminalError) return startUp;
  const answer = yield* runShell(host, startUp, question);
  if (answer instanceof TerminalError) return answer;
  if (!("next" in answer)) return { ...answer, shell };
  killJobsOf(answer.pid);
  return execsAgain(first.shell, shell, answer.next.name);
}

/** The report of the shell that ends up at the prompt. */
function* askLastShell(
  search: Search,
  startUp: StartUp,
  question: Question,
): Task<ShellAnswer> {
  const first = yield* runShell(search.host, startUp, question);
  if (first instanceof TerminalError) return first;
  if (!("next" in first)) return { ...first, shell: startUp.shell };
  // The first shell's jobs may serve the answer, as a relay for an agent does. Without an answer they must go.
  const onCancel = () => killJobsOf(first.pid);
  const last = yield* askNextShell(search, startUp, first, {
    ...question,
    onCancel,
  });
  if (last instanceof TerminalError) onCancel();
  return last;
}

/** Starts a shell as a new terminal does, and returns its path and its report, or the error. */
export function* askShell(
  given: Search,
  request: ShellRequest,
): Task<ShellAnswer> {
  requireDetached();
  const search = withoutPrompts(given), { host } = search;
  const { timeout = DEFAULT_TIMEOUT_MS, names, withoutCallersPath } = request;
  // Ask only for a name that a program can have, and that `alias` cannot take for an option or a definition.
  const aliasNames = names?.filter((it) =>
    /^(?![-+])[^\s/=\0]{1,255}$/.test(it)
  );
  const question = { timeout, deadline: Date.now() + timeout, aliasNames };
  const startUp = yield* prepareStartUp(
    search,
    callerVariables(search),
    request,
  );
  if (startUp instanceof TerminalError) return startUp;
  const { shell, session, onMac } = startUp;
  if (yield* isInsideOurShell(host)) {
    return cannotStart(
      shell,
      `its own start-up files are asking for it, which would never end. Make them skip that when ${RESOLVING} is set.`,
    );
  }
  // Only a login on macOS builds PATH from nothing. Any other shell relies on the directories that it inherits.
  const fresh = (onMac && session === "login" || withoutCallersPath) &&
    fromSystemPath(startUp);
  if (withoutCallersPath && !fresh) {
    return cannotStart(shell, "the system's own PATH is not known.");
  }
  const answer = yield* askLastShell(search, fresh || startUp, question);
  if (answer instanceof TerminalError) return answer;
  const env = fresh && !withoutCallersPath
    ? withCallersLast(answer.env, startUp.env)
    : answer.env;
  // An app on macOS has no locale, where a terminal has one, and tools such as CocoaPods crash without.
  if (onMac && !hasLocale(env)) env.LANG = MAC_LOCALE;
  return { ...answer, env };
}
