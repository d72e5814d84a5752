import type { PathContext, PathSyntax } from "./syntax.ts";

/** Everything in which one launcher differs from another. */
export interface RuleSet {
  // Where it looks.

  readonly syntax: PathSyntax;
  readonly splitPath: (text: string) => string[];
  /** Searched when PATH is unset. Absent where the C library decides. */
  readonly defaultPath?: readonly string[];
  /** The rules that apply instead when PATH is unset or empty. */
  readonly withoutPath?: RuleSet;
  /** Whether a variable comes from the launcher's own environment, whatever it gives the child. */
  readonly readsOwnEnv?: (name: string, given: string | undefined) => boolean;
  readonly emptyEntryIsCwd: boolean;
  /** Matches the `~` prefix that expands in an entry, and captures the user's name. */
  readonly tilde?: RegExp;
  /** Whether the launcher is in a mode that leaves the `~` of an entry as written. */
  readonly keepsTilde?: (context: PathContext) => boolean;
  /** What `~` means with no HOME and no account, as in many containers. */
  readonly fallbackHome?: string;
  /**
   * Whether `~` is the launcher's own home, and a relative entry is searched from its own cwd.
   * The relative path that it picks is still started from the child's cwd.
   */
  readonly searchesFromParent?: boolean;
  readonly searchesCwd: (context: PathContext) => boolean;
  /** The path that the launcher makes of a name that is a path, before the system sees it. */
  readonly readName?: (name: string, context: PathContext) => string;
  /** The same for an entry, after its `~`. */
  readonly readEntry?: (entry: string, context: PathContext) => string;

  // Which file it picks.

  /** Used when PATHEXT is unset or empty. Absent where PATHEXT means nothing. */
  readonly defaultPathExt?: readonly string[];
  /** The file names tried in each directory, in order. `parent` is the directory part of the name, as typed. */
  readonly fileNames: (
    name: string,
    pathExt: readonly string[],
    parent: string,
  ) => string[];
  /** An extension that is tried only after all others have failed everywhere, and then in the cwd last. */
  readonly lateExtension?: string;
  /** Whether an absolute path is tried as typed before any extension is added. */
  readonly trustsAbsolutePath?: boolean;
  /** Whether the extension alone makes a file a program, whatever its mode. */
  readonly runsByName: (file: string, pathExt: readonly string[]) => boolean;
  /** Whether the launcher picks an executable FIFO, socket or device, and so runs nothing. */
  readonly stopsAtSpecialFile?: boolean;
  /** Whether the launcher picks a file without asking if it may be executed. */
  readonly ignoresModes?: boolean;
  /** Whether a search picks a file by its owner's x bit, whoever the user is. */
  readonly picksByOwnerBit?: boolean;
  /** Whether, on finding a batch file, it gives cmd.exe the name as typed, so that cmd.exe picks the file. */
  readonly leavesBatchToCmd?: boolean;

  // How it starts the file.

  /** Whether it goes on through PATH when `execve` says that a file is absent, as for a missing interpreter. */
  readonly triesNextMatch?: boolean;
  /** Whether a script that the kernel refuses fails, where most launchers give it to `sh`. */
  readonly noShellFallback?: boolean;
  /** Whether a name that ends in `.bat` or `.cmd` is refused with EINVAL. */
  readonly refusesBatchName?: boolean;
}
