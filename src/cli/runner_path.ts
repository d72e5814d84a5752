/** The entries that a package runner put in front of the user's PATH. */
export interface RunnerEntries {
  readonly runner: string;
  readonly count: number;
}

/**
 * `npx` and `bunx` prepend `node_modules/.bin` directories, and `bunx --bun` a
 * directory whose `node` is Bun. They vanish when we exit, so an answer from
 * them is false in the shell where the question was typed. In a package script,
 * or under another program that a runner started, they are the real PATH.
 */
export function runnerEntries(
  entries: () => readonly string[],
  env: (name: string) => string | undefined,
): RunnerEntries | undefined {
  const runner = env("npm_lifecycle_event");
  if (runner !== "npx" && runner !== "bunx") return undefined;
  if (
    !/^["']?(?:\S*[\\/])?which-ts\b/.test(env("npm_lifecycle_script") ?? "")
  ) {
    return undefined;
  }
  const list = entries().map((entry) => entry.replaceAll("\\", "/"));
  if (runner === "npx") {
    const last = list.findIndex((entry) => entry.endsWith("/node-gyp-bin"));
    return { runner, count: last + 1 };
  }
  let count = 0;
  while (/\/bun-node[^/]*$|\/node_modules\/\.bin$/.test(list[count] ?? "")) {
    // The root's is the last that bunx adds; one after it is the user's own.
    if (/^(?:[a-z]:)?\/+node_modules\/\.bin$/i.test(list[count++])) break;
  }
  return { runner, count };
}
