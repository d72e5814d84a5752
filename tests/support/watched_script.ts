// @ts-nocheck: tests have no types
import { spawn } from "node:child_process";
import { once } from "node:events";
import process from "node:process";
import { withOnlyEnv } from "./env_command.ts";
import { MAC, run, withFiles } from "./machine.ts";
import { IMPORT, START_SCRIPT } from "./scripts.ts";

const PRELUDE = `${IMPORT}
const sh = (code, options) => tool("sh", { log: false, ...options })("-c", code);
const say = (word) => console.log(word);
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
`;

/** A script that takes longer has hung. On macOS each reading of the process table starts `ps`. */
const LIMIT_MS = MAC ? 400_000 : 60_000;

export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

/** Perl's, since macOS has no `setsid` command. */
const IN_NEW_SESSION = ["perl", "-MPOSIX", "-e", "setsid; exec @ARGV"];

/** The commands in a process group, asked of `ps` and not of the code under test. */
function livingIn(group) {
  const columns = ["pgid", "stat", "pending", "args"].map((it) => `-o${it}=`);
  return run(["ps", "-A", ...columns]).stdout.split("\n")
    .map((line) => line.trim().split(/ +/))
    // On a busy machine a process may not have had its turn to die of its signal. Apple's `E` is one that is exiting.
    .filter(([pgid, state, pending]) =>
      pgid === String(group) && !/^Z|E/.test(state) && /^0+$/.test(pending)
    )
    .map(([, , , ...args]) => args.join(" "));
}

/**
 * Runs a script as the leader of a session, lets `act` signal it, and gives
 * how it ended, the words that were printed, and what it left running.
 */
export function watchScript(
  code,
  act = () => {},
  { wrap = (words) => words, files } = {},
) {
  return withFiles(
    { "build.mjs": { content: PRELUDE + code }, ...files },
    async (cwd) => {
      const env = { PATH: process.env.PATH, HOME: cwd, NO_COLOR: "1" };
      const [file, ...args] = withOnlyEnv(env, [
        ...IN_NEW_SESSION,
        ...wrap([...START_SCRIPT, "build.mjs"]),
      ]);
      const child = spawn(file, args, { cwd });
      const [exited, closed] = [once(child, "exit"), once(child, "close")];
      let stdout = "", stderr = "";
      child.stdout.on("data", (chunk) => stdout += chunk);
      child.stderr.on("data", (chunk) => stderr += chunk);
      const killAll = () => run(["pkill", "-KILL", "-g", String(child.pid)]);
      let hung = false;
      const watchdog = setTimeout(() => (hung = true, killAll()), LIMIT_MS);
      try {
        await act({
          cwd,
          kill: (signal) => process.kill(child.pid, signal),
          killGroup: (signal) => process.kill(-child.pid, signal),
          type: (text) => child.stdin.write(text),
          async printed(word) {
            while (!stdout.includes(word) && !hung) await sleep(10);
          },
        });
        const [status, signal] = await exited;
        // The shell that watches for signals leaves by itself, as its stdin has closed.
        // `ps` puts in brackets a process that is exiting and has given up its memory.
        const left = livingIn(child.pid).filter((it) =>
          !/while read line|^[[(].*[\])]$/.test(it)
        );
        killAll();
        child.stdin.destroy();
        await closed;
        return {
          ended: hung ? "hung" : signal ?? status,
          words: stdout.match(/\S+/g) ?? [],
          stderr,
          left,
        };
      } finally {
        clearTimeout(watchdog);
        killAll();
      }
    },
  );
}
