import { endsInOneOf, withExtensions } from "./path_ext.ts";
import {
  splitAsCmd,
  splitAsLibuv,
  splitOnColons,
  splitOnSemicolons,
} from "./path_list.ts";
import { posixSyntax } from "./posix_syntax.ts";
import type { PathSyntax, Surroundings } from "./syntax.ts";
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
  /** Searched when PATH is unset. */
  readonly defaultPath: readonly string[];
  readonly emptyEntryIsCwd: boolean;
  /** Matches the `~` prefix that expands in an entry, and captures the user's name. */
  readonly tilde?: RegExp;
  /** What `~` means with no HOME and no account, as in many containers. */
  readonly fallbackHome?: string;
  readonly searchesCwd: (around: Surroundings) => boolean;
  /** Whether the launcher picks an executable FIFO, socket or device, and so runs nothing. */
  readonly stopsAtSpecialFile?: boolean;
  /** Used when PATHEXT is unset or empty. Absent where PATHEXT means nothing. */
  readonly defaultPathExt?: readonly string[];
  /** The file names tried in each directory, in order. */
  readonly fileNames: (name: string, pathExt: readonly string[]) => string[];
  /** Whether the extension alone makes a file a program, whatever its mode. */
  readonly runsByName: (file: string, pathExt: readonly string[]) => boolean;
}

const never = (): boolean => false;
const always = (): boolean => true;

/** `execvp` and dash. The default path is glibc's. */
const posix: RuleSet = {
  syntax: posixSyntax,
  splitPath: splitOnColons,
  defaultPath: ["/bin", "/usr/bin"],
  emptyEntryIsCwd: true,
  searchesCwd: never,
  fileNames: (name) => [name],
  runsByName: never,
};

/** cmd.exe starts these four itself, even when PATHEXT leaves them out. */
function cmdRuns(file: string, pathExt: readonly string[]): boolean {
  return /\.(?:com|exe|bat|cmd)$/i.test(file) || endsInOneOf(file, pathExt);
}

const cmd: RuleSet = {
  syntax: windowsSyntax,
  splitPath: splitAsCmd,
  defaultPath: [],
  emptyEntryIsCwd: false,
  searchesCwd: (around) =>
    around.env("NoDefaultCurrentDirectoryInExePath") === undefined,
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
  return /\.ps1$/i.test(file) || cmdRuns(file, pathExt);
}

function onPosix(name: RuleSetName): RuleSet | undefined {
  switch (name) {
    case "posix":
    case "spawn":
      return posix;
    case "bash":
      return {
        ...posix,
        tilde: /^~([^/]*)/,
        fallbackHome: "/",
        stopsAtSpecialFile: true,
      };
    // PowerShell reads its scripts itself, so they need no execute permission.
    case "powershell":
      return {
        ...posix,
        emptyEntryIsCwd: false,
        tilde: /^~()(?=\/|$)/,
        fileNames: (name) => withExtensions(name, true, [".ps1"]),
        runsByName: (file) => endsInOneOf(file, [".ps1"]),
      };
    case "cygwin":
      return {
        ...posix,
        fileNames: (name) => withExtensions(name, true, [".exe", ".bat"]),
        runsByName: (file) => endsInOneOf(file, [".exe", ".bat"]),
      };
    case "vms":
      return {
        ...posix,
        searchesCwd: always,
        fileNames: (name) => withExtensions(name, true, [".exe", ".com"]),
      };
  }
}

function onWindows(name: RuleSetName): RuleSet | undefined {
  switch (name) {
    case "cmd":
      return cmd;
    case "dos":
      return {
        ...cmd,
        searchesCwd: always,
        defaultPathExt: [".com", ".exe", ".bat"],
      };
    // PowerShell prefers its own scripts, and never searches the current directory.
    case "powershell":
      return {
        ...cmd,
        splitPath: splitOnSemicolons,
        tilde: /^~()(?=[\\/]|$)/,
        searchesCwd: never,
        fileNames: (name, pathExt) =>
          withExtensions(name, powershellRuns(name, pathExt), [
            ...new Set([".ps1", ...pathExt]),
          ]),
        runsByName: powershellRuns,
      };
    // libuv tries a name as given if anything follows its first dot.
    case "spawn":
      return {
        ...cmd,
        splitPath: splitAsLibuv,
        defaultPathExt: undefined,
        fileNames: (name) =>
          withExtensions(
            name,
            /\../s.test(name),
            name.endsWith(".") ? ["com", "exe"] : [".com", ".exe"],
          ),
        runsByName: (file) => endsInOneOf(file, [".com", ".exe"]),
      };
  }
}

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

const built: Record<
  PathSyntax["platform"],
  Partial<Record<RuleSetName, RuleSet>>
> = { posix: {}, windows: {} };

/** The platform's own form of a rule set, else the other platform's. Always the same object. */
export function ruleSetFor(
  name: RuleSetName,
  platform: PathSyntax["platform"],
): RuleSet {
  return built[platform][name] ??=
    (platform === "windows"
      ? onWindows(name) ?? onPosix(name)
      : onPosix(name) ?? onWindows(name))!;
}
