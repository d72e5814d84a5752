/** The shell that a start-up file's `exec` would start. */

import { shellAt } from "../../analysis/shells/table.ts";
import type { Variables } from "./caller_env.ts";

/** What an `exec` starts, and with what. */
export interface NextProgram {
  /** Its name or path, as the file gave it. */
  readonly name: string;
  readonly env: Variables;
  readonly login: boolean;
  /** Whether it is a shell that we know, with only the options that say what kind of session to start. With any other, it may run something else. */
  readonly isShell: boolean;
}

const SESSION_OPTION = /^(?:-[il]+|--(?:login|interactive)?)$/;
const LOGIN_OPTION = /^(?:-i*l[il]*|--login)$/;

/** Reads `exec [-l] [-a NAME] [env [-u NAME] [NAME=VALUE]...] PROGRAM [OPTION]...`, from the words after `exec`. */
export function nextProgram(
  given: readonly string[],
  atExec: Readonly<Variables>,
): NextProgram {
  const words = given.filter(Boolean), env = { ...atExec };
  let login = false;
  while (/^-[-la]$/.test(words[0] ?? "")) {
    // A shell whose own name starts with a dash logs in.
    const option = words.shift();
    if (option === "-a" ? words.shift()?.startsWith("-") : option === "-l") {
      login = true;
    }
  }
  if (/(?:^|\/)env$/.test(words[0] ?? "")) {
    // That name is then env's, and not the shell's.
    login = false;
    words.shift();
    while (/^(?:-u$|\w+=)/.test(words[0] ?? "")) {
      const [, name, value] = /^(\w+)=(.*)/s.exec(words.shift()!) ?? [];
      if (name) env[name] = value;
      else delete env[words.shift() ?? ""];
    }
  }
  const [name = "", ...options] = words;
  return {
    name,
    env,
    login: login || options.some((it) => LOGIN_OPTION.test(it)),
    isShell: shellAt(name).names.length > 0 &&
      options.every((it) => SESSION_OPTION.test(it)),
  };
}
