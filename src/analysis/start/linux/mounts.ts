import { readText } from "../../../hosts/read_text.ts";
import { realPathOrGiven } from "../../../core/port/calls.ts";
import type { FsHost } from "../../../core/port/fs_host.ts";
import type { Task } from "../../../core/port/task.ts";

interface Mount {
  readonly id: string;
  readonly parent: string;
  readonly point: string;
  readonly noexec: boolean;
}

/** A line of `mountinfo`, as proc(5) gives it. */
function parseMount(line: string): Mount {
  const [id, parent, , , point = "", options = ""] = line.split(" ");
  return {
    id,
    parent,
    point: point.replace(
      /\\([0-7]{3})/g,
      (_, it) => String.fromCharCode(parseInt(it, 8)),
    ),
    noexec: options.split(",").includes("noexec"),
  };
}

/** All that is mounted, on Linux. */
export function* readMounts(host: FsHost): Task<Mount[]> {
  if (host.machine?.().system !== "linux") return [];
  const table = (yield* readText(host, "/proc/self/mountinfo")) ?? "";
  return table.split("\n").filter(Boolean).map(parseMount);
}

/** The mount point of the file, if Linux says that nothing on it may be executed. */
export function* noexecMount(
  host: FsHost,
  path: string,
): Task<string | undefined> {
  const mounts = yield* readMounts(host);
  if (mounts.length === 0) return undefined;
  const real = `${yield* realPathOrGiven(host, path)}/`;
  const onTheWay = mounts
    .filter(({ point }) => point === "/" || real.startsWith(`${point}/`))
    .sort((a, b) => a.point.length - b.point.length);
  // Walk down from the root: a mount hides its parent's deeper mounts, so the longest mount point
  // may not be the one.
  const childOf = (mount: Mount) =>
    onTheWay.find((it) => it.parent === mount.id && it !== mount);
  let mount: Mount | undefined = onTheWay[0];
  for (let steps = onTheWay.length; mount && steps > 0; steps--) {
    mount = childOf(mount) ?? mount;
  }
  return mount?.noexec ? mount.point : undefined;
}
