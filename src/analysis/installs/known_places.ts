/** Where installers and version managers put programs. docs/places.md lists them for users. */

import type { Task } from "../../core/port/task.ts";
import type { Search } from "../../core/resolver/search.ts";
import { gitFolder } from "./git_for_windows.ts";
import { miseToolIn } from "./mise.ts";
import { npmPrefix } from "./npmrc.ts";

/** A directory of programs, and the commands of its version manager. We print no command of a manager but those that its rows have. */
export interface KnownPlace {
  readonly owner: string;
  /**
   * Where the owner may keep its files; each is searched. One starts with `~`,
   * `/` or a `$VARIABLE`, and is left out if that variable is not set. One may end in `$USER`.
   */
  readonly roots: readonly string[];
  /** Finds one more root, as from the owner's settings. */
  readRoot?(search: Search): Task<string | undefined>;
  /** The programs' directory below a root. A `*` stands for a version, or for a tool and then its version. */
  readonly bin?: string;
  /** Whether a root whose name is `bin` is itself the programs' directory. */
  readonly rootMayBeBin?: boolean;
  /** The file that names the default version, below the root or `~`. */
  readonly defaultFile?: string;
  /** The directory of files that give a version another name. */
  readonly aliases?: string;
  /** The version manager's command that makes this directory active. Each `*` is filled in as in `bin`. */
  readonly use?: string;
  /** What `use` changes beyond the terminal that runs it. */
  readonly effect?: string;
  /** The variable that names the link which `use` replaces. `use` refuses to replace anything else. */
  readonly link?: string;
  /** The start of a command that runs one program with this directory active, and changes nothing. */
  readonly exec?: string;
  /** Reads what these commands call the tool in a folder, where that need not be the folder's name. */
  readTool?(search: Search, folder: string): Task<string>;
  /** Whether its files are shims, which run a program that the owner picks. */
  readonly shims?: boolean;
  /** The name of the one program that its shims are links to, if they are links. */
  readonly shimProgram?: string;
  /** The start of the command that shows which program a shim runs. Without it, `explain` has no note on such a shim. */
  readonly which?: string;
  /** The command that writes the shims that are missing. */
  readonly rehash?: string;
}

/** The usual values of variables, for a service or a bare environment that lacks them. */
export const DEFAULTS: Readonly<Record<string, string>> = {
  XDG_DATA_HOME: "~/.local/share",
  RUSTUP_HOME: "~/.rustup",
  LOCALAPPDATA: "~/AppData/Local",
  APPDATA: "~/AppData/Roaming",
  ProgramFiles: "C:/Program Files",
  SystemRoot: "C:/Windows",
};

/**
 * The rows of a manager laid out like rbenv. Versions come first, because a shim exists for
 * every version's programs and fails for most.
 */
function likeRbenv(owner: string): KnownPlace[] {
  const roots = [`$${owner.toUpperCase()}_ROOT`, `~/.${owner}`];
  return [
    {
      owner,
      roots,
      bin: "versions/*/bin",
      defaultFile: "version",
      use: `${owner} shell *`,
    },
    {
      owner,
      roots,
      bin: "shims",
      shims: true,
      which: `${owner} which`,
      rehash: `${owner} rehash`,
    },
    { owner, roots, bin: "bin" },
  ];
}

const FNM = [
  "$FNM_DIR",
  "$XDG_DATA_HOME/fnm",
  "~/.fnm",
  "~/Library/Application Support/fnm",
];
const ASDF = ["$ASDF_DATA_DIR", "~/.asdf"];
const MISE = ["$MISE_DATA_DIR", "$XDG_DATA_HOME/mise"];
const PNPM = ["$PNPM_HOME", "$XDG_DATA_HOME/pnpm", "~/Library/pnpm"];
const SDKMAN = ["$SDKMAN_DIR", "~/.sdkman"];
const HOMEBREW = [
  "$HOMEBREW_PREFIX",
  "/opt/homebrew",
  "/home/linuxbrew/.linuxbrew",
  "~/.linuxbrew",
];
const CONDA = ["$CONDA_PREFIX", "~/miniforge3", "~/miniconda3", "~/anaconda3"];

/** These use the same directories on every system. */
const EVERYWHERE: readonly KnownPlace[] = [
  // rustup adds this to PATH only in start-up files.
  {
    owner: "cargo",
    roots: ["$CARGO_INSTALL_ROOT", "$CARGO_HOME", "~/.cargo"],
    bin: "bin",
  },
  {
    owner: "uv",
    roots: ["$UV_TOOL_BIN_DIR", "$UV_PYTHON_BIN_DIR", "$XDG_BIN_HOME"],
  },
  // `pip install --user`, uv and many install scripts share this directory.
  { owner: "pipx", roots: ["$PIPX_BIN_DIR", "~/.local/bin"] },
  {
    owner: "bun",
    roots: ["$BUN_INSTALL_BIN", "$BUN_INSTALL/bin", "~/.bun/bin"],
  },
  // `get_installer_bin_dir`, in the source of `deno install`.
  {
    owner: "deno",
    roots: ["$DENO_INSTALL_ROOT"],
    bin: "bin",
    rootMayBeBin: true,
  },
  { owner: "deno", roots: ["$DENO_INSTALL", "~/.deno"], bin: "bin" },
  { owner: "go", roots: ["$GOBIN", "$GOPATH/bin", "~/go/bin", "$GOROOT/bin"] },
  { owner: "dotnet", roots: ["$DOTNET_ROOT", "~/.dotnet", "~/.dotnet/tools"] },
  { owner: "android", roots: ["$ANDROID_HOME"], bin: "platform-tools" },
];

/** It comes after the system's directories, since a JAVA_HOME of /usr would otherwise move /usr/bin ahead of the others. */
const JAVA: KnownPlace = { owner: "java", roots: ["$JAVA_HOME"], bin: "bin" };

/**
 * The rows of the Android SDK. `defaults` are where Android Studio installs it, as its `getDefaultSdkLocation` has them.
 * They come last, because the SDK has its own copies of common programs such as sqlite3.
 */
function androidSdk(...defaults: string[]): KnownPlace[] {
  const owner = "android";
  return [
    { owner, roots: defaults, bin: "platform-tools" },
    { owner, roots: ["$ANDROID_HOME", ...defaults], bin: "emulator" },
  ];
}

/** The user's own installs come before the machine's, as start-up files order them. */
const POSIX: readonly KnownPlace[] = [
  {
    owner: "nvm",
    roots: ["$NVM_DIR", "~/.nvm", "$XDG_CONFIG_HOME/nvm", "~/.config/nvm"],
    bin: "versions/node/*/bin",
    defaultFile: "alias/default",
    aliases: "alias",
    use: "nvm use *",
  },
  // `nvm_data`, in its conf.d/nvm.fish.
  {
    owner: "nvm.fish",
    roots: ["$nvm_data", "$XDG_DATA_HOME/nvm"],
    bin: "v*/bin",
    use: "nvm use *",
  },
  // fnm's default is a link.
  {
    owner: "fnm",
    roots: FNM,
    bin: "aliases/default/bin",
    use: "fnm use default",
  },
  {
    owner: "fnm",
    roots: FNM,
    bin: "node-versions/*/installation/bin",
    use: "fnm use *",
  },
  {
    owner: "volta",
    roots: ["$VOLTA_HOME", "~/.volta"],
    bin: "bin",
    shimProgram: "volta-shim",
    which: "volta which",
  },
  { owner: "n", roots: ["$N_PREFIX", "~/n"], bin: "bin" },
  {
    owner: "mise",
    roots: ["$MISE_SHIMS_DIR", ...MISE.map((it) => `${it}/shims`)],
    shims: true,
    shimProgram: "mise",
    which: "mise which",
  },
  {
    owner: "mise",
    roots: MISE,
    bin: "installs/*/*/bin",
    use: "mise use -g *@*",
    effect: "writes mise's global config file",
    exec: "mise exec *@* --",
    readTool: miseToolIn,
  },
  {
    owner: "asdf",
    roots: ASDF,
    bin: "installs/*/*/bin",
    defaultFile: "~/.tool-versions",
    use: "asdf set * *",
    effect: "writes .tool-versions in the current directory",
  },
  {
    owner: "asdf",
    roots: ASDF,
    bin: "shims",
    shims: true,
    which: "asdf which",
    rehash: "asdf reshim",
  },
  ...["pyenv", "rbenv", "nodenv"].flatMap(likeRbenv),
  { owner: "sdkman", roots: SDKMAN, bin: "candidates/*/current/bin" },
  ...EVERYWHERE,
  {
    owner: "npm",
    roots: ["$NPM_CONFIG_PREFIX", "$npm_config_prefix"],
    readRoot: npmPrefix,
    bin: "bin",
  },
  // npm's docs suggest it as a prefix that needs no root.
  { owner: "npm", roots: ["~/.npm-global"], bin: "bin" },
  // pnpm 11 moved its programs into `bin`.
  { owner: "pnpm", roots: PNPM, bin: "bin" },
  { owner: "pnpm", roots: PNPM },
  { owner: "yarn", roots: ["~/.yarn"], bin: "bin" },
  { owner: "pip", roots: ["$PYTHONUSERBASE"], bin: "bin" },
  { owner: "pip", roots: ["~/Library/Python"], bin: "*/bin" },
  { owner: "gem", roots: ["~/.gem", "$XDG_DATA_HOME/gem"], bin: "ruby/*/bin" },
  // The installers for macOS use the last two.
  {
    owner: "conda",
    roots: [...CONDA, "/opt/anaconda3", "/opt/miniconda3"],
    bin: "bin",
  },
  // Debian's /etc/skel/.profile adds it.
  { owner: "user", roots: ["~/bin"] },
  // The second is in `environment.profiles`, in the modules of NixOS and nix-darwin.
  {
    owner: "nix",
    roots: [
      "~/.nix-profile",
      "/etc/profiles/per-user/$USER",
      "/nix/var/nix/profiles/default",
      "/run/current-system/sw",
    ],
    bin: "bin",
  },
  // On an Intel Mac its prefix is /usr/local.
  { owner: "homebrew", roots: HOMEBREW, bin: "bin" },
  { owner: "homebrew", roots: HOMEBREW, bin: "sbin" },
  { owner: "macports", roots: ["/opt/local/bin", "/opt/local/sbin"] },
  { owner: "go", roots: ["/usr/local/go/bin"] },
  {
    owner: "python",
    roots: ["/Library/Frameworks/Python.framework"],
    bin: "Versions/*/bin",
  },
  // Docker Desktop's programs are in its bundle. Links to them are an option of its set-up.
  {
    owner: "docker",
    roots: ["~/.docker/bin", "/Applications/Docker.app/Contents/Resources/bin"],
  },
  // The lines that these two add to start-up files put these on PATH.
  { owner: "orbstack", roots: ["~/.orbstack/bin"] },
  { owner: "rancher-desktop", roots: ["~/.rd/bin"] },
  {
    owner: "vscode",
    roots: ["/Applications/Visual Studio Code.app/Contents/Resources/app/bin"],
  },
  { owner: "snap", roots: ["/snap/bin"] },
  {
    owner: "flatpak",
    roots: ["$XDG_DATA_HOME/flatpak", "/var/lib/flatpak"],
    bin: "exports/bin",
  },
  // Debian leaves the `sbin` directories off a user's PATH, and cron leaves off /usr/local.
  {
    owner: "system",
    roots: [
      "/usr/local/bin",
      "/usr/local/sbin",
      "/usr/bin",
      "/usr/sbin",
      "/bin",
      "/sbin",
      "/usr/games",
    ],
  },
  JAVA,
  // From "Using Command Line Tools with Postgres.app", which adds it after the system's directories.
  {
    owner: "postgres.app",
    roots: ["/Applications/Postgres.app/Contents/Versions/latest/bin"],
  },
  // A keg-only formula such as node@22 is linked only here, as its caveats say. These come late,
  // because Homebrew keeps many of them off PATH so as not to hide the system's programs.
  { owner: "homebrew", roots: [...HOMEBREW, "/usr/local"], bin: "opt/*/bin" },
  ...androidSdk("~/Library/Android/sdk", "~/Android/Sdk"),
];

const WINDOWS_FNM = ["$FNM_DIR", "$APPDATA/fnm"];
const WINDOWS_PNPM = ["$PNPM_HOME", "$LOCALAPPDATA/pnpm"];
const GIT = ["$ProgramFiles/Git", "$LOCALAPPDATA/Programs/Git"];
const PYTHON = ["$LOCALAPPDATA/Programs/Python", "$ProgramFiles"];

/** The PATH that a new Windows has saved. */
export const WINDOWS_PATH: readonly string[] = [
  "$SystemRoot/System32",
  "$SystemRoot",
  "$SystemRoot/System32/Wbem",
  "$SystemRoot/System32/WindowsPowerShell/v1.0",
  "$SystemRoot/System32/OpenSSH",
];

/** The rows of a directory in Git for Windows: in the Git that is on PATH, and then where its installer puts one. */
export function inGit(bin: string): KnownPlace[] {
  const owner = "git";
  return [
    { owner, roots: [], readRoot: gitFolder, bin },
    { owner, roots: GIT, bin },
  ];
}

const WINDOWS: readonly KnownPlace[] = [
  // nvm-windows points a link at the version in use.
  { owner: "nvm", roots: ["$NVM_SYMLINK"] },
  {
    owner: "nvm",
    roots: ["$NVM_HOME", "$LOCALAPPDATA/nvm", "$APPDATA/nvm"],
    bin: "v*",
    use: "nvm use *",
    effect: "changes the version for the whole machine",
    // `validSymlink`, in https://github.com/coreybutler/nvm-windows/blob/5b18223ca19f/src/nvm.go
    link: "NVM_SYMLINK",
  },
  // Version 2 has the option `root`, whose default is in "Basic Configuration", in https://github.com/nvm-windows/docs
  {
    owner: "nvm",
    roots: ["$NVM_HOME", "$LOCALAPPDATA/Author Software/nvm"],
    bin: "installs/v*",
    use: "nvm use *",
    effect: "changes your default version",
  },
  {
    owner: "fnm",
    roots: WINDOWS_FNM,
    bin: "aliases/default",
    use: "fnm use default",
  },
  {
    owner: "fnm",
    roots: WINDOWS_FNM,
    bin: "node-versions/*/installation",
    use: "fnm use *",
  },
  {
    owner: "volta",
    roots: [
      "$VOLTA_HOME/bin",
      "$LOCALAPPDATA/Volta/bin",
      "$ProgramFiles/Volta",
    ],
  },
  {
    owner: "mise",
    roots: ["$MISE_DATA_DIR", "$LOCALAPPDATA/mise"],
    bin: "shims",
    shims: true,
  },
  {
    owner: "pyenv",
    roots: ["$PYENV_ROOT", "~/.pyenv/pyenv-win"],
    bin: "versions/*",
    use: "pyenv shell *",
    defaultFile: "version",
  },
  {
    owner: "pyenv",
    roots: ["$PYENV_ROOT", "~/.pyenv/pyenv-win"],
    bin: "shims",
    shims: true,
    rehash: "pyenv rehash",
  },
  ...EVERYWHERE,
  { owner: "npm", roots: ["$NPM_CONFIG_PREFIX"], readRoot: npmPrefix },
  { owner: "npm", roots: ["$APPDATA/npm"] },
  { owner: "pnpm", roots: WINDOWS_PNPM, bin: "bin" },
  { owner: "pnpm", roots: WINDOWS_PNPM },
  { owner: "yarn", roots: ["$LOCALAPPDATA/Yarn"], bin: "bin" },
  // The Python install manager's commands, in "Using Python on Windows".
  { owner: "python", roots: ["$LOCALAPPDATA/Python/bin"] },
  { owner: "python", roots: PYTHON, bin: "Python*" },
  { owner: "python", roots: PYTHON, bin: "Python*/Scripts" },
  { owner: "python", roots: ["$LOCALAPPDATA/Programs/Python/Launcher"] },
  {
    owner: "pip",
    roots: ["$PYTHONUSERBASE", "$APPDATA/Python"],
    bin: "Python*/Scripts",
  },
  { owner: "conda", roots: CONDA, bin: "condabin" },
  // Their default roots in ProgramData are left out, because any user may make a directory there.
  {
    owner: "scoop",
    roots: ["$SCOOP", "~/scoop", "$SCOOP_GLOBAL"],
    bin: "shims",
    shims: true,
    which: "scoop which",
  },
  {
    owner: "chocolatey",
    roots: ["$ChocolateyInstall"],
    bin: "bin",
  },
  {
    owner: "winget",
    roots: ["$LOCALAPPDATA/Microsoft/WinGet", "$ProgramFiles/WinGet"],
    bin: "Links",
  },
  { owner: "node", roots: ["$ProgramFiles/nodejs"] },
  { owner: "git", roots: GIT, bin: "cmd" },
  // Git's installer puts only `cmd` on PATH, and its bash and sh are in `bin`.
  ...inGit("bin"),
  { owner: "go", roots: ["$ProgramFiles/Go/bin"] },
  { owner: "dotnet", roots: ["$ProgramFiles/dotnet"] },
  { owner: "powershell", roots: ["$ProgramFiles/PowerShell"], bin: "*" },
  {
    owner: "vscode",
    roots: ["$LOCALAPPDATA/Programs", "$ProgramFiles"],
    bin: "Microsoft VS Code/bin",
  },
  // Docker Desktop, installed for one user or for all.
  {
    owner: "docker",
    roots: [
      "$LOCALAPPDATA/Programs/DockerDesktop",
      "$ProgramFiles/Docker/Docker",
    ],
    bin: "resources/bin",
  },
  { owner: "system", roots: WINDOWS_PATH },
  JAVA,
  { owner: "store", roots: ["$LOCALAPPDATA/Microsoft/WindowsApps"] },
  ...androidSdk("$LOCALAPPDATA/Android/Sdk"),
];

export const KNOWN_PLACES: Record<"posix" | "windows", readonly KnownPlace[]> =
  { posix: POSIX, windows: WINDOWS };

/** Version managers whose shims we recognise, though we search none of their directories. */
const SHIMS_ONLY: readonly KnownPlace[] = [
  { owner: "goenv", roots: [], shims: true, which: "goenv which" },
  { owner: "jenv", roots: [], shims: true, which: "jenv which" },
  { owner: "plenv", roots: [], shims: true, which: "plenv which" },
  { owner: "rustup", roots: [], shimProgram: "rustup", which: "rustup which" },
];

/** The rows that have a `which` command. They are those of every system, since WSL has Windows' shims on its PATH. */
export function shimManagers(): KnownPlace[] {
  return [...POSIX, ...WINDOWS, ...SHIMS_ONLY].filter((it) => it.which);
}
