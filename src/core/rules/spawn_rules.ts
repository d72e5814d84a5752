/** `child_process.spawn` with no shell. Each runtime has its own. */

import { endsInOneOf, withExtensions } from "./path_ext.ts";
import { splitAsLibuv, splitOnColons } from "./path_list.ts";
import { resolveAsText } from "./posix_syntax.ts";
import type { RuleSet } from "./rule_set.ts";
import { cmd, NO_CWD, posix } from "./rule_sets.ts";

export type Runtime = "node" | "bun" | "deno";

/** libuv calls `execvp`, but on macOS `posix_spawn`, which tries no shell (unix/process.c). */
const nodeOnMac: RuleSet = { ...posix, noShellFallback: true };

/** libuv tries a name as given if anything follows its first dot. */
function libuvNames(name: string): string[] {
  return withExtensions(
    name,
    /\../s.test(name),
    name.endsWith(".") ? ["com", "exe"] : [".com", ".exe"],
  );
}

const nodeOnWindows: RuleSet = {
  ...cmd,
  splitPath: splitAsLibuv,
  // libuv searches in the parent, and takes only PATH from the child's environment:
  // https://github.com/libuv/libuv/blob/b489fc343cab/src/win/process.c
  readsOwnEnv: (name, given) =>
    name === "PATH"
      ? given === undefined
      : name === NO_CWD || name.startsWith("="),
  defaultPathExt: undefined,
  fileNames: libuvNames,
  runsByName: (file) => endsInOneOf(file, [".com", ".exe"]),
  refusesBatchName: true,
};

/** `_PATH_DEFPATH`, which Bun takes for an empty PATH too. */
const BUN_PATH = "/usr/bin:/bin";
const BUN_EXTENSIONS = [".exe", ".cmd", ".bat", ".com"];

/** From `which_for_spawn` in src/which/lib.rs, and its caller in js_bun_spawn_bindings.rs. */
const bunOnMac: RuleSet = {
  ...posix,
  splitPath: (text) => splitOnColons(text || BUN_PATH),
  defaultPath: splitOnColons(BUN_PATH),
  emptyEntryIsCwd: false,
  triesNextMatch: false,
  noShellFallback: true,
};

/** `is_executable_file` in c-bindings.cpp asks the kernel only on macOS. */
const bunOnLinux: RuleSet = { ...bunOnMac, picksByOwnerBit: true };

/** Bun leaves a name with a `/` to libuv, and a path that has one of its extensions. It knows no `C:name`. */
function bunNames(name: string, _: unknown, parent: string): string[] {
  const hasExtension = endsInOneOf(name, BUN_EXTENSIONS);
  if (parent.includes("/")) return libuvNames(name);
  if (parent !== "" && !parent.includes("\\")) return [];
  if (hasExtension) return parent === "" ? [name] : libuvNames(name);
  const asGiven = parent !== "" && /\../s.test(name);
  return withExtensions(name, asGiven, BUN_EXTENSIONS);
}

const bunOnWindows: RuleSet = {
  ...nodeOnWindows,
  splitPath: (text) => text.split(";"),
  withoutPath: nodeOnWindows,
  readsOwnEnv: (name) => name === NO_CWD || name.startsWith("="),
  searchesFromParent: true,
  fileNames: bunNames,
  lateExtension: ".com",
  runsByName: (file) => endsInOneOf(file, BUN_EXTENSIONS),
  leavesBatchToCmd: true,
};

/** Deno collapses the `..` of a path as text, and gives any other name to the `which` crate: `resolve_cmd` in https://github.com/denoland/deno/blob/2e291128546a/ext/process/lib.rs */
const denoOnPosix: RuleSet = {
  ...posix,
  defaultPath: [],
  readsOwnEnv: (name, given) => name === "PATH" && given === undefined,
  tilde: /^~()(?=\/|$)/,
  searchesFromParent: true,
  readName: resolveAsText,
  triesNextMatch: false,
};

/** A path gets libuv's extensions, in runtime/subprocess_windows. The crate adds PATHEXT to a name that has none of it. */
function denoNames(
  name: string,
  pathExt: readonly string[],
  parent: string,
): string[] {
  if (/[\\/]/.test(parent)) return libuvNames(name);
  const extensions = endsInOneOf(name, pathExt) ? [] : pathExt;
  return withExtensions(name, /.\./s.test(name), extensions);
}

const denoOnWindows: RuleSet = {
  ...cmd,
  readsOwnEnv: (name, given) =>
    name === "PATH"
      ? given === undefined
      : name === "PATHEXT" || name.startsWith("="),
  emptyEntryIsCwd: true,
  tilde: /^~()(?=[\\/]|$)/,
  searchesFromParent: true,
  searchesCwd: () => false,
  defaultPathExt: [],
  fileNames: denoNames,
  runsByName: (file) => endsInOneOf(file, [".com", ".exe", ".bat", ".cmd"]),
};

export const SPAWN_RULES: Readonly<
  Record<Runtime, Record<"posix" | "mac" | "windows", RuleSet>>
> = {
  node: { posix, mac: nodeOnMac, windows: nodeOnWindows },
  bun: { posix: bunOnLinux, mac: bunOnMac, windows: bunOnWindows },
  deno: { posix: denoOnPosix, mac: denoOnPosix, windows: denoOnWindows },
};
