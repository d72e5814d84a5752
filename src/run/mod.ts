/**
 * Find a tool once, then run it safely from a build script.
 *
 * @module
 */

export { type CiProvider, ciProvider } from "./ci.ts";
export { CommandError, type ExitStatus } from "./command_error.ts";
export type { RunOptions, ToolOptions } from "./options.ts";
export { fail, script } from "./script.ts";
export { stage } from "./stage.ts";
export { type Tool, tool } from "./tool.ts";
