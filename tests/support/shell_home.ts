// @ts-nocheck: tests have no types
// A home with start-up files, whose shell is asked by a program of its own, with the permissions that the docs name.
import assert from "node:assert/strict";
import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { NO_SHIM, ROOT, run, startWith, withFiles } from "./machine.ts";

export const TOOL = { content: "#!/bin/sh\n" };
/** Longer than `run` waits, so that waiting for it fails the test. */
const NEVER = 600_000;
export const FOR_EVER = "/bin/sleep 600";
/** Records its own pid and the shell's, and hangs. */
export const HANG =
  `/bin/sh -c 'echo $$ $PPID >"$HOME/p"; /bin/cat "$HOME/p" >>"$HOME/pids"; exec ${FOR_EVER}'`;

/** Makes one call. Its last argument may also say what to do once the shell hangs, ask for the other processes in place of the result, or ask for many calls `atOnce`. */
const MAIN = `import fs from "node:fs";
import process from "node:process";
import * as api from "${pathToFileURL(`${ROOT}dist/locate.mjs`)}";
const [call, ...args] = JSON.parse(process.argv[2]);
const { abort, exit, children, atOnce, ...options } = args.pop();
const stop = new AbortController();
const watch = (abort || exit) && setInterval(() => {
  if (fs.statSync("home/pids", { throwIfNoEntry: false })?.size) exit ? process.exit() : stop.abort("aborted");
}, 50);
const before = JSON.stringify(Object.entries(process.env).sort());
const once = () => Promise.resolve()
  .then(() => api[call](...args, { signal: stop.signal, ...options }))
  .catch((error) => error instanceof api.TerminalError ? { ...error, message: error.message } : String(error));
const result = await (atOnce ? Promise.all(Array.from({ length: atOnce }, once)) : once());
clearInterval(watch);
if (JSON.stringify(Object.entries(process.env).sort()) !== before) throw new Error("process.env has changed");
const others = children && fs.readdirSync("/proc").filter((it) => Number(it) > 1);
// JSON leaves out the environment of a located program, unless it is named.
const withEnv = (_, it) => it?.source ? { ...it, env: it.env } : it;
console.log(JSON.stringify(children && result.PATH ? { pid: process.pid, others } : result ?? null, withEnv));`;

/** Wraps a command, so that it runs after this shell code, in a mount namespace of its own. */
export const afterMounting = (code) => (words) => [
  "unshare",
  "-m",
  "sh",
  "-c",
  `${code} && exec "$@"`,
  "sh",
  ...words,
];

/** Wraps a command, so that it sees `file` at `target`. */
export const withMount = (file, target) =>
  afterMounting(`mount --bind ${file} ${target}`);

function isRunning(pid) {
  const state = run(["ps", "-o", "stat=", "-p", pid]).stdout.trim();
  return state !== "" && !state.startsWith("Z");
}

export const areRunning = (text) => text.match(/\d+/g).every(isRunning);

export async function assertGone(text) {
  const pids = text.match(/\d+/g);
  for (let tries = 0; tries < 100 && pids.some(isRunning); tries++) {
    await sleep(50);
  }
  assert.deepEqual(pids.filter(isRunning), []);
}

/**
 * Gives `body` a home whose interactive start-up file ends in `lines`. `ask([call, ...arguments])`
 * returns the result or the error, with `@` for the folder.
 */
export function withShell(shell, lines, body) {
  const { rc, login, first = "", guard, prepend } = shell;
  const start = `/bin/sh -c 'echo >>"$HOME/starts"'`;
  return withFiles({
    ...login &&
      { [`home/${login}`]: { content: `${first}\n${prepend("by login")}\n` } },
    [`home/${rc}`]: {
      content: [guard, prepend("by rc"), start, ...lines, ""].join("\n"),
    },
    "home/by login/wt-login": TOOL,
    "home/by rc/wt-rc": TOOL,
    "home/.cargo/bin/wt-known": TOOL,
    "bin/wt-near": TOOL,
    "tmp": { directory: true },
    "main.mjs": { content: MAIN },
  }, async (cwd) => {
    const variables = {
      HOME: `${cwd}/home`,
      PATH: `${cwd}/bin:/usr/bin:/bin`,
      SHELL: shell.path,
      TMPDIR: `${cwd}/tmp`,
      ...shell.env,
      ...NO_SHIM,
    };
    const leftInTmp = () =>
      fs.readdirSync(`${cwd}/tmp`).filter((it) => it.startsWith("which-ts"));
    function command(
      call,
      flags = ["--allow-run", `--allow-write=${cwd}/tmp`],
    ) {
      const words = [...call.slice(0, -1), { timeout: NEVER, ...call.at(-1) }];
      return [
        ...startWith(
          ...flags.includes("-A")
            ? flags
            : ["--allow-env", "--allow-read", ...flags],
        ),
        "main.mjs",
        JSON.stringify(words),
      ];
    }
    function ask(call, { env, wrap = (it) => it, flags } = {}) {
      const { stdout, stderr, status } = run(wrap(command(call, flags)), {
        cwd,
        env: { ...variables, ...env },
      });
      assert.deepEqual([status, stderr], [0, ""], stdout);
      assert.deepEqual(leftInTmp(), []);
      return stdout && JSON.parse(stdout.replaceAll(cwd, "@"));
    }
    const read = (file) =>
      fs.existsSync(`${cwd}/home/${file}`)
        ? fs.readFileSync(`${cwd}/home/${file}`, "utf8")
        : "";
    try {
      await body({ ask, read, cwd, command, variables });
    } finally {
      if (read("daemons")) run(["kill", ...read("daemons").match(/\d+/g)]);
    }
  });
}
