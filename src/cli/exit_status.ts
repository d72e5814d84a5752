import type { Arguments } from "./arguments.ts";

export const BAD_USAGE = 2;
export const NO_NAME = 255;

/** The count stops short of 255, which means no name, and of 256, which would read as success. */
export function statusFor(failures: number, { flags }: Arguments): number {
  return Math.min(failures, flags.has("silent") ? 1 : NO_NAME - 1);
}
