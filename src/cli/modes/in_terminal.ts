import { terminalEnv } from "../../locate/mod.ts";
import type { Arguments } from "../arguments.ts";
import {
  envWithoutRunner,
  type Invocation,
  toInvocation,
} from "../invocation.ts";
import { untilInterrupted } from "./interrupt.ts";

/** The invocation for `--terminal`. It rejects with `TerminalError` if the shell gives no answer. */
export async function inTerminal(given: Arguments): Promise<Invocation> {
  // Leave out `--path`, which is what to search and not what the shell starts from.
  const flags = new Map(given.flags);
  flags.delete("path");
  const start = envWithoutRunner(toInvocation({ ...given, flags }));
  const env = await untilInterrupted((signal) =>
    terminalEnv({ env: start, signal })
  );
  return {
    ...toInvocation(given, env),
    processOptions: toInvocation(given).options,
  };
}
