/**
 * A caller's PATH has often been through the start-up files already, and a second pass changes its
 * order: a line that adds a directory only if it is absent is skipped, while the other lines run.
 */

import { type Variables, without } from "./caller_env.ts";
import type { StartUp } from "./start_up.ts";

/** What every app on macOS starts with, a terminal too. */
const LAUNCHD_PATH = ["/usr/bin", "/bin", "/usr/sbin", "/sbin"];
/** The directories that a login on Linux starts with. */
const SYSTEM_DIRECTORY = /^(?:\/usr(?:\/local)?)?\/(?:s?bin|games)$/;

/**
 * The variables by which Nix's start-up files remember that they have set PATH, and so would not set it again.
 * A file that skips itself on any other inherited variable does not run.
 */
const PATH_IS_SET = /^__\w+_(?:SOURCED|DONE)$/;

/** Each directory once, in the order in which a search first meets it. */
function directoriesOf({ PATH = "" }: Readonly<Variables>): string[] {
  return [...new Set(PATH.split(":"))].filter(Boolean);
}

/** The system's directories next to /usr/bin or /bin. Any that stand apart were added by a start-up file. */
function systemPart(directories: readonly string[]): string[] {
  const runs: string[][] = [[]];
  for (const directory of directories) {
    if (SYSTEM_DIRECTORY.test(directory)) runs.at(-1)!.push(directory);
    else runs.push([]);
  }
  return runs.find((it) => it.includes("/usr/bin") || it.includes("/bin")) ??
    [];
}

/**
 * The same start, as if no start-up file had run yet. `undefined` if we do not know what PATH would be, as on
 * NixOS, or if direnv has loaded a project: its hook counts on the PATH that it made, and undoes that itself.
 */
export function fromSystemPath(startUp: StartUp): StartUp | undefined {
  const { env, session, onMac } = startUp;
  const path = onMac ? LAUNCHD_PATH : systemPart(directoriesOf(env));
  return path.length === 0 || env.DIRENV_DIFF ? undefined : {
    ...startUp,
    env: { ...without(env, PATH_IS_SET), PATH: path.join(":") },
    session: session === "login" ? "login" : "plain after login",
  };
}

/** The answer, with the directories that the caller has added to launchd's at the end of its PATH. */
export function withCallersLast(
  answer: Variables,
  caller: Variables,
): Variables {
  const known = [...LAUNCHD_PATH, ...directoriesOf(answer)];
  const others = directoriesOf(caller).filter((it) => !known.includes(it));
  const PATH = [answer.PATH, ...others].filter(Boolean).join(":");
  return others.length === 0 ? answer : { ...answer, PATH };
}
