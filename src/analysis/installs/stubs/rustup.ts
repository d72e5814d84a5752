import { fileIdentity, inspect, readDir } from "../../../core/port/calls.ts";
import { mayExist } from "../../../core/port/permissions.ts";
import type { Task } from "../../../core/port/task.ts";
import type { Search } from "../../../core/resolver/search.ts";
import { expanderFor } from "../known_directories.ts";

/** rustup makes a proxy for each of these, installed or not: `TOOLS` and `DUP_TOOLS` in its lib.rs. */
export const PROXIES =
  /^(?:cargo(?:-clippy|-fmt|-miri)?|clippy-driver|rls|rust(?:c|doc|fmt|-analyzer|-gdb|-gdbgui|-lldb))(?:\.exe)?$/;
const RUSTUP = /[\\/]rustup(?:-init)?(?:\.exe)?$/;

/** Whether a file is a hard link to the `rustup` beside it. */
export function* isSameAsRustup(
  { host, syntax }: Search,
  path: string,
): Task<boolean> {
  const windows = syntax.platform === "windows";
  const rustup = syntax.split(path)[0] + (windows ? "rustup.exe" : "rustup");
  const facts = yield* inspect(host, rustup);
  if (!facts) return false;
  const own = yield* inspect(host, path);
  // Go by size on Windows, where a file's id is often too large for a double.
  if (windows && facts.size) return facts.size === own?.size;
  return (yield* fileIdentity(host, rustup, facts)) ===
    (yield* fileIdentity(host, path, own));
}

/** Whether a file is rustup's proxy for a program that no toolchain has. `real` is its real path. */
export function* isEmptyRustupProxy(
  search: Search,
  path: string,
  real: string,
): Task<boolean> {
  const { host, syntax } = search;
  const [, file] = syntax.split(path);
  const isProxy = RUSTUP.test(real)
    ? !RUSTUP.test(path)
    : PROXIES.test(file) && (yield* isSameAsRustup(search, path));
  if (!isProxy) return false;
  const toolchains = (yield* expanderFor(search))("$RUSTUP_HOME/toolchains");
  const names = toolchains && (yield* readDir(host, toolchains));
  // Assume that it works if we cannot look.
  if (!names) return false;
  for (const name of names) {
    const program = [toolchains, name, "bin", file].join(syntax.separator);
    if (yield* mayExist(host, program)) return false;
  }
  return true;
}
