/** What a host knows about a file, after following symlinks. */
export interface FileFacts {
  /** `"file"` is a regular file or a Windows Store alias; `"other"` is a FIFO, socket or device. */
  readonly kind: "file" | "directory" | "other";
  /** Whether the host's user may execute the file or enter the directory. Not read on Windows. */
  readonly executable: boolean;
  /** The permission bits. Not read on Windows. */
  readonly mode: number;
  /** The owner's id. Not read on Windows. */
  readonly uid: number;
  /** The group's id. Not read on Windows. */
  readonly gid: number;
  /** The device number. With `ino`, it lets `unique` see through hard links. */
  readonly dev?: number;
  /** The inode number. */
  readonly ino?: number;
  /** The length in bytes. Without it, `explain` cannot tell that a file is empty or cut short. */
  readonly size?: number;
  /** On Windows: the path itself is a link or alias, so its real path does not show its letter case. */
  readonly link?: boolean;
}

/** What a program must be built for, in the words of Node's `process.platform` and `process.arch`. */
export interface Machine {
  /** Such as `"linux"`, `"darwin"` or `"win32"`. */
  readonly system: string;
  /** Such as `"x64"` or `"arm64"`. */
  readonly cpu: string;
}

/**
 * The machine on which commands are looked up.
 *
 * Every path passed in is absolute. A path that is missing or out of reach is
 * an answer (`undefined`), not an error; whatever a method throws reaches the
 * caller. Async lookups call only the async methods, and sync lookups only the
 * `…Sync` ones, so a host that serves one kind may throw from the other.
 */
export interface FsHost {
  /** Picks the default rule set, and which form of `powershell` and `spawn` applies. */
  readonly platform: "posix" | "windows";
  /** The absolute current directory, or `undefined` if it has been deleted. */
  cwd(): string | undefined;
  /**
   * An environment variable. On Windows the name ignores case. If it is
   * `optional`, a host that lacks permission answers `undefined` instead of throwing.
   */
  env(name: string, optional?: boolean): string | undefined;
  /** What the C library searches when PATH is unset. Without it, `/bin:/usr/bin`, or on macOS `/usr/bin:/bin`. */
  defaultPath?(): string | undefined;
  /** The system and CPU, which pick the rules of macOS. Without it, `explain` does not judge what a binary was built for. */
  machine?(): Machine;

  /** The facts about a path. `unlikely` hints that it is probably missing; a host may ignore that. */
  inspect(path: string, unlikely?: boolean): Promise<FileFacts | undefined>;
  /** For sync lookups: the facts about a path, or `undefined` if nothing is there. */
  inspectSync(path: string, unlikely?: boolean): FileFacts | undefined;

  /**
   * The names in a directory: `[]` if there is no such directory, `undefined`
   * if it cannot be listed. Given a `limit`, a host may also answer `undefined`
   * instead of reading more names than that.
   */
  readDir(path: string, limit?: number): Promise<string[] | undefined>;
  /** For sync lookups: the names in a directory: `[]` if it is missing, and `undefined` if it cannot be listed. */
  readDirSync(path: string, limit?: number): string[] | undefined;

  /** The target of a symlink as written, or `undefined` if the path is no symlink. */
  readLink(path: string): Promise<string | undefined>;
  /** For sync lookups: the target of a symlink as written, or `undefined` if the path is no symlink. */
  readLinkSync(path: string): string | undefined;

  /** The path with every symlink resolved and, on Windows, in its on-disk case. */
  realPath(path: string): Promise<string | undefined>;
  /** For sync lookups: the path with every symlink resolved, or `undefined` if it leads nowhere. */
  realPathSync(path: string): string | undefined;

  /** At most `length` bytes of a regular file, from `offset`. Without it, `explain` and `locate` judge no content. */
  readPart?(
    path: string,
    offset: number,
    length: number,
  ): Promise<Uint8Array | undefined>;
  /** For sync lookups: at most `length` bytes of a regular file from `offset`, or `undefined`. */
  readPartSync?(
    path: string,
    offset: number,
    length: number,
  ): Uint8Array | undefined;

  /** A user's home directory; `""` is the host's own user. Without it, `~user` does not expand. */
  homeDir?(user: string): Promise<string | undefined>;
  /** For sync lookups: a user's home directory, or `undefined`. `""` is the host's own user. */
  homeDirSync?(user: string): string | undefined;

  /**
   * The default value of each key under a hive's `App Paths`, by key name.
   * An error thrown here becomes a near miss, with its message as the reason.
   */
  appPaths?(hive: "HKCU" | "HKLM"): Promise<Record<string, string>>;
  /** For sync lookups: the default value of each key under a hive's `App Paths`, by key name. */
  appPathsSync?(hive: "HKCU" | "HKLM"): Record<string, string>;

  /** The variables that Windows has saved for the user or the machine, unexpanded. `undefined` if they cannot be read. */
  savedEnvironment?(
    hive: "HKCU" | "HKLM",
  ): Promise<Record<string, string> | undefined>;
  /** For sync lookups: the variables that Windows has saved in a hive, unexpanded, or `undefined`. */
  savedEnvironmentSync?(
    hive: "HKCU" | "HKLM",
  ): Record<string, string> | undefined;
}
