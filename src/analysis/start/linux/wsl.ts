import { readText } from "../../../hosts/read_text.ts";
import type { Task } from "../../../core/port/task.ts";
import type { Search } from "../../../core/resolver/search.ts";

/** Whether we run inside WSL. The kernel's name would mislead, since a container on Docker Desktop has it too. */
export function* isWsl(search: Search): Task<boolean> {
  const { host } = search;
  const named = ["WSL_DISTRO_NAME", "WSL_INTEROP"].some((it) =>
    search.env(it, true) ?? host.env(it, true)
  );
  return named ||
    (yield* readText(host, "/proc/sys/fs/binfmt_misc/WSLInterop")) !==
      undefined;
}
