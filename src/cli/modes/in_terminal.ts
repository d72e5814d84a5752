import { runSearchBeyondPath } from "../../api/search_beyond_path.ts";
import { fullHost } from "../../hosts/full_host.ts";
import type { ShellRequest } from "../../locate/terminal/ask_shell.ts";
import { askTerminal } from "../../locate/terminal/terminal_env.ts";
import { TerminalError } from "../../locate/terminal/terminal_error.ts";
import { ignore } from "../../core/port/os_error.ts";
import { withinPermissions } from "../../core/port/permissions.ts";
import { onWindows } from "../../system/runtime/platform.ts";
import type { Arguments } from "../arguments.ts";
import {
  envWithoutRunner,
  type Invocation,
  toInvocation,
} from "../invocation.ts";
import type { Output } from "../output/terminal.ts";
import { withRulesOf } from "../shell/shell_rules.ts";
import { untilInterrupted } from "./interrupt.ts";

/** The invocation for `--terminal`. It rejects with `TerminalError` if the shell gives no answer, which `--json` prints too. */
export async function inTerminal(
  given: Arguments,
  output: Output,
): Promise<Invocation> {
  // Leave out `--path`, which is what to search and not what the shell starts from.
  const flags = new Map(given.flags);
  flags.delete("path");
  const env = envWithoutRunner(toInvocation({ ...given, flags }));
  // Start in the current directory, as a new tab does.
  const cwd = withinPermissions(fullHost()).cwd();

  async function ask(request: ShellRequest) {
    const answer = await untilInterrupted((signal) =>
      runSearchBeyondPath(
        { env, signal },
        (it) => askTerminal(it, { cwd, ...request }),
      )
    );
    const invocation = toInvocation(
      withRulesOf(answer.shell, given),
      answer.env,
    );
    return { answer, invocation };
  }

  const explains = flags.has("explain") || flags.has("check");
  const names = explains ? given.names : undefined;
  const { answer, invocation } = await ask({ names }).catch((error) => {
    if (error instanceof TerminalError && flags.has("json")) {
      const { name, reason, shell, message } = error;
      output.json({ error: { name, reason, shell, message } });
    }
    throw error;
  });
  let fromFiles: ReturnType<typeof ask> | undefined;
  return {
    ...invocation,
    compare: {
      process: toInvocation(given).options,
      definitions: answer,
      async startUpFiles() {
        // On Windows the saved PATH has replaced ours already.
        if (onWindows()) return undefined;
        fromFiles ??= ask({ withoutCallersPath: true });
        return (await fromFiles.catch(ignore))?.invocation.options;
      },
    },
  };
}
