import { readText } from "../../../hosts/read_text.ts";
import type { Task } from "../../../core/port/task.ts";
import { machineEnv, type Search } from "../../../core/resolver/search.ts";

/** Whether we run inside WSL. The kernel's name would mislead, since a container on Docker Desktop has it too. */
export function* isWsl(search: Search): Task<boolean> {
  const file = "/proc/sys/fs/binfmt_misc/WSLInterop";
  const isSet = (name: string) => machineEnv(search, name);
  return ["WSL_DISTRO_NAME", "WSL_INTEROP"].some(isSet) ||
    (yield* readText(search.host, file)) !== undefined;
}
