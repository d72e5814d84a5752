/**
 * An in-memory machine, for testing code that looks commands up.
 *
 * @module
 */

export { createMemoryHost, type MemoryHostOptions } from "./memory.ts";
export type { MemoryFile } from "./memory_tree.ts";
export type { Identity } from "../rules/mode_bits.ts";
