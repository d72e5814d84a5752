import { killGroup } from "./node_spawner.ts";
import { readProcesses } from "./process_table.ts";
import { runtimeSpawner } from "./run_process.ts";

/**
 * Kills what a detached child left behind: its process group, and on Linux the
 * other groups of its session, which a shell with job control creates.
 */
export function killSession(leader: number | undefined): void {
  if (!leader || !runtimeSpawner().isUnrestricted()) return;
  const members = readProcesses().filter((it) => it.session === leader);
  for (const group of new Set([leader, ...members.map((it) => it.group)])) {
    killGroup(group, "SIGKILL");
  }
}
