/**
 * Find a tool once, then run it safely from an app or a build script.
 *
 * @module
 */

export type { ExitStatus } from "../system/process/spawner.ts";
export { type CiProvider, ciProvider } from "./log/ci.ts";
export { CommandError } from "./errors.ts";
export type { Line } from "./lines.ts";
export type { RunOptions, ToolOptions } from "./run_options.ts";
export { fail, script } from "./script/script.ts";
export { stage } from "./log/stage.ts";
export { type Captured, type SpawnArgs, type Tool, tool } from "./tool.ts";
