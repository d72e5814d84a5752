import { attemptSync } from "../../core/port/os_error.ts";
import { builtin } from "../runtime/builtin.ts";
import { denoApi } from "../runtime/deno.ts";
import { onMac, onWindows } from "../runtime/platform.ts";
import { runtimeSpawner } from "./run_process.ts";

/** A living process on a POSIX system. */
export interface ProcessRow {
  readonly pid: number;
  readonly parent: number;
  readonly group: number;
  /** Its session, on Linux only. */
  readonly session?: number;
  /** When it started, in the system's own unit. It tells a process from a later one with the same pid. */
  readonly started: number;
  /** The letter that `ps` shows: `R` if it runs, `S` or `I` if it sleeps, `T` if it is stopped, and so on. */
  readonly state: string;
  /** The signals that it ignores, on Linux only: bit 0 is signal 1. */
  readonly ignored: number;
  /** The same for those that it holds back just now. */
  readonly blocked: number;
}

/** Matches a `/proc/PID/stat`. The name in it may hold any character, brackets and line breaks too. */
const PROC_STAT = /^(\d+) \(.{0,64}?\) ([A-Za-z]) ((?:-?\d+ ){30,}-?\d+)$/gms;

function stdoutOf(file: string, ...args: string[]): string {
  const stdio = ["ignore", "pipe", "ignore"] as const;
  return runtimeSpawner().spawnSync({ file, args, stdio }).stdout;
}

/** The text of one `/proc/PID/stat`, or of all. On Deno `cat` reads them, since Deno opens `/proc` only under `--allow-all`. */
function procStats(pid: number | undefined): string {
  if (denoApi()) {
    return stdoutOf(
      "/bin/sh",
      "-c",
      `command -p cat /proc/${pid ?? "[0-9]*"}/stat`,
    );
  }
  const fs = builtin("node:fs");
  const pids = pid
    ? [pid]
    : fs.readdirSync("/proc").filter((name) => /^\d/.test(name));
  return pids
    .map((it) =>
      attemptSync(() => fs.readFileSync(`/proc/${it}/stat`, "latin1"), () => "")
    )
    .join("");
}

/** The fields are numbered as in proc(5). */
function fromProc(pid: number | undefined): ProcessRow[] {
  return [...procStats(pid).matchAll(PROC_STAT)].flatMap(
    ([, pid, state, rest]) => {
      const fields = rest.split(" ");
      const field = (number: number) => Number(fields[number - 4]);
      return /[ZX]/.test(state) ? [] : {
        pid: Number(pid),
        parent: field(4),
        group: field(5),
        session: field(6),
        started: field(22),
        state,
        blocked: field(32),
        ignored: field(33),
      };
    },
  );
}

export function fromPs(pid?: number): ProcessRow[] {
  const columns = ["pid", "ppid", "pgid", "stat", "lstart"]
    .flatMap((it) => ["-o", `${it}=`]);
  const which = pid ? ["-p", `${pid}`] : ["-A"];
  const stdout = stdoutOf(
    "/usr/bin/env",
    "LC_ALL=C",
    "/bin/ps",
    ...which,
    ...columns,
  );
  return Array.from(
    stdout.matchAll(/^ *(\d+) +(\d+) +(\d+) +([^Z ])\S* +(.*)/gm),
    ([, pid, parent, group, state, date]) => ({
      pid: Number(pid),
      parent: Number(parent),
      group: Number(group),
      started: Date.parse(date),
      state,
      blocked: 0,
      ignored: 0,
    }),
  );
}

/** Every living process, or the one with this pid. None where that cannot be learnt. */
export function readProcesses(pid?: number): ProcessRow[] {
  if (onWindows() || !runtimeSpawner().isUnrestricted()) return [];
  const rows = onMac() ? [] : attemptSync(() => fromProc(pid), () => []);
  return rows.length > 0 ? rows : attemptSync(() => fromPs(pid), () => []);
}
