import { readText } from "../../hosts/read_text.ts";
import type { Task } from "../../port/task.ts";
import type { Search } from "../../resolver/search.ts";

/** A container on Docker Desktop has WSL's kernel too, so the kernel's name would mislead. */
export function* isWsl(search: Search): Task<boolean> {
  const { host } = search;
  const named = ["WSL_DISTRO_NAME", "WSL_INTEROP"].some((it) =>
    search.env(it, true) ?? host.env(it, true)
  );
  return named ||
    (yield* readText(host, "/proc/sys/fs/binfmt_misc/WSLInterop")) !==
      undefined;
}
