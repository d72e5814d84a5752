/** What a new terminal starts with: its shell, its directory and its first environment. */

import { userHome } from "../../analysis/installs/user_home.ts";
import { inspect, isMac } from "../../core/port/calls.ts";
import { canRead } from "../../core/port/permissions.ts";
import type { Task } from "../../core/port/task.ts";
import { findFirst } from "../../core/resolver/find.ts";
import type { Search } from "../../core/resolver/search.ts";
import type { Session } from "../../analysis/shells/shell.ts";
import { reporterAt } from "../../analysis/shells/table.ts";
import { isWsl } from "../../analysis/start/linux/wsl.ts";
import { accountShell } from "./account_shell.ts";
import type { Variables } from "./caller_env.ts";
import { cannotStart } from "./shell_errors.ts";
import type { TerminalError } from "./terminal_error.ts";

export interface StartUp {
  /** An absolute path. */
  readonly shell: string;
  readonly cwd: string;
  readonly env: Readonly<Variables>;
  /** More variables, which are left out of the answer. */
  readonly temporary?: Readonly<Variables>;
  readonly session: Session;
  readonly onMac: boolean;
}

export const MAC_LOCALE = "en_US.UTF-8";

export function hasLocale(env: Variables): boolean {
  return Boolean(env.LANG || env.LC_ALL || env.LC_CTYPE);
}

/** What an account has in place of a shell if it may not log in. */
const NO_LOGIN = /\/(?:nologin|false|true)$/;

/** SHELL, or the account's shell if that is unset, or is the `/bin/sh` that cron sets and the account may log in. */
function* usersShell({ host }: Search, named = ""): Task<string> {
  if (named && named !== "/bin/sh") return named;
  const own = yield* accountShell(host);
  return own?.startsWith("/") && !(named && NO_LOGIN.test(own)) ? own : named;
}

/** A forwarded X display, and that of WSL, belong to no desktop: a terminal there logs in. */
function* isInDesktop(search: Search, env: Variables): Task<boolean> {
  const hasAny = (...names: string[]) => names.some((name) => env[name]);
  return hasAny("XDG_CURRENT_DESKTOP", "WAYLAND_DISPLAY", "DISPLAY") &&
    !hasAny("SSH_CONNECTION", "SSH_CLIENT", "SSH_TTY") &&
    !(yield* isWsl(search));
}

/** The path that the option `shell` stands for, or else the option as it is. */
function* findShell(search: Search, shell: string): Task<string> {
  return (yield* findFirst(search.with({ safe: true, cwd: undefined }), [
    shell,
  ])) ?? shell;
}

function* isDirectory({ host }: Search, path: string): Task<boolean> {
  return !canRead(host, path) ||
    (yield* inspect(host, path))?.kind === "directory";
}

export function* prepareStartUp(
  search: Search,
  inherited: Readonly<Variables>,
  given: {
    readonly shell?: string;
    readonly cwd?: string;
    readonly login?: boolean;
  },
): Task<StartUp | TerminalError> {
  const env = { ...inherited }, onMac = isMac(search.host);
  const shell = given.shell
    ? yield* findShell(search, given.shell)
    : env.SHELL = yield* usersShell(search, env.SHELL);
  if (given.shell ? shell.endsWith("/nologin") : NO_LOGIN.test(shell)) {
    return cannotStart(
      shell,
      'it only refuses a login, as for a service\'s account. Name a real shell in the option "shell", or in SHELL.',
    );
  }
  if (!shell.startsWith("/")) {
    const why = given.shell
      ? 'it is not found. Correct the option "shell".'
      : "SHELL holds no absolute path. Set it to the path of your shell.";
    return cannotStart(shell, why);
  }
  const home = yield* userHome(search);
  if (home) env.HOME = home;
  // Start in the home directory, as a terminal does, so that no PATH entry depends on our own.
  let cwd = home && (yield* isDirectory(search, home)) ? home : "/";
  if (given.cwd !== undefined) {
    cwd = search.syntax.resolve(given.cwd, search.host) ?? given.cwd;
    if (!(yield* isDirectory(search, cwd))) {
      return cannotStart(
        shell,
        `${cwd} is no directory. Correct the option "cwd".`,
      );
    }
  }
  const logsIn = given.login ?? (onMac || !(yield* isInDesktop(search, env)));
  const session = logsIn ? "login" : "plain";
  // fish 3 sets a missing locale itself, but only after it has read its environment. A Mac's answer gets LANG instead.
  const needsLocale = reporterAt(shell).needsLocale && !hasLocale(env);
  if (needsLocale && !onMac) env.LC_CTYPE = "C.UTF-8";
  const temporary = needsLocale && onMac ? { LC_CTYPE: MAC_LOCALE } : undefined;
  return { shell, cwd, env: { ...env, PWD: cwd }, temporary, session, onMac };
}
