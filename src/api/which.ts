import { nameList } from "../core/input/names.ts";
import { runSync } from "../core/port/task.ts";
import { findFirst } from "../core/resolver/find.ts";
import type { WhichOptions } from "../core/resolver/which_options.ts";
import { findOrThrow } from "../core/resolver/which_error.ts";
import { createSearch, runSearch } from "./create_search.ts";

/**
 * Finds the file that would run for a command.
 *
 * On Deno it needs `--allow-env=PATH`, and `--allow-read` on the PATH
 * directories. On Windows, also allow the variable `PATHEXT`. A denied
 * permission is an error that names the flag to add, and never a miss.
 *
 * @example
 * ```ts
 * import { which } from "which-ts";
 *
 * const python = await which(["python3", "python"]);
 * console.log(python ?? "Python is not installed");
 * ```
 *
 * @param name A command's name or path, or a list of alternatives in order of
 * preference.
 * @param options Where and how to search.
 * @returns The absolute path, or `undefined` if no file would run.
 * @throws {TypeError} If an argument has the wrong type, or an option is
 * unknown.
 */
export function which(
  name: string | readonly string[],
  options?: WhichOptions,
): Promise<string | undefined> {
  return runSearch(options, (search) => findFirst(search, nameList(name)));
}

/**
 * Finds the file that would run for a command. It blocks until it has the
 * answer.
 *
 * On Deno it needs `--allow-env=PATH`, and `--allow-read` on the PATH
 * directories. On Windows, also allow the variable `PATHEXT`. A denied
 * permission is an error that names the flag to add, and never a miss.
 *
 * @example
 * ```ts
 * import { whichSync } from "which-ts";
 *
 * const python = whichSync(["python3", "python"]);
 * console.log(python ?? "Python is not installed");
 * ```
 *
 * @param name A command's name or path, or a list of alternatives in order of
 * preference.
 * @param options Where and how to search.
 * @returns The absolute path, or `undefined` if no file would run.
 * @throws {TypeError} If an argument has the wrong type, or an option is
 * unknown.
 */
export function whichSync(
  name: string | readonly string[],
  options?: WhichOptions,
): string | undefined {
  return runSync(findFirst(createSearch(options), nameList(name)));
}

/**
 * Finds the file that would run for a command, and fails if there is none.
 *
 * On Deno it needs `--allow-env=PATH`, and `--allow-read` on the PATH
 * directories. On Windows, also allow the variables `PATHEXT` and
 * `NoDefaultCurrentDirectoryInExePath`. A denied permission is an error, never
 * a miss.
 *
 * @example
 * ```ts
 * import { whichOrThrow } from "which-ts";
 *
 * console.log(await whichOrThrow("node"));
 * ```
 *
 * @param name A command's name or path, or a list of alternatives in order of
 * preference.
 * @param options Where and how to search.
 * @returns The absolute path.
 * @throws {WhichError} If no file would run. It lists the near misses, such as
 * a file that is not executable.
 * @throws {TypeError} If an argument has the wrong type, or an option is
 * unknown.
 */
export function whichOrThrow(
  name: string | readonly string[],
  options?: WhichOptions,
): Promise<string> {
  return runSearch(options, (search) => findOrThrow(search, name));
}

/**
 * Finds the file that would run for a command, and fails if there is none. It
 * blocks until it has the answer.
 *
 * On Deno it needs `--allow-env=PATH`, and `--allow-read` on the PATH
 * directories. On Windows, also allow the variables `PATHEXT` and
 * `NoDefaultCurrentDirectoryInExePath`. A denied permission is an error, never
 * a miss.
 *
 * @example
 * ```ts
 * import { whichOrThrowSync } from "which-ts";
 *
 * console.log(whichOrThrowSync("node"));
 * ```
 *
 * @param name A command's name or path, or a list of alternatives in order of
 * preference.
 * @param options Where and how to search.
 * @returns The absolute path.
 * @throws {WhichError} If no file would run. It lists the near misses, such as
 * a file that is not executable.
 * @throws {TypeError} If an argument has the wrong type, or an option is
 * unknown.
 */
export function whichOrThrowSync(
  name: string | readonly string[],
  options?: WhichOptions,
): string {
  return runSync(findOrThrow(createSearch(options), name));
}
