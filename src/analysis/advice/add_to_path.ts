/** The line that adds directories to the end of PATH, where they cannot hide a command that runs today. */

import { userHome } from "../installs/user_home.ts";
import { inspect, isMac } from "../../core/port/calls.ts";
import type { Task } from "../../core/port/task.ts";
import { pathEntries } from "../../core/resolver/places.ts";
import { type Search, withoutPrompts } from "../../core/resolver/search.ts";
import {
  canQuote,
  namingSyntax,
  quotePath,
  userShell,
} from "../shells/user_shell.ts";
import { hasUnprintable } from "../../core/text/printable.ts";

/** The file in which the user's shell should keep such a line. */
export function* startUpFile(given: Search): Task<string> {
  const search = withoutPrompts(given);
  const { files, filesOnMac } = userShell(search);
  const choices = (isMac(search.host) && filesOnMac) || files;
  if (!choices) return "your shell's start-up file";
  const home = choices.length > 1 && (yield* userHome(search));
  for (const file of home ? choices : []) {
    if (yield* inspect(search.host, home + file.slice(1))) return file;
  }
  return choices[0].replace(
    /^\w+/,
    (name) =>
      search.optionalEnv(name) ||
      (name === "XDG_CONFIG_HOME" ? "~/.config" : "~"),
  );
}

/** A command for the user's shell, or a sentence if none is safe. */
export function addToPath(
  search: Search,
  directories: readonly string[],
): string {
  const { pathLine } = userShell(search);
  const { delimiter, isAbsolute } = search.syntax;
  if (directories.some((it) => it.includes(delimiter))) {
    return `link it into a directory whose name has no "${delimiter}"`;
  }
  const isQuotable = (it: string) =>
    !hasUnprintable(it) && canQuote(search, it);
  if (!directories.every(isQuotable)) {
    return `add ${directories.join(" and ")} to the end of PATH`;
  }
  const word = (path: string) => quotePath(search, path);
  const line = (directories: readonly string[], appends: boolean) =>
    namingSyntax(search, pathLine({ directories, appends, delimiter, word }));
  // Adding to an empty PATH would leave an empty entry, which means the current directory.
  if (search.optionalEnv("PATH")) return line(directories, true);
  const defaults = pathEntries(search).filter(isAbsolute).filter(isQuotable);
  return line([...defaults, ...directories], false);
}
