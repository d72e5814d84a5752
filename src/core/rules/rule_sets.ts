import { endsInOneOf, withExtensions } from "./path_ext.ts";
import { splitAsCmd, splitAsPowerShell, splitOnColons } from "./path_list.ts";
import { posixSyntax } from "./posix_syntax.ts";
import { POWERSHELL_PATHS } from "./powershell_paths.ts";
import type { RuleSet } from "./rule_set.ts";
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

const never = (): boolean => false;
const always = (): boolean => true;

/** `execvp` and dash. */
export const posix: RuleSet = {
  syntax: posixSyntax,
  splitPath: splitOnColons,
  emptyEntryIsCwd: true,
  searchesCwd: never,
  fileNames: (name) => [name],
  runsByName: never,
  triesNextMatch: true,
};

/** The variables that start bash in POSIX mode, from "Bash POSIX Mode" and its `variables.c`. On Deno we see only those that `--allow-env` covers. */
function inPosixMode(context: PathContext): boolean {
  const read = (name: string) => context.env(name, /* optional */ true);
  return (read("POSIXLY_CORRECT") ?? read("POSIX_PEDANTIC")) !== undefined ||
    `:${read("SHELLOPTS")}:`.includes(":posix:");
}

export const NO_CWD = "NoDefaultCurrentDirectoryInExePath";

/** cmd.exe starts these four itself, even when PATHEXT leaves them out. */
function cmdRuns(file: string, pathExt: readonly string[]): boolean {
  return /\.(?:com|exe|bat|cmd)$/i.test(file) || endsInOneOf(file, pathExt);
}

export const cmd: RuleSet = {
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

const bash: RuleSet = {
  ...posix,
  // `DEFAULT_PATH_VALUE` in config-top.h, which a distribution may change.
  defaultPath: splitOnColons(
    "/usr/local/bin:/usr/local/sbin:/usr/bin:/usr/sbin:/bin:/sbin:.",
  ),
  tilde: /^~([^/]*)/,
  keepsTilde: inPosixMode,
  fallbackHome: "/",
  stopsAtSpecialFile: true,
  triesNextMatch: false,
};

/** The /bin/bash of macOS is version 3.2, which expands `~` in POSIX mode too. */
export const appleBash: RuleSet = {
  ...bash,
  defaultPath: splitOnColons("/usr/gnu/bin:/usr/local/bin:/bin:/usr/bin:."),
  keepsTilde: undefined,
};

type RuleSets = Partial<Record<RuleSetName, RuleSet>>;

const ON_POSIX: RuleSets = {
  posix,
  bash,
  // CommandPathSearch.cs takes any file of the name. PowerShell reads its scripts itself.
  powershell: {
    ...posix,
    ...POWERSHELL_PATHS,
    splitPath: (text) => splitAsPowerShell(text, ":"),
    defaultPath: [],
    emptyEntryIsCwd: false,
    tilde: /^~()(?=\/|$)/,
    stopsAtSpecialFile: true,
    ignoresModes: true,
    triesNextMatch: false,
    // It adds no extension to a name that it must resolve itself, such as `.\tool`.
    fileNames: (name, _, parent) =>
      withExtensions(name, true, /(?:^|\/)$/.test(parent) ? [".ps1"] : []),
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

/** The rule set of this name for a platform, or the other platform's if it has none. `spawn` is in spawn_rules.ts. */
export function ruleSetFor(
  name: Exclude<RuleSetName, "spawn">,
  platform: PathSyntax["platform"],
): RuleSet {
  const own = platform === "windows" ? ON_WINDOWS : ON_POSIX;
  return (own[name] ?? ON_POSIX[name] ?? ON_WINDOWS[name])!;
}
