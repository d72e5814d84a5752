/** Follows a bash whose start-up files `exec` another shell in a terminal, but not when we ask. */

import {
  bashFiles,
  EXEC_GUARD,
  EXEC_REPORTER,
  EXEC_WORDS,
} from "../../analysis/shells/bash_exec.ts";
import { BASH } from "../../analysis/shells/sh.ts";
import { shellAt } from "../../analysis/shells/table.ts";
import { throwIfOutOfResources } from "../../core/port/os_error.ts";
import type { Task } from "../../core/port/task.ts";
import type { Search } from "../../core/resolver/search.ts";
import { readText } from "../../hosts/read_text.ts";
import { type Question, runOnce } from "./run_shell.ts";
import { prepareStartUp, type StartUp } from "./start_up.ts";
import { TerminalError } from "./terminal_error.ts";

/** The options that only say what kind of shell to start. With any other, it may run something else. */
const SESSION_OPTION = /^(?:-[il]+|--(?:login|interactive)?)$/;
const LOGIN_OPTION = /^(?:-i*l[il]*|--login)$/;

/** Whether one of bash's own files names the guard. A profile usually sources `.bashrc`, so both kinds count. */
function* namesGuard({ host }: Search, { env }: StartUp): Task<boolean> {
  for (const file of [...bashFiles("login"), ...bashFiles("plain")].flat()) {
    const path = file.replace("~", () => env.HOME ?? "");
    const text = yield* readText(host, path);
    if (text?.includes(EXEC_GUARD)) return true;
  }
  return false;
}

/** How the next shell would start, or `undefined` if there is none. Only a home with the guard costs a run. */
export function* nextShell(
  search: Search,
  startUp: StartUp,
  question: Question,
): Task<StartUp | undefined> {
  if (
    shellAt(startUp.shell) !== BASH || !(yield* namesGuard(search, startUp))
  ) return undefined;
  const atExec = yield* runOnce(search.host, startUp, question, {
    reporter: EXEC_REPORTER,
  });
  if (atExec instanceof TerminalError) {
    return throwIfOutOfResources(atExec.cause);
  }
  const { [EXEC_WORDS]: lines = "", ...env } = atExec.env;
  const words = lines.split("\n").filter(Boolean);
  const [shell = "", ...others] = words.filter((it) =>
    !SESSION_OPTION.test(it)
  );
  if (shellAt(shell).names.length === 0 || others.length > 0) return undefined;
  const login = words.some((it) => LOGIN_OPTION.test(it));
  const next = yield* prepareStartUp(search.with({ env }), {
    shell,
    cwd: startUp.cwd,
    login,
  });
  return next instanceof TerminalError ? undefined : next;
}
