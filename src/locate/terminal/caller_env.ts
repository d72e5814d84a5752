/** The caller's environment, less what a new terminal would not inherit. */

import { nulInEnvError } from "../../core/input/validate.ts";
import type { Search } from "../../core/resolver/search.ts";
import { definedVariables } from "../../core/rules/env_variables.ts";
import { isInNodeShim } from "../../hosts/deno/node_shim.ts";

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

/** A copy of the option `env`, or of the process's environment. */
export function callerVariables({ options }: Search): Variables {
  const env = definedVariables(options.env ?? globalThis.process.env);
  const error = nulInEnvError(env);
  if (error) throw error;
  // Drop the prefix that `npm run` and npx set: nvm.sh refuses to pick a Node while it is there.
  if (env.npm_execpath) delete env.npm_config_prefix;
  // Drop Deno's own `node`, which would hide one that the start-up files add at the end of PATH.
  const [first, ...others] = env.PATH?.split(":") ?? [""];
  if (isInNodeShim(first)) env.PATH = others.join(":");
  return without(env, SHELL_STATE, EDITOR_STATE);
}
