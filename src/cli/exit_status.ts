import type { Arguments } from "./arguments.ts";

export const BAD_USAGE = 2;
export const NO_NAME = 255;

/** The exit status for this many failures. It stops at 254: 255 means no name, and 256 would read as success. */
export function statusFor(failures: number, { flags }: Arguments): number {
  return Math.min(failures, flags.has("silent") ? 1 : NO_NAME - 1);
}
