/**
 * An in-memory machine, for testing code that looks commands up.
 *
 * @module
 */

export { createMemoryHost, type MemoryHostOptions } from "./memory/host.ts";
export type { MemoryFile } from "./memory/tree.ts";
export type { Identity } from "../rules/mode_bits.ts";
