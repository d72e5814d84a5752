/** The entries that a package runner put in front of the user's PATH. */
export interface RunnerEntries {
  readonly runner: string;
  readonly count: number;
}

type Env = (name: string) => string | undefined;

/** How to tell that a runner started us itself, and how many entries are its own. */
interface Runner {
  readonly name: string;
  startedUs(env: Env): boolean;
  count(entries: readonly string[]): number;
}

function ranUsAs(event: string, env: Env): boolean {
  return env("npm_lifecycle_event") === event &&
    /^["']?(?:\S*[\\/])?which-ts\b/.test(env("npm_lifecycle_script") ?? "");
}

/** Counts the entries up to and including the `node-gyp-bin` directories, which npm and Yarn 1 add last. */
function throughGypBins(entries: readonly string[], most: number): number {
  const isGypBin = (entry = "") => entry.endsWith("/node-gyp-bin");
  const first = entries.findIndex(isGypBin);
  let count = first + 1;
  while (first >= 0 && count < first + most && isGypBin(entries[count])) {
    count++;
  }
  return count;
}

const RUNNERS: readonly Runner[] = [
  {
    name: "npx",
    startedUs: (env) => ranUsAs("npx", env),
    count: (entries) => throughGypBins(entries, 1),
  },
  // `bunx --bun` adds a directory whose `node` is Bun.
  {
    name: "bunx",
    startedUs: (env) => ranUsAs("bunx", env),
    count(entries) {
      let count = 0;
      while (
        /\/bun-node[^/]*$|\/node_modules\/\.bin$/.test(entries[count] ?? "")
      ) {
        // Stop at `/node_modules/.bin`, the last that bunx adds. One after it is the user's own.
        if (/^(?:[a-z]:)?\/+node_modules\/\.bin$/i.test(entries[count++])) {
          break;
        }
      }
      return count;
    },
  },
  // Yarn 1 starts with a temporary directory that holds a `node` and a `yarn`.
  {
    name: "yarn",
    startedUs(env) {
      const event = env("npm_lifecycle_event");
      const ours = event === "which-ts" ||
        (event === "exec" &&
          /"exec",(?:"-[^"]*",)*"which-ts"/.test(env("npm_config_argv") ?? ""));
      return ours && env("npm_lifecycle_script") === undefined;
    },
    count: (entries) =>
      /\/yarn--[^/]*$/.test(entries[0] ?? "") ? throughGypBins(entries, 3) : 0,
  },
  // Later Yarns add only that directory, and do not say what they started.
  // If it was a script, bash and zsh give that away by putting our path in `_`.
  {
    name: "yarn",
    startedUs: (env) =>
      env("BERRY_BIN_FOLDER") !== undefined &&
      env("npm_lifecycle_event") === undefined &&
      !env("_")?.endsWith("which-ts"),
    count: (entries) => /\/xfs-[^/]*$/.test(entries[0] ?? "") ? 1 : 0,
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
  return runner && {
    runner: runner.name,
    count: runner.count(entries().map((it) => it.replaceAll("\\", "/"))),
  };
}
