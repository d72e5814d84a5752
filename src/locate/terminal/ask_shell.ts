import { inspect } from "../../port/calls.ts";
import type { FsHost } from "../../port/fs_host.ts";
import type { Task } from "../../port/task.ts";
import type { Search } from "../../resolver/search.ts";
import { REPORT_FILE } from "../../shells/report_commands.ts";
import type { Variables } from "./caller_env.ts";
import {
  addsNothing,
  fromSystemPath,
  inCallersOrder,
  keepsOrder,
  withCallersLast,
} from "./caller_path.ts";
import type { Report } from "./report.ts";
import { type Question, runShell } from "./run_shell.ts";
import { cannotStart, RESOLVING } from "./shell_errors.ts";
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

/** A Mac's answer. An app there has no locale, where a terminal has one, and tools such as CocoaPods crash without. */
function completeOnMac(answer: Variables, { env: caller }: StartUp): Variables {
  const locale: Variables = hasLocale(answer) ? {} : { LANG: MAC_LOCALE };
  return { ...withCallersLast(answer, caller), ...locale };
}

/**
 * Undoes the new order that a second pass through the start-up files gives a PATH.
 * A desktop's session adds directories that the files rely on, so on Linux the shell starts from the
 * caller's PATH. If the files only reorder that, a run from the system's tells whether it was right.
 */
function* completeOnLinux(
  host: FsHost,
  answer: Variables,
  startUp: StartUp,
  question: Question,
): Task<Variables> {
  const caller = startUp.env;
  if (!addsNothing(answer, caller) || keepsOrder(answer, caller)) return answer;
  const again = fromSystemPath(startUp);
  const other = again && (yield* runShell(host, again, question));
  if (!other || other instanceof TerminalError) return answer;
  const PATH = inCallersOrder(answer, caller, other.env);
  return PATH ? { ...answer, PATH } : answer;
}

/** Starts a shell as a new terminal does, and returns its path and its report, or the error. */
export function* askShell(
  given: Search,
  request: ShellRequest,
): Task<Report & { readonly shell: string } | TerminalError> {
  const search = given.withoutPrompts(), { host } = search;
  const { timeout = DEFAULT_TIMEOUT_MS, names, withoutCallersPath } = request;
  // Ask only for a name that a program can have, and that `alias` cannot take for an option or a definition.
  const aliasNames = names?.filter((it) =>
    /^(?![-+])[^\s/=\0]{1,255}$/.test(it)
  );
  const question = { timeout, deadline: Date.now() + timeout, aliasNames };
  const startUp = yield* prepareStartUp(search, request);
  if (startUp instanceof TerminalError) return startUp;
  const { shell, onMac } = startUp;
  if (yield* isInsideOurShell(host)) {
    return cannotStart(
      shell,
      `its own start-up files are asking for it, which would never end. Make them skip that when ${RESOLVING} is set.`,
    );
  }
  const start = (onMac || withoutCallersPath) && fromSystemPath(startUp);
  const answer = yield* runShell(host, start || startUp, question);
  if (answer instanceof TerminalError) return answer;
  if (withoutCallersPath) return { ...answer, shell };
  const env = onMac
    ? completeOnMac(answer.env, startUp)
    : yield* completeOnLinux(host, answer.env, startUp, question);
  return { ...answer, env, shell };
}
