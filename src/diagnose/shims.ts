/** Notes on files that start, but are not the program that their name suggests: shims, stubs and WSL launchers. */

import {
  expanderFor,
  searchKnownDirectories,
} from "../analysis/installs/known_directories.ts";
import {
  KNOWN_PLACES,
  shimManagers,
} from "../analysis/installs/known_places.ts";
import { matchKnownPlace } from "../analysis/installs/match_known_place.ts";
import { stubProblem } from "../analysis/installs/stubs/mod.ts";
import { isSameAsRustup } from "../analysis/installs/stubs/rustup.ts";
import type { Task } from "../core/port/task.ts";
import { commandName } from "../core/resolver/commands.ts";
import { findFirst } from "../core/resolver/find.ts";
import { type Search, withoutPrompts } from "../core/resolver/search.ts";
import { dirname } from "../core/rules/syntax.ts";
import { isWsl } from "../analysis/start/linux/wsl.ts";
import type { Problem } from "../analysis/problems/problem.ts";
import { canQuote, commandLine } from "../analysis/shells/user_shell.ts";
import { hasAskedName } from "./launch_notes.ts";

/** A directory of shims under any user's home, such as `.pyenv/shims`. It captures the name that may be a version manager's. */
const SHIM_DIRECTORY = /[\\/]\.?([\w.-]+?)(?:-win)?[\\/]shims$/;

function* ownerOfDirectory(
  search: Search,
  directory: string,
): Task<string | undefined> {
  const { syntax } = search;
  const named = SHIM_DIRECTORY.exec(directory.toLowerCase())?.[1];
  if (shimManagers().some((it) => it.shims && it.owner === named)) return named;
  const { place } =
    matchKnownPlace(syntax, yield* expanderFor(search), directory) ??
      {};
  return place?.shims ? place.owner : undefined;
}

function* ownerOfLink(
  search: Search,
  path: string,
  links: readonly string[],
): Task<string | undefined> {
  const { syntax } = search;
  function ownerOfShimProgram(file: string): string | undefined {
    const name = commandName(search, syntax.split(file)[1]) ?? "";
    return shimManagers().find((it) => it.shimProgram === name)?.owner;
  }
  // That program itself is no shim.
  if (ownerOfShimProgram(path)) return undefined;
  const linked = ownerOfShimProgram(links.at(-1) ?? path);
  if (linked) return linked;
  // Volta's shims on Windows are copies and scripts, and rustup's may be hard links.
  if (/\\Volta\\(?:bin\\)?(?!volta)[^\\]+$/i.test(path)) return "volta";
  return (yield* isSameAsRustup(search, path)) ? "rustup" : undefined;
}

function* shimNote(
  search: Search,
  path: string,
  links: readonly string[],
): Task<Problem | undefined> {
  const owner = (yield* ownerOfLink(search, path, links)) ??
    (yield* ownerOfDirectory(search, dirname(search.syntax, path)));
  const name = commandName(search, search.syntax.split(path)[1]);
  const which = shimManagers().find((it) => it.owner === owner)?.which;
  if (!which || !name || name === owner) return undefined;
  return {
    code: "shim",
    subject: path,
    message:
      `${path} is a shim: ${owner} picks the program that runs, and can show it`,
    fix: commandLine(search, [...which.split(" "), name]),
  };
}

function* gitBash(search: Search): Task<string | undefined> {
  let bash: string | undefined;
  const places = KNOWN_PLACES[search.syntax.platform]
    .filter(({ owner }) => owner === "git");
  yield* searchKnownDirectories(search, places, function* (directory) {
    bash = yield* findFirst(search, [`${directory}\\bash.exe`]);
    return bash !== undefined;
  });
  return bash;
}

function* wslNote(
  search: Search,
  path: string,
  real: string,
): Task<Problem | undefined> {
  if (
    /\\(?:System32|Sysnative|Microsoft\\WindowsApps)\\bash\.exe$/i.test(path)
  ) {
    const bash = yield* gitBash(search);
    return {
      code: "wsl-bash",
      subject: path,
      message:
        `${path} starts bash inside WSL, which has its own paths and programs`,
      fix: bash && canQuote(search, bash)
        ? `for Git's bash, run ${commandLine(search, [bash])}`
        : "for Git's bash, install Git for Windows, or give its full path",
    };
  }
  const onWindowsSide = search.syntax.platform === "posix" &&
    /^\/mnt\/[a-z]\/|\.exe$/i.test(real);
  if (!onWindowsSide || !(yield* isWsl(search))) return undefined;
  return {
    code: "windows-program",
    subject: path,
    message:
      `${path} is on the Windows side of WSL, and a program from there does not know Linux paths`,
    fix: "if you meant the Linux program, install it inside WSL",
  };
}

export function* shimOrStubNote(
  given: Search,
  name: string,
  path: string,
  links: readonly string[],
): Task<Problem | undefined> {
  const search = withoutPrompts(given);
  return (yield* stubProblem(search, path)) ??
    (yield* wslNote(search, path, links.at(-1) ?? path)) ??
    (hasAskedName(search, name, path)
      ? yield* shimNote(search, path, links)
      : undefined);
}
