import { HELPER_TIMEOUT_MS, type RunHelper } from "../system/helper.ts";
import type { DenoApi } from "./api.ts";

/** Deno has no timeout for a sync run. */
export function denoHelperSync(deno: DenoApi): RunHelper {
  return (file, args) => {
    const { code, signal } = new deno.Command(file, { args, stdin: "null" })
      .outputSync();
    return signal ?? code;
  };
}

export function denoHelper(deno: DenoApi): RunHelper {
  return async (file, args) => {
    const { code, signal } = await new deno.Command(file, {
      args,
      stdin: "null",
      signal: AbortSignal.timeout(HELPER_TIMEOUT_MS),
    }).output();
    return signal ?? code;
  };
}
