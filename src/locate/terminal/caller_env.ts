/** The caller's environment, less what a new terminal would not inherit. */

import { runnerRanges } from "../../analysis/installs/runner_entries.ts";
import { nulInEnvError } from "../../core/input/validate.ts";
import type { Search } from "../../core/resolver/search.ts";
import { definedVariables } from "../../core/rules/env_variables.ts";
import { pathKey, type PathSyntax } from "../../core/rules/syntax.ts";
import { isNodeStubDirectory } from "../../system/runtime/node_stubs.ts";

export type Variables = Record<string, string>;

/** The variables that describe one running shell. A child that got them would, for one, take our directory for its own. */
export const SHELL_STATE = /^(?:PWD|OLDPWD|SHLVL|_)$/;

/**
 * What VS Code leaves out of its own terminals, by `sanitizeProcessEnvironment` in
 * https://github.com/microsoft/vscode/blob/d80bae44a4f6/src/vs/base/common/processes.ts
 * With `ELECTRON_RUN_AS_NODE`, for one, any Electron program would start as plain Node.
 * It sets `IPC_HOOK_CLI` and `GIT_…` anew in each terminal, and the script in `GIT_ASKPASS` needs the latter.
 */
const EDITOR_STATE =
  /^(?:ELECTRON_.|GDK_PIXBUF_.|SNAP(?:$|_)|VSCODE_(?!PORTABLE|SHELL_LOGIN|ENV_(?:REPLACE|APPEND|PREPEND)|IPC_HOOK_CLI$|GIT_).)/;

export function without(
  env: Readonly<Variables>,
  ...names: RegExp[]
): Variables {
  return Object.fromEntries(
    Object.entries(env).filter(([name]) => !names.some((it) => it.test(name))),
  );
}

/** The spelling that PATH has among these variables. */
export function nameOfPath(syntax: PathSyntax, env: Variables): string {
  const key = pathKey(syntax, "PATH");
  return Object.keys(env).find((it) => pathKey(syntax, it) === key) ?? "PATH";
}

/**
 * The entries that are not a package runner's, or a runtime's stub for `node`. With those, an app would run other
 * programs in development than once it is packaged. They also hide what the start-up files add at the end of PATH.
 */
function usersEntries(entries: string[], userAgent?: string): string[] {
  const ranges = userAgent ? runnerRanges(entries, userAgent) : [];
  return entries.filter((entry, i) =>
    !isNodeStubDirectory(entry) &&
    !ranges.some(([start, end]) => start <= i && i < end)
  );
}

/** A copy of the option `env`, or of the process's environment. */
export function callerVariables({ options, syntax }: Search): Variables {
  const env = definedVariables(options.env ?? globalThis.process.env);
  const error = nulInEnvError(env);
  if (error) throw error;
  // Drop the prefix that `npm run` and npx set: nvm.sh refuses to pick a Node while it is there.
  if (env.npm_execpath) delete env.npm_config_prefix;
  const name = nameOfPath(syntax, env), { delimiter } = syntax;
  if (env[name]) {
    const entries = env[name].split(delimiter);
    env[name] = usersEntries(entries, env.npm_config_user_agent).join(
      delimiter,
    );
  }
  return without(env, SHELL_STATE, EDITOR_STATE);
}
