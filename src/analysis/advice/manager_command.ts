/** A version manager's commands for one of its directories. Their words come from the names of folders, so each is checked. */

import type { Task } from "../../core/port/task.ts";
import { findFirst } from "../../core/resolver/find.ts";
import type { KnownPlaceMatch } from "../installs/match_known_place.ts";
import { commandLine } from "../shells/user_shell.ts";
import type { InstallFinder } from "./find_installed.ts";

const VERSION = /^v?\d+(?:\.\d+)*$/;
/** What mise and asdf call the languages. Each brings programs of other names. */
const LANGUAGE =
  /^(?:bun|deno|dotnet|elixir|erlang|go|golang|java|node|nodejs|perl|php|python|ruby|rust|swift|zig)$/;
/** In mise, a prefix that says which registry a tool is from. */
const REGISTRY = /^(?:cargo|gem|npm|pipx):/;

/**
 * Returns a function that fills in a command of the place's manager, and adds any further words.
 * It returns none unless the version is a number, and the tool is a language or has the name of `program`.
 * A manager would take other text for an option, a Git ref or a package to download.
 */
export function* commandWriter(
  finder: InstallFinder,
  directory: string,
  { place: { owner, exec, readTool }, names }: KnownPlaceMatch,
  program: string,
): Task<((template: string, ...more: string[]) => string) | undefined> {
  const { search } = finder, values = [...names];
  // The directory is `TOOL/VERSION/bin`.
  const folder = directory.replace(/(?:\/[^/]+){2}$/, "");
  if (readTool) values[0] = yield* readTool(search, folder);
  const [version, tool] = [values.at(-1), values.at(-2)];
  if (version && !VERSION.test(version)) return undefined;
  if (tool && !LANGUAGE.test(tool) && tool.replace(REGISTRY, "") !== program) {
    return undefined;
  }
  // A user who has only its shims on PATH may not have the manager there.
  const isOffPath = exec && !(yield* findFirst(search, [owner]));
  const manager = isOffPath && (yield* finder.find(owner)).installed?.path;
  return (template, ...more) => {
    let next = 0;
    const [command, ...args] = template.split(" ")
      .map((word) => word.replaceAll("*", () => values[next++]));
    return commandLine(search, [manager || command, ...args, ...more]);
  };
}
