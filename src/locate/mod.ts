/**
 * For where PATH is bare: in a desktop app, an editor extension, a cron job or a
 * service. Gets the environment of the user's terminal, or finds a program that works.
 *
 * @module
 */

export type { LocatedSource } from "../analysis/installs/off_path_search.ts";
export {
  locate,
  locateAll,
  locateAllSync,
  locateOrThrow,
  locateOrThrowSync,
  locateSync,
} from "./locate.ts";
export type { LocateOptions, LocateSyncOptions } from "./locate_options.ts";
export type { Located } from "../analysis/installs/located.ts";
export {
  terminalEnv,
  type TerminalEnvOptions,
  terminalEnvSync,
} from "./terminal/terminal_env.ts";
export { TerminalError } from "./terminal/terminal_error.ts";
