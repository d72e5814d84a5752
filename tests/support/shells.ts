// @ts-nocheck: tests have no types
// The shells that users log in to, and how a start-up file says things in each.
import { Buffer } from "node:buffer";
import fs from "node:fs";
import { condaPath, toolPath } from "../../scripts/tools.mjs";
import { singleQuoted } from "../../src/core/text/shell_word.ts";
import { FULL, LINUX_X64, program, run } from "./machine.ts";

/** More lines than any shell keeps by default. */
const HISTORY = "echo earlier\n".repeat(3000);

const sh = {
  /** Puts a directory of the home in front of PATH. */
  prepend: (name) => `PATH="$HOME/${name}:$PATH"`,
  /** The same, as rustup and pnpm write it. */
  prependIfAbsent: (name) =>
    `case ":$PATH:" in *":$HOME/${name}:"*) ;; *) PATH="$HOME/${name}:$PATH" ;; esac`,
  append: (name) => `export PATH="$PATH:$HOME/${name}"`,
  replacePath: (name) => `PATH="$HOME/${name}"`,
  set: (name, value) => `export ${name}=${singleQuoted(value)}`,
  local: (name) => `${name}=local`,
  unset: (name) => `unset ${name}`,
  alias: (name, value) => `alias ${name}=${singleQuoted(value)}`,
  ifUnset: (name, code) => `if [ -z "\${${name}-}" ]; then ${code}; fi`,
  source: (file) => `. "$HOME/${file}"`,
  guard: "case $- in *i*) ;; *) return ;; esac",
  strict: ["set -e", "set -u", "set -C", "set -a", "set -f", "IFS=/"],
  commandV: (name, file) => `command -v ${name} >${file}`,
  redirect: ">",
  /** The flags for running a script without the start-up files. */
  withoutFiles: [],
};

const SHELLS = {
  bash: {
    ...sh,
    rc: ".bashrc",
    history: { file: ".bash_history", text: HISTORY },
    login: ".bash_profile",
    first: '. "$HOME/.bashrc"',
    strict: [...sh.strict, "set -o pipefail", "set -o posix", "set -m"],
    extras: [
      'greet() { echo "a=b\n$1"; }; export -f greet',
      "trap 'echo -n title' DEBUG",
      "trap 'echo failed' ERR",
      "kill() { :; }",
      "return",
    ],
  },
  dash: {
    ...sh,
    rc: ".dashrc",
    login: ".profile",
    first: 'export ENV="$HOME/.dashrc"',
    history: { file: ".sh_history", text: HISTORY },
  },
  ksh93: {
    ...sh,
    rc: ".kshrc",
    login: ".profile",
    history: {
      file: ".sh_history",
      text: Buffer.from(`\x81\x01${HISTORY}`, "latin1"),
    },
    extras: ['export ENV="$HOME/.kshrc"', "ENV=", "return"],
    // It sets these at its prompt, where `set -a` exports them.
    ofPrompt: ["IFS", "PS1"],
    // It quotes the path.
    commandV: (name, file) =>
      `eval "print -r -- $(command -v ${name})" >${file}`,
  },
  zsh: {
    ...sh,
    withoutFiles: ["-f"],
    rc: ".zshrc",
    history: {
      file: ".zsh_history",
      text: HISTORY,
      keep: [
        "HISTFILE=~/.zsh_history HISTSIZE=5000 SAVEHIST=5000",
        "setopt share_history",
      ],
    },
    login: ".zprofile",
    strict: [
      ...sh.strict,
      "setopt warn_create_global rc_quotes ignore_braces ksh_arrays",
    ],
    extras: [
      "TRAPDEBUG() { echo -n title }",
      "alias 9='cd -9'",
      "typeset -U path",
    ],
  },
  fish: {
    withoutFiles: ["--no-config"],
    rc: ".config/fish/config.fish",
    login: ".config/fish/conf.d/login.fish",
    history: {
      file: ".local/share/fish/fish_history",
      text: HISTORY.replaceAll("echo", "- cmd: echo"),
    },
    first: "status is-login; or exit",
    // Without it, fish starts to index the man pages at its first prompt.
    files: { ".local/share/fish/generated_completions": { directory: true } },
    prepend: (name) => `set -gx PATH "$HOME/${name}" $PATH`,
    prependIfAbsent: (name) =>
      `contains "$HOME/${name}" $PATH; or set -gx PATH "$HOME/${name}" $PATH`,
    append: (name) => `fish_add_path -gaP "$HOME/${name}"`,
    replacePath: (name) => `set -gx PATH "$HOME/${name}"`,
    set: (name, value) => `set -gx ${name} ${singleQuoted(value)}`,
    local: (name) => `set -g ${name} local`,
    unset: (name) => `set -e ${name}`,
    alias: (name, value) => `alias ${name}=${singleQuoted(value)}`,
    ifUnset: (name, code) => `if not set -q ${name}; ${code}; end`,
    source: (file) => `source "$HOME/${file}"`,
    guard: "status is-interactive; or exit",
    strict: ["status job-control full"],
    extras: ["set -gx LIST a b", "set -gx MANPATH /a /b", "exit"],
    commandV: sh.commandV,
    redirect: ">",
  },
  tcsh: {
    withoutFiles: ["-f"],
    rc: ".tcshrc",
    login: ".login",
    history: {
      file: ".history",
      text: HISTORY,
      keep: ["set history = 5000 savehist = 5000"],
    },
    prepend: (name) => `set path = ("$HOME/${name}" $path:q)`,
    prependIfAbsent: (name) =>
      `if (":\${PATH}:" !~ *":$HOME/${name}:"*) set path = ("$HOME/${name}" $path:q)`,
    append: (name) => `setenv PATH "\${PATH}:$HOME/${name}"`,
    replacePath: (name) => `setenv PATH "$HOME/${name}"`,
    set: (name, value) =>
      `setenv ${name} ${singleQuoted(value).replace(/[!\n]/g, "\\$&")}`,
    local: (name) => `set ${name} = local`,
    unset: (name) => `unsetenv ${name}`,
    alias: (name, value) => `alias ${name} ${singleQuoted(value)}`,
    ifUnset: (name, code) => `if (! $?${name}) ${code}`,
    source: (file) => `source "$HOME/${file}"`,
    guard: "if (! $?prompt) exit",
    strict: ["set noclobber", "set rmstar", "set printexitvalue"],
    extras: ["alias postcmd 'echo -n title'", "echo $no_such_variable", "exit"],
    commandV: (name, file) => `which ${name} >${file}`,
    redirect: ">",
  },
  nu: {
    path: toolPath("@nushell/linux-x64/bin/nu"),
    withoutFiles: ["-n"],
    rc: ".config/nushell/config.nu",
    login: ".config/nushell/login.nu",
    history: { file: ".config/nushell/history.txt", text: HISTORY },
    more: [".config/nushell/env.nu", ".config/nushell/autoload/a.nu"],
    prepend: (name) =>
      `$env.PATH = ($env.PATH | prepend $"($env.HOME)/${name}")`,
    prependIfAbsent: (name) =>
      `if $"($env.HOME)/${name}" not-in $env.PATH { $env.PATH = ($env.PATH | prepend $"($env.HOME)/${name}") }`,
    append: (name) => `$env.PATH = ($env.PATH | append $"($env.HOME)/${name}")`,
    replacePath: (name) => `$env.PATH = [$"($env.HOME)/${name}"]`,
    set: (name, value) => `$env.${name} = r###'${value}'###`,
    local: (name) => `let ${name} = "local"`,
    unset: (name) => `hide-env -i ${name}`,
    alias: (name, value) => `alias ${name} = ${value}`,
    ifUnset: (name, code) => `if "${name}" not-in $env { ${code} }`,
    source: (file) => `source ~/${file}`,
    guard: "if not $nu.is-interactive { exit }",
    strict: ["$env.config.display_errors.exit_code = true"],
    extras: ["$env.LIST = [a b]", "$env.NUMBER = 3"],
    commandV: (name, file) =>
      `which ${name} | get path | to text | save ${file}`,
    redirect: "o>",
  },
};

/** Only the full run has the packages of tools/ and of conda-forge. */
const HAS_ALL = FULL && LINUX_X64;

/** Each with its `name` and `path`. */
export const LOGIN_SHELLS = Object.entries({
  ...SHELLS,
  "fish 4": { ...SHELLS.fish, path: condaPath("bin/fish") },
})
  .filter(([, { path }]) => !path || HAS_ALL)
  .map(([name, shell]) => ({ name, path: program(name) ?? name, ...shell }));

/** The shells of which we ask only the environment, and no aliases or hooks. */
export const OTHER_SHELLS = !HAS_ALL ? [] : [
  {
    name: "pwsh",
    path: condaPath("powershell/pwsh"),
    env: { POWERSHELL_TELEMETRY_OPTOUT: "1", POWERSHELL_UPDATECHECK: "Off" },
    withoutFiles: ["-NoProfile", "-File"],
    script: "input.ps1",
    rc: ".config/powershell/Microsoft.PowerShell_profile.ps1",
    history: {
      file: ".local/share/powershell/PSReadLine/ConsoleHost_history.txt",
      text: HISTORY,
    },
    // .NET writes this anew whenever pwsh ends.
    rewrites: /\/StartupProfileData-\w+$/,
    prepend: (name) => `$env:PATH = "$HOME/${name}:$env:PATH"`,
    set: (name, value) => `$env:${name} = '${value}'`,
    ifUnset: (name, code) => `if (-not $env:${name}) { ${code} }`,
  },
  {
    name: "xonsh",
    path: condaPath("bin/xonsh"),
    withoutFiles: ["--no-rc", "--no-script-cache"],
    rc: ".xonshrc",
    history: { file: ".local/share/xonsh/history_json/xonsh-a.json", text: "" },
    prepend: (name) => `$PATH.insert(0, $HOME + "/${name}")`,
    set: (name, value) => `$${name} = "${value}"`,
    ifUnset: (name, code) => `if "${name}" not in \${...}:\n  ${code}`,
  },
  {
    name: "elvish",
    path: condaPath("bin/elvish"),
    withoutFiles: [],
    rc: ".config/elvish/rc.elv",
    history: { file: ".local/state/elvish/db.bolt", text: "" },
    prepend: (name) => `set paths = [~/'${name}' $@paths]`,
    set: (name, value) => `set-env ${name} '${value}'`,
    ifUnset: (name, code) => `if (not (has-env ${name})) { ${code} }`,
  },
];

export const ALL_SHELLS = [...LOGIN_SHELLS, ...OTHER_SHELLS];

export const shellNamed = (name) => ALL_SHELLS.find((it) => it.name === name);

/** Runs text as a script of the shell, without its start-up files. The script is a file in `folder`. */
export function runInShell(shell, text, { env, cwd, folder = cwd }) {
  const { path, withoutFiles, script = "input" } = shell;
  fs.writeFileSync(`${folder}/${script}`, `${text}\n`);
  return run([path, ...withoutFiles, `${folder}/${script}`], {
    env: { ...shell.env, ...env },
    cwd,
  });
}
