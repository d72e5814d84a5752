import { readText } from "../hosts/read_text.ts";
import { accountShell, PASSWD } from "../hosts/shared/users.ts";
import { userHome } from "../installs/known_directories.ts";
import { inspect } from "../port/calls.ts";
import { attempt, type OsError } from "../port/os_error.ts";
import type { Task } from "../port/task.ts";
import { runToFile } from "../process/run_process.ts";
import type { Search } from "../resolver/search.ts";
import { definedVariables } from "../rules/environment.ts";
import type { LocateOptions } from "./options.ts";

/** The environment variable that names the answer's file, so that no path needs quoting in the commands below. */
const ANSWER = "WHICH_TS_ANSWER";
const DEFAULT_TIMEOUT_MS = 5000;
const MAX_PASSWD = 1_048_576;
const MAX_ENTRIES = 1024;

/**
 * An interactive login shell, since installers write to `.bashrc` and `.zshrc`. It kills
 * itself at the end, so that it runs no logout file and writes no history.
 */
function shArguments(builtin: string): string[] {
  const command =
    `\\${builtin} printf '%s\\000' "$PATH" >"$${ANSWER}"; \\${builtin} kill -9 $$`;
  return ["-l", "-i", "-c", command];
}

/** Sources tcsh's start-up files in its manual's order. tcsh takes `-l` only alone, and would then read its command from stdin. */
function cshArguments(): string[] {
  const lines = [
    'set prompt = "> " loginsh',
    "if (-r /etc/csh.cshrc) source /etc/csh.cshrc",
    "if (-r /etc/csh.login) source /etc/csh.login",
    "if (-r ~/.tcshrc) source ~/.tcshrc",
    "if (! -r ~/.tcshrc && -r ~/.cshrc) source ~/.cshrc",
    "if (-r ~/.login) source ~/.login",
    `glob $PATH:q "" > $${ANSWER}:q`,
    "kill -9 $$",
  ];
  return ["-f", "-i", "-c", lines.join("\n")];
}

/** The arguments that make a shell write its PATH and a NUL. None for a shell whose language we do not know. */
function argumentsFor(shell: string | undefined): string[] | undefined {
  switch (/^\/(?:.*\/)?([a-z]+)[-\d.]*$/s.exec(shell ?? "")?.[1]) {
    case "bash":
    case "zsh":
      return shArguments("builtin");
    case "sh":
    case "dash":
    case "ash":
    case "ksh":
    case "mksh":
      return shArguments("command");
    case "fish":
      return ["-l", "-i", "-c", `builtin printf '%s\\0' "$PATH" >$${ANSWER}`];
    case "csh":
    case "tcsh":
      return cshArguments();
  }
}

/** The user's shell: SHELL, or the account's if that is unset or the `/bin/sh` that cron sets. */
function* shellOf(search: Search): Task<string | undefined> {
  const named = search.env("SHELL");
  if (named && named !== "/bin/sh") return named;
  const own = accountShell(
    (yield* readText(search.host, PASSWD, MAX_PASSWD)) ?? "",
  );
  return argumentsFor(own) ? own : named;
}

/** Whether we run under a login shell that we started. A start-up file may call us, and must not start another. */
function* isInsideLoginShell(
  { host, syntax }: Search,
): Task<boolean> {
  const [folder] = syntax.split(host.env(ANSWER) ?? "");
  return syntax.isAbsolute(folder) &&
    (yield* inspect(host, folder)) !== undefined;
}

/** A shell that fails only gives no answer, but a denied permission is for the caller to fix. */
function throwIfPermissionError(error: OsError): undefined {
  if (error.name === "NotCapable" || error.code === "ERR_ACCESS_DENIED") {
    throw error;
  }
}

/** The absolute directories on the login shell's PATH. None without the option `loginShell`, or if the shell fails. */
export function* loginPath(search: Search): Task<string[]> {
  const { host, syntax } = search;
  const options: LocateOptions = search.options;
  const { loginShell, timeout = DEFAULT_TIMEOUT_MS } = options;
  // A caller's own host is another machine, whose shell we cannot ask.
  if (!loginShell || options.host || host.platform !== "posix") return [];
  if (yield* isInsideLoginShell(search)) return [];
  const file = yield* shellOf(search);
  const args = argumentsFor(file);
  if (!file || !args) return [];
  // Start it in the home directory, as a terminal does, so that no entry depends on our directory.
  const home = yield* userHome(search);
  const cwd = home && (yield* inspect(host, home))?.kind === "directory"
    ? home
    : "/";
  const env = {
    ...definedVariables(options.env ?? globalThis.process.env),
    ...home && { HOME: home },
    PWD: cwd,
  };
  // A file, because start-up files may print into a pipe, and a daemon may hold one open.
  const { sync, async } = runToFile("answer", "utf8", (answerFile) => ({
    file,
    args,
    cwd,
    env: { ...env, [ANSWER]: answerFile },
    detached: true,
    timeout,
  }));
  const answer = (yield* attempt(sync, async, throwIfPermissionError))?.output;
  // An answer with no NUL was cut off.
  if (!answer?.includes("\0")) return [];
  return answer.slice(0, answer.indexOf("\0")).split(":", MAX_ENTRIES)
    .filter(syntax.isAbsolute).map((entry) => syntax.resolve(entry, search)!);
}
