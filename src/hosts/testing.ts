/**
 * An in-memory machine, for testing code that looks commands up.
 *
 * @module
 */

export {
  createMemoryHost,
  type MemoryHostOptions,
} from "./memory/memory_host.ts";
export type { MemoryFile } from "./memory/tree.ts";
export type { Identity } from "../core/rules/mode_bits.ts";
