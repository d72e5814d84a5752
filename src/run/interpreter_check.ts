/**
 * Keeps a script from taking its interpreter from the current directory. The rule is the one for
 * a program, but the script searches by itself, so we can only refuse to start it.
 * A script that the caller has chosen from that directory may take its interpreter from there too.
 */

import { readLauncher } from "../analysis/start/launchers/launcher.ts";
import { targetOf } from "../analysis/start/launchers/target.ts";
import { runSync, type Task } from "../core/port/task.ts";
import { findFirst, type Match } from "../core/resolver/find.ts";
import {
  childSearch,
  Search,
  withoutPrompts,
} from "../core/resolver/search.ts";
import {
  directoryEntry,
  findSkipped,
  skipsPlaces,
} from "../core/resolver/skipped.ts";
import type { WhichOptions } from "../core/resolver/which_options.ts";
import { definedVariables } from "../core/rules/env_variables.ts";
import { isBatchFile } from "../core/rules/path_ext.ts";
import { pathKey } from "../core/rules/syntax.ts";
import { printable } from "../core/text/printable.ts";
import { fullHost } from "../hosts/full_host.ts";
import { onWindows } from "../system/runtime/platform.ts";
import { process } from "../system/runtime/process.ts";
import { mergeEnv } from "./child_env.ts";
import type { CallOptions } from "./run_options.ts";

type ChildEnv = Record<string, string>;

/** Whether a file is the very program that runs us, as a portable app's `node.exe` is. */
function* isOwnRuntime(search: Search, path: string): Task<boolean> {
  return (yield* directoryEntry(search, path)) ===
    (yield* directoryEntry(search, process.execPath));
}

/** The interpreters that `script`, or a script that it runs, would take from a place that the options skip. */
function* skippedInterpreters(
  script: string,
  options: WhichOptions,
): Task<Match[]> {
  const given = new Search(options, fullHost());
  const child = childSearch(withoutPrompts(given));
  const allowed = child.with({
    safe: given.options.safe,
    implicitCwd: given.implicitCwd === false ? false : undefined,
  });
  if (!(yield* skipsPlaces(allowed, child))) return [];
  const matches: Match[] = [];
  // A Set's loop also visits what is added during it, and each file only once.
  const scripts = new Set([script]);
  for (const path of scripts) {
    const launcher = yield* readLauncher(child, path);
    if (!launcher) continue;
    for (const { tries } of launcher.commands) {
      const skipped = yield* findSkipped(allowed, child, tries);
      if (skipped && !(yield* isOwnRuntime(child, skipped.path))) {
        matches.push(skipped);
      }
      scripts.add((yield* findFirst(child, tries)) ?? script);
    }
    const target = yield* targetOf(child, launcher);
    if (target && (target.isDirect || isBatchFile(target.path))) {
      scripts.add(target.path);
    }
  }
  return matches;
}

/** The caller's options for the current directory, with their defaults. Those allow it only if the caller has chosen that directory's code. */
function cwdPolicyOf(
  options: CallOptions,
): WhichOptions {
  const { cwd, rules, trustedCwd } = options;
  const search = withoutPrompts(new Search({ cwd }, fullHost()));
  const isTrusted = trustedCwd !== undefined &&
    pathKey(search.syntax, trustedCwd) ===
      pathKey(search.syntax, search.cwd() ?? "");
  const { safe = !isTrusted, implicitCwd = isTrusted || undefined } = options;
  return { rules, safe, implicitCwd };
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
  // Someone wrote a relative entry in order to run such files, so renaming one would break their project.
  const [fix, allow] = entry
    ? ["make that entry absolute, or remove it", "safe: false"]
    : [
      "rename that file, or use another cwd",
      "safe: false and implicitCwd: true",
    ];
  return printable(
    `it would run ${path}, because ${cause}; fix: ${fix}. If you trust the file, pass ${allow} to tool()`,
  );
}

/** The environment in which a file starts with no interpreter that is unasked for, or else why there is none. */
export function checkInterpreter(
  path: string,
  env: ChildEnv,
  options: CallOptions,
): ChildEnv | string {
  const skippedWith = (policy: WhichOptions) =>
    runSync(skippedInterpreters(path, { ...policy, env, cwd: options.cwd }));
  const fromCwd = skippedWith({ safe: true });
  if (fromCwd.length === 0) return env;
  // A `node.js` is no interpreter, even in a directory that the caller trusts.
  if (onWindows() && fromCwd.some((it) => /\.js$/i.test(it.path))) {
    env = withoutJsExtension(env);
  }
  const [refused] = skippedWith(cwdPolicyOf(options));
  return refused ? refusal(refused) : env;
}
