export const HELPER_TIMEOUT_MS = 10_000;

/**
 * Runs a program for its exit code alone, or says why it gave none. It stands
 * apart from `Spawner` so that the main entry does not carry that. A sync task
 * is given the sync form, and an async task the async form.
 */
export type RunHelper = (
  file: string,
  args: string[],
) => number | string | Promise<number | string>;
