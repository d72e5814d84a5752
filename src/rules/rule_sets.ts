import { endsInOneOf, withExtensions } from "./path_ext.ts";
import {
  splitAsCmd,
  splitAsLibuv,
  splitAsPowerShell,
  splitOnColons,
} from "./path_list.ts";
import { posixSyntax } from "./posix_syntax.ts";
import type { PathContext, PathSyntax } from "./syntax.ts";
import { windowsSyntax } from "./windows_syntax.ts";

/** The launcher whose lookup rules apply. */
export type RuleSetName =
  | "posix"
  | "bash"
  | "cmd"
  | "powershell"
  | "spawn"
  | "dos"
  | "cygwin"
  | "vms";

/** Everything in which one launcher's lookup differs from another's. */
export interface RuleSet {
  readonly syntax: PathSyntax;
  readonly splitPath: (text: string) => string[];
  /** Searched when PATH is unset. Absent where the C library decides. */
  readonly defaultPath?: readonly string[];
  /** Whether a variable comes from the launcher's own environment, whatever it gives the child. */
  readonly readsOwnEnv?: (name: string, given: string | undefined) => boolean;
  readonly emptyEntryIsCwd: boolean;
  /** Matches the `~` prefix that expands in an entry, and captures the user's name. */
  readonly tilde?: RegExp;
  /** Whether the launcher is in a mode that leaves the `~` of an entry as written. */
  readonly keepsTilde?: (context: PathContext) => boolean;
  /** What `~` means with no HOME and no account, as in many containers. */
  readonly fallbackHome?: string;
  readonly searchesCwd: (context: PathContext) => boolean;
  /** Whether the launcher picks an executable FIFO, socket or device, and so runs nothing. */
  readonly stopsAtSpecialFile?: boolean;
  /** Whether the launcher picks a file without asking if it may be executed. */
  readonly ignoresModes?: boolean;
  /** Whether an absolute path is tried as typed before any extension is added. */
  readonly trustsAbsolutePath?: boolean;
  /** Used when PATHEXT is unset or empty. Absent where PATHEXT means nothing. */
  readonly defaultPathExt?: readonly string[];
  /** The file names tried in each directory, in order. */
  readonly fileNames: (name: string, pathExt: readonly string[]) => string[];
  /** Whether the extension alone makes a file a program, whatever its mode. */
  readonly runsByName: (file: string, pathExt: readonly string[]) => boolean;
}

const never = (): boolean => false;
const always = (): boolean => true;

/** `execvp` and dash. */
const posix: RuleSet = {
  syntax: posixSyntax,
  splitPath: splitOnColons,
  emptyEntryIsCwd: true,
  searchesCwd: never,
  fileNames: (name) => [name],
  runsByName: never,
};

/** The variables that start bash in POSIX mode, from "Bash POSIX Mode" and its `variables.c`. */
function inPosixMode(context: PathContext): boolean {
  const read = (name: string) => context.env(name, true);
  return (read("POSIXLY_CORRECT") ?? read("POSIX_PEDANTIC")) !== undefined ||
    `:${read("SHELLOPTS")}:`.includes(":posix:");
}

const NO_CWD = "NoDefaultCurrentDirectoryInExePath";

/** cmd.exe starts these four itself, even when PATHEXT leaves them out. */
function cmdRuns(file: string, pathExt: readonly string[]): boolean {
  return /\.(?:com|exe|bat|cmd)$/i.test(file) || endsInOneOf(file, pathExt);
}

const cmd: RuleSet = {
  syntax: windowsSyntax,
  splitPath: splitAsCmd,
  defaultPath: [],
  emptyEntryIsCwd: false,
  searchesCwd: (context) => context.env(NO_CWD) === undefined,
  defaultPathExt: [
    ".com",
    ".exe",
    ".bat",
    ".cmd",
    ".vbs",
    ".js",
    ".ws",
    ".msc",
  ],
  fileNames: (name, pathExt) =>
    withExtensions(name, cmdRuns(name, pathExt), pathExt),
  runsByName: cmdRuns,
};

function powershellRuns(file: string, pathExt: readonly string[]): boolean {
  return /\.(?:ps1|cpl)$/i.test(file) || cmdRuns(file, pathExt);
}

/** From `ConstructSearchPatternsFromName` in CommandSearcher.cs. AutomationEngine.cs adds `.CPL`. */
function powershellNames(name: string, pathExt: readonly string[]): string[] {
  const extensions = [...new Set([".ps1", ...pathExt, ".cpl"])];
  return /\.[^.]+$/.test(name)
    ? withExtensions(name, true, extensions)
    : [...withExtensions(name, false, extensions), name];
}

type RuleSets = Partial<Record<RuleSetName, RuleSet>>;

const ON_POSIX: RuleSets = {
  posix,
  spawn: posix,
  bash: {
    ...posix,
    // `DEFAULT_PATH_VALUE` in config-top.h, which a distribution may change.
    defaultPath: splitOnColons(
      "/usr/local/bin:/usr/local/sbin:/usr/bin:/usr/sbin:/bin:/sbin:.",
    ),
    tilde: /^~([^/]*)/,
    keepsTilde: inPosixMode,
    fallbackHome: "/",
    stopsAtSpecialFile: true,
  },
  // CommandPathSearch.cs takes any file of the name. PowerShell reads its scripts itself.
  powershell: {
    ...posix,
    splitPath: (text) => splitAsPowerShell(text, ":"),
    defaultPath: [],
    emptyEntryIsCwd: false,
    tilde: /^~()(?=\/|$)/,
    stopsAtSpecialFile: true,
    ignoresModes: true,
    fileNames: (name) => withExtensions(name, true, [".ps1"]),
    runsByName: (file) => endsInOneOf(file, [".ps1"]),
  },
  // As File::Which documents it. Real Cygwin adds no `.bat`.
  cygwin: {
    ...posix,
    fileNames: (name) => withExtensions(name, true, [".exe", ".bat"]),
    runsByName: (file) => endsInOneOf(file, [".exe", ".bat"]),
  },
  vms: {
    ...posix,
    searchesCwd: always,
    fileNames: (name) => withExtensions(name, true, [".exe", ".com"]),
  },
};

const ON_WINDOWS: RuleSets = {
  cmd,
  dos: {
    ...cmd,
    searchesCwd: always,
    defaultPathExt: [".com", ".exe", ".bat"],
  },
  // PowerShell prefers its own scripts, and never searches the current directory.
  powershell: {
    ...cmd,
    splitPath: (text) => splitAsPowerShell(text, ";"),
    tilde: /^~()(?=\\|$)/,
    searchesCwd: never,
    trustsAbsolutePath: true,
    defaultPathExt: [],
    fileNames: powershellNames,
    runsByName: powershellRuns,
  },
  // libuv tries a name as given if anything follows its first dot.
  spawn: {
    ...cmd,
    splitPath: splitAsLibuv,
    // win/process.c searches in the parent, and takes only PATH from the child's environment.
    readsOwnEnv: (name, given) =>
      name === "PATH"
        ? given === undefined
        : name === NO_CWD || name.startsWith("="),
    defaultPathExt: undefined,
    fileNames: (name) =>
      withExtensions(
        name,
        /\../s.test(name),
        name.endsWith(".") ? ["com", "exe"] : [".com", ".exe"],
      ),
    runsByName: (file) => endsInOneOf(file, [".com", ".exe"]),
  },
};

export const RULE_SET_NAMES: readonly RuleSetName[] = [
  "posix",
  "bash",
  "cmd",
  "powershell",
  "spawn",
  "dos",
  "cygwin",
  "vms",
];

/** The rule set of this name for a platform, or the other platform's if it has none. */
export function ruleSetFor(
  name: RuleSetName,
  platform: PathSyntax["platform"],
): RuleSet {
  const own = platform === "windows" ? ON_WINDOWS : ON_POSIX;
  return (own[name] ?? ON_POSIX[name] ?? ON_WINDOWS[name])!;
}
