/**
 * Which file would really run for a command, and if none, why not.
 *
 * @example
 * ```ts
 * import { which } from "which-ts";
 *
 * console.log(await which("node"));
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
