/**
 * Which file would really run for a command, and if none, why not. This is a
 * `which` library and command line for Deno, Bun and Node, with no
 * dependencies. It follows each platform's own rules, and skips the current
 * directory unless you ask for it.
 *
 * On Deno, run with `--allow-env --allow-read --allow-sys`. To start a program
 * or a shell, add `--allow-run`, and for `terminalEnv` also write access to the
 * temporary directory.
 *
 * | entry point     | has                                                              |
 * | --------------- | ---------------------------------------------------------------- |
 * | this one        | `which` and the other lookups. It starts no process              |
 * | `/diagnose`     | `explain` and `auditPath`: the cause of a failure, and its fix   |
 * | `/locate`       | `terminalEnv` and `locate`, for an app that has a short PATH     |
 * | `/run`          | `tool` and `script`, which run what you found                    |
 * | `/testing`      | `createMemoryHost`, a machine in memory for your tests           |
 * | `/compat/which` | a drop-in for npm's `which`                                      |
 * | `/compat/isexe` | a drop-in for npm's `isexe`, with its `/posix` and `/win32` too  |
 * | `/cli`          | the command line, `which-ts`                                     |
 *
 * @example Find a command
 * ```ts
 * import { which, whichSync } from "which-ts";
 *
 * console.log(await which("node")); // /usr/bin/node
 * console.log(whichSync("no-such-command")); // => undefined
 * ```
 *
 * @example Learn why it fails
 * ```ts
 * import { explain } from "which-ts/diagnose";
 *
 * const { problems: [problem] } = await explain("ndoe");
 * console.log(problem?.fix); // => did you mean node?
 * ```
 *
 * @example Run what the user's terminal runs
 * ```ts
 * import { explain } from "which-ts/diagnose";
 * import { locate, terminalEnv } from "which-ts/locate";
 * import { tool } from "which-ts/run";
 *
 * const env = await terminalEnv().catch((error) => void console.warn(error));
 * const pnpm = await locate("pnpm", { env });
 * if (pnpm) await tool(pnpm.path, { env: pnpm.env })("--version");
 * else console.log((await explain("pnpm", { env })).problems);
 * ```
 *
 * @module
 */

export { createResolver, type Resolver } from "./src/api/create_resolver.ts";
export { isExecutable, isExecutableSync } from "./src/api/is_executable.ts";
export {
  listCommands,
  listCommandsSync,
  whichMany,
  whichManySync,
} from "./src/api/many.ts";
export {
  matches,
  matchesSync,
  whichAll,
  whichAllSync,
} from "./src/api/matches.ts";
export {
  candidateNames,
  isPathLike,
  searchPath,
} from "./src/api/search_path.ts";
export {
  which,
  whichOrThrow,
  whichOrThrowSync,
  whichSync,
} from "./src/api/which.ts";
export type { FileFacts, FsHost, Machine } from "./src/core/port/fs_host.ts";
export type { Command } from "./src/core/resolver/commands.ts";
export type { Match } from "./src/core/resolver/find.ts";
export type {
  ExecutableOptions,
  ListOptions,
  ResolverOptions,
  WhichOptions,
} from "./src/core/resolver/which_options.ts";
export type { Source } from "./src/core/resolver/places.ts";
export type { Candidate } from "./src/core/resolver/lookup.ts";
export type { Verdict } from "./src/core/resolver/verdict.ts";
export { WhichError } from "./src/core/resolver/which_error.ts";
export type { RuleSetName } from "./src/core/rules/rule_sets.ts";
