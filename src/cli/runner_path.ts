import { runnerRanges } from "../analysis/installs/runner_entries.ts";

/** The entries that a package runner put in front of the user's PATH. */
export interface RunnerEntries {
  readonly runner: string;
  readonly count: number;
}

type Env = (name: string) => string | undefined;

/** How to tell that a runner started us itself. */
interface Runner {
  readonly name: string;
  startedUs(env: Env): boolean;
}

function ranUsAs(event: string, env: Env): boolean {
  return env("npm_lifecycle_event") === event &&
    /^["']?(?:\S*[\\/])?which-ts\b/.test(env("npm_lifecycle_script") ?? "");
}

const RUNNERS: readonly Runner[] = [
  { name: "npx", startedUs: (env) => ranUsAs("npx", env) },
  { name: "bunx", startedUs: (env) => ranUsAs("bunx", env) },
  // Yarn 1.
  {
    name: "yarn",
    startedUs(env) {
      const event = env("npm_lifecycle_event");
      const ours = event === "which-ts" ||
        (event === "exec" &&
          /"exec",(?:"-[^"]*",)*"which-ts"/.test(env("npm_config_argv") ?? ""));
      return ours && env("npm_lifecycle_script") === undefined;
    },
  },
  // Later Yarns do not say what they started.
  // If it was a script, bash and zsh give that away by putting our path in `_`.
  {
    name: "yarn",
    startedUs: (env) =>
      env("BERRY_BIN_FOLDER") !== undefined &&
      env("npm_lifecycle_event") === undefined &&
      !env("_")?.endsWith("which-ts"),
  },
];

/**
 * The PATH entries added by npx or the like, if it started us. They vanish when we exit, so an
 * answer from them is false in the user's shell. In a package script, or under another program
 * that a runner started, they are the real PATH.
 */
export function runnerEntries(
  entries: () => readonly string[],
  env: Env,
): RunnerEntries | undefined {
  const runner = RUNNERS.find((it) => it.startedUs(env));
  if (!runner) return undefined;
  // Count from the start of PATH: npx may put its global directory before the others.
  const [[, count] = [0, 0]] = runnerRanges(entries());
  return { runner: runner.name, count };
}
