import {
  BOOLEAN,
  BYTES,
  type Checks,
  checkValue,
  ENVIRONMENT,
  ID,
  IDS,
  isRecord,
  isString,
  OBJECT,
  readOptions,
  STRING,
} from "../../core/input/validate.ts";
import type { Hive } from "../../core/port/calls.ts";
import type { FileFacts, FsHost, Machine } from "../../core/port/fs_host.ts";
import { readVariable } from "../../core/rules/env_variables.ts";
import {
  EXECUTE_BITS,
  type Identity,
  modeAllows,
} from "../../core/rules/mode_bits.ts";
import { posixSyntax } from "../../core/rules/posix_syntax.ts";
import { windowsSyntax } from "../../core/rules/windows_syntax.ts";
import { decodeUtf8, encodeUtf8 } from "../../system/runtime/utf8.ts";
import { findAccount, PASSWD } from "../shared/users.ts";
import { type MemoryFile, MemoryTree, type TreeNode } from "./tree.ts";

/** The machine that `createMemoryHost` imitates. */
export interface MemoryHostOptions {
  /** The Windows one ignores case. Default: `"posix"`. */
  readonly platform?: "posix" | "windows" | undefined;
  /** The absolute current directory. Default: `/` or `C:\`. */
  readonly cwd?: string | undefined;
  /** The environment, read at each call. Default: empty. */
  readonly env?: Readonly<Record<string, string | undefined>> | undefined;
  /** Entries by path. Parents are implied, and `/etc/passwd` gives `~user` its meaning. */
  readonly files?: Readonly<Record<string, MemoryFile>> | undefined;
  /** Whose permissions apply. Default: root. */
  readonly user?: Identity | undefined;
  /** The registry's App Paths: for each hive, default values by key name. */
  readonly appPaths?: {
    readonly HKCU?: Readonly<Record<string, string>> | undefined;
    readonly HKLM?: Readonly<Record<string, string>> | undefined;
  } | undefined;
  /** The variables saved in the registry: for each hive, values by name. */
  readonly savedEnvironment?: MemoryHostOptions["appPaths"];
  /** What its programs must be built for. Default: Linux or Windows, on x64. */
  readonly machine?: Machine | undefined;
}

const HOST_OPTIONS: Checks = {
  platform: [
    '"posix" or "windows"',
    (value) => value === "posix" || value === "windows",
  ],
  cwd: STRING,
  env: ENVIRONMENT,
  files: OBJECT,
  user: OBJECT,
  appPaths: OBJECT,
  savedEnvironment: OBJECT,
  machine: [
    "an object with the strings system and cpu",
    (value) => isRecord(value) && isString(value.system) && isString(value.cpu),
  ],
};

const USER_OPTIONS: Checks = { uid: ID, gid: ID, groups: IDS };
const HIVES: Checks = { HKCU: ENVIRONMENT, HKLM: ENVIRONMENT };
const FILE_OPTIONS: Checks = {
  mode: ID,
  uid: ID,
  gid: ID,
  content: BYTES,
  link: ["a path", (value) => isString(value) && value !== ""],
  directory: BOOLEAN,
};

function bytesOf({ content = "" }: MemoryFile): Uint8Array {
  return isString(content) ? encodeUtf8(content) : content;
}

function toAsync<A extends unknown[], R>(
  sync: (...args: A) => R,
): (...args: A) => Promise<R> {
  return (...args) => new Promise((resolve) => resolve(sync(...args)));
}

/**
 * Creates a machine that exists only in memory, so that you can test lookups
 * for any platform on any other.
 *
 * On Deno it needs no permission, and nor does a lookup that uses it.
 *
 * @example
 * ```ts
 * import { whichSync } from "which-ts";
 * import { createMemoryHost } from "which-ts/testing";
 *
 * const host = createMemoryHost({
 *   platform: "windows",
 *   env: { Path: "C:\\Tools" },
 *   files: { "C:\\Tools\\Git.exe": {} },
 * });
 * console.log(whichSync("git", { host })); // => C:\Tools\Git.exe
 * ```
 *
 * @param options The machine's platform, files, environment and user.
 * @returns A host, to pass as the option `host`.
 * @throws {TypeError} If an option has the wrong type, or is unknown.
 */
export function createMemoryHost(options?: MemoryHostOptions): FsHost {
  const given = readOptions(options, HOST_OPTIONS);
  const { platform = "posix", env = {}, files = {} } = given;
  const user = readOptions(given.user ?? { uid: 0 }, USER_OPTIONS);
  const appPaths = readOptions(given.appPaths, HIVES);
  const saved = readOptions(given.savedEnvironment, HIVES);
  const syntax = platform === "windows" ? windowsSyntax : posixSyntax;
  const { cwd = platform === "windows" ? "C:\\" : "/" } = given;
  checkValue('The option "cwd"', cwd, [
    `an absolute ${platform} path`,
    () => syntax.isAbsolute(cwd),
  ]);
  const context = {
    cwd: () => cwd.replaceAll("/", syntax.separator),
    env: (name: string) => readVariable(env, name, syntax.ignoresCase),
  };

  const ownership = (
    { file: { mode = 0o755, uid = 0, gid = 0 } }: TreeNode,
  ) => (
    { mode, uid, gid }
  );
  const ignoresModes = !syntax.hasModes || user.uid === 0;
  const mayEnter = (node: TreeNode) =>
    ignoresModes || modeAllows(ownership(node), user);
  // Shifting turns each class's read bit into its execute bit.
  const mayRead = (node: TreeNode) => {
    const owned = ownership(node);
    const mode = (owned.mode >> 2) & EXECUTE_BITS;
    return ignoresModes || modeAllows({ ...owned, mode }, user);
  };

  const tree = new MemoryTree(syntax, mayEnter);
  for (const [path, file] of Object.entries(files)) {
    tree.add(syntax.resolve(path, context)!, readOptions(file, FILE_OPTIONS));
  }
  // The current directory exists, unless it is reached through a link.
  if (!tree.find(context.cwd(), false)) {
    tree.add(syntax.resolve(cwd, context)!, { directory: true });
  }
  const find = (path: string, followsLast = true) => {
    const node = tree.find(path, followsLast);
    return node === "denied" ? undefined : node;
  };

  function inspectSync(path: string): FileFacts | undefined {
    const node = find(path);
    return node && {
      kind: node.children ? "directory" : "file",
      executable: node.children || !syntax.hasModes
        ? mayEnter(node)
        : modeAllows(ownership(node), user),
      ...ownership(node),
      dev: 1,
      ino: node.ino,
      // Without content the size is unknown, so that `explain` assumes a working program and not an empty file.
      ...node.file.content !== undefined && { size: bytesOf(node.file).length },
      link: find(path, false) !== node,
    };
  }

  function readDirSync(path: string, limit = Infinity): string[] | undefined {
    const node = tree.find(path, true);
    if (node === "denied") return undefined;
    if (!node?.children) return [];
    return mayRead(node) && node.children.size <= limit
      ? Array.from(node.children.values(), ({ name }) => name)
      : undefined;
  }

  function readPartSync(
    path: string,
    offset: number,
    length: number,
  ): Uint8Array | undefined {
    const node = find(path);
    return node && !node.children && mayRead(node)
      ? bytesOf(node.file).slice(offset, offset + length)
      : undefined;
  }

  const readLinkSync = (path: string) => find(path, false)?.file.link;
  const realPathSync = (path: string) => find(path)?.path;
  const appPathsSync = (hive: Hive) => ({ ...appPaths[hive] });
  const savedEnvironmentSync = (hive: Hive) => ({ ...saved[hive] });
  const system = platform === "windows" ? "win32" : "linux";
  const homeDirSync = (name: string) =>
    findAccount(decodeUtf8(readPartSync(PASSWD, 0, Infinity)), name || user.uid)
      ?.home;

  return {
    platform,
    ...context,
    machine: () => given.machine ?? { system, cpu: "x64" },
    inspect: toAsync(inspectSync),
    inspectSync,
    readDir: toAsync(readDirSync),
    readDirSync,
    readLink: toAsync(readLinkSync),
    readLinkSync,
    realPath: toAsync(realPathSync),
    realPathSync,
    readPart: toAsync(readPartSync),
    readPartSync,
    homeDir: toAsync(homeDirSync),
    homeDirSync,
    appPaths: toAsync(appPathsSync),
    appPathsSync,
    savedEnvironment: toAsync(savedEnvironmentSync),
    savedEnvironmentSync,
  };
}
