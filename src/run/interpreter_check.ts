/**
 * Keeps a script from taking its interpreter from the current directory. The rule is the one for
 * a program, but the script searches by itself, so we can only refuse to start it.
 */

import { interpretersRunBy } from "../analysis/start/interpreters_run.ts";
import { runSync, type Task } from "../core/port/task.ts";
import { findFirst, type Match } from "../core/resolver/find.ts";
import {
  childSearch,
  Search,
  withoutPrompts,
} from "../core/resolver/search.ts";
import { findSkipped, skipsPlaces } from "../core/resolver/skipped.ts";
import { definedVariables } from "../core/rules/env_variables.ts";
import { printable } from "../core/text/printable.ts";
import { fullHost } from "../hosts/full_host.ts";
import { mergeEnv } from "./child_env.ts";
import type { CallOptions } from "./run_options.ts";

type ChildEnv = Record<string, string>;

/** The first interpreter that `script`, or a script that it runs, would take from a place that we skip. */
function* skippedInterpreter(
  script: string,
  env: ChildEnv,
  { cwd, cwdPolicy }: CallOptions,
): Task<Match | undefined> {
  const given = new Search({ ...cwdPolicy, env, cwd }, fullHost());
  const child = childSearch(withoutPrompts(given));
  const allowed = child.with({
    safe: given.options.safe,
    implicitCwd: given.implicitCwd === false ? false : undefined,
  });
  if (!(yield* skipsPlaces(allowed, child))) return undefined;
  // A Set's loop also visits what is added during it, and each file only once.
  const scripts = new Set([script]);
  for (const path of scripts) {
    for (const name of yield* interpretersRunBy(child, path)) {
      const skipped = yield* findSkipped(allowed, child, [name]);
      if (skipped) return skipped;
      scripts.add((yield* findFirst(child, [name])) ?? script);
    }
  }
}

/**
 * The environment with no `.JS` in PATHEXT, so that cmd.exe passes over a project's `node.js`. The
 * launchers of npm and pnpm do this too, but before npm 12 the change was lost at their `endLocal`:
 * https://github.com/npm/cmd-shim/pull/64
 */
function withoutJsExtension(env: ChildEnv): ChildEnv {
  const { pathExt } = new Search({ env }, fullHost());
  const PATHEXT = pathExt.filter((it) => it !== ".js").join(";").toUpperCase();
  return definedVariables(mergeEnv(env, { PATHEXT }));
}

function refusal({ path, source }: Match): string {
  const entry = source.kind === "path" ? source.entry : undefined;
  const cause = entry
    ? `the PATH entry ${entry} is relative`
    : entry === ""
    ? "an empty PATH entry means the current directory"
    : "cmd.exe searches the current directory first";
  const allow = entry ? "safe: false" : "safe: false and implicitCwd: true";
  return printable(
    `it would run ${path}, because ${cause}; fix: rename that file, or use another cwd. If you trust the file, pass ${allow} to tool()`,
  );
}

/** The environment in which a file starts with no interpreter from the current directory, or else why there is none. */
export function checkInterpreter(
  path: string,
  env: ChildEnv,
  options: CallOptions,
): ChildEnv | string {
  let skipped = runSync(skippedInterpreter(path, env, options));
  if (fullHost().platform === "windows" && /\.js$/i.test(skipped?.path ?? "")) {
    env = withoutJsExtension(env);
    skipped = runSync(skippedInterpreter(path, env, options));
  }
  return skipped ? refusal(skipped) : env;
}
