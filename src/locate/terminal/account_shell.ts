import { readText } from "../../hosts/read_text.ts";
import {
  canReadUser,
  findAccount,
  ownAccount,
  ownUserId,
  PASSWD,
} from "../../hosts/shared/users.ts";
import { isMac } from "../../core/port/calls.ts";
import type { FsHost } from "../../core/port/fs_host.ts";
import {
  attemptSync,
  throwIfOutOfResources,
} from "../../core/port/os_error.ts";
import { runtimeOf } from "../../core/port/runtime.ts";
import type { Task } from "../../core/port/task.ts";
import { runtimeSpawner } from "../../system/process/run_process.ts";
import type {
  RunProcessOptions,
  Spawner,
} from "../../system/process/spawner.ts";

/** Apple's `id -P` prints our account as a line of master.passwd(5), which ends in the shell. */
const PRINT_ACCOUNT: RunProcessOptions = {
  file: "/usr/bin/id",
  args: ["-P"],
  stdio: ["ignore", "pipe", "ignore"],
  timeout: 5000,
};

/**
 * Our account's login shell. macOS keeps its users out of `/etc/passwd`, so the system is asked
 * next. Bun's `userInfo` does not ask: it repeats SHELL, or says "unknown".
 */
export function* accountShell(
  host: FsHost,
  spawner: Spawner = runtimeSpawner(),
): Task<string | undefined> {
  if (!canReadUser()) return undefined;
  const passwd = yield* readText(host, PASSWD);
  const listed = findAccount(passwd ?? "", ownUserId());
  if (listed?.shell !== undefined) return listed.shell;
  if (runtimeOf(host) !== "bun") return ownAccount()?.shell ?? undefined;
  if (!isMac(host)) return undefined;
  return attemptSync(
    () => spawner.spawnSync(PRINT_ACCOUNT),
    throwIfOutOfResources,
  )
    ?.stdout.trim().split(":").at(-1);
}
