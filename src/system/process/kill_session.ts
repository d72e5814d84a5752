import { batched } from "../../core/util/batch.ts";
import { killGroup } from "./node_spawner.ts";
import { readProcesses } from "./process_table.ts";
import { runtimeSpawner } from "./run_process.ts";

/**
 * Kills what a detached child left behind: its process group, and on Linux the
 * other groups of its session, which a shell with job control creates.
 */
export const killSession: (leader: number | undefined) => void = batched(
  (pids) => {
    const leaders = pids.filter(Boolean);
    if (leaders.length === 0 || !runtimeSpawner().isUnrestricted()) return;
    const groups = readProcesses()
      .filter((it) => leaders.includes(it.session))
      .map((it) => it.group);
    for (const group of new Set([...leaders, ...groups])) {
      killGroup(group, "SIGKILL");
    }
  },
);

/** The same, for a child that ended a while ago. If a process has its pid by now, that is a stranger, and the session is gone. */
export function killJobsOf(leader: number | undefined): void {
  if (leader && readProcesses(leader).length === 0) killSession(leader);
}
