import { denoApi } from "../../system/runtime/deno.ts";
import { quoted } from "../../core/text/printable.ts";
import { singleQuoted } from "../../core/text/shell_word.ts";
import { checkChoice } from "../arguments.ts";

/**
 * A leading backslash keeps the user's aliases out of the function's body.
 * POSIX mode is passed on, because it changes what `~` means in PATH. In that
 * mode, and under `checkhash`, bash forgets a hashed file that is gone.
 */
function bash(command: readonly string[]): string {
  const records = (kind: string, names: string, text: string) =>
    `    { \\builtin compgen ${names} || \\builtin :; } | while IFS= \\builtin read -r _name; do
      \\builtin printf '${kind}\\0%s\\0' "$_name"; ${text}\\builtin printf '\\0'
    done`;
  const body = '\\builtin declare -f -- "$_name" || \\builtin :; ';
  return `\\builtin unalias which 2>/dev/null || \\builtin :
function which {
  {
${records("alias", "-a", '\\builtin alias -- "$_name"; ')}
${records("function", "-A function", body)}
${records("builtin", "-A enabled", "")}
${records("keyword", "-k", "")}
    \\builtin printf 'shell\\0bash\\0\\0'
    for _name in "$@"; do
      _name=\${_name#--ex*=}
      _path=$(\\builtin hash -t -- "$_name" 2>/dev/null) || \\builtin continue
      if [[ ! -e $_path ]] && { [[ -o posix ]] || \\builtin shopt -q checkhash; }; then \\builtin continue; fi
      \\builtin printf 'hashed\\0%s\\0%s\\0' "$_name" "$_path"
    done
  } | (
    [[ ! -o posix ]] || \\builtin export POSIXLY_CORRECT=y
    ${command.map(singleQuoted).join(" ")} "$@"
  )
}
`;
}

function zsh(command: readonly string[]): string {
  const records = (kind: string, table: string, text: string) =>
    `    for _name in "\${(@k)${table}}"; do
      \\builtin printf '${kind}\\0%s\\0' "$_name"; ${text}\\builtin printf '\\0'
    done`;
  return `\\builtin unalias which 2>/dev/null || \\builtin :
function which {
  \\builtin emulate -L zsh
  \\builtin local _name
  {
${records("alias", "aliases", '\\builtin alias -- "$_name"; ')}
${records("function", "functions", '\\builtin functions -- "$_name"; ')}
${records("builtin", "builtins", "")}
    \\builtin printf 'keyword\\0%s\\0\\0' "\${reswords[@]}"
    \\builtin printf 'shell\\0zsh\\0\\0'
  } | ${command.map(singleQuoted).join(" ")} "$@"
}
`;
}

/** A POSIX shell cannot list its functions or builtins, but can be asked about a name. After an alias, it is asked about that alias's first word. Each alias is removed in the pipe's subshell, which ends the loop. */
function sh(command: readonly string[]): string {
  return `\\unalias which 2>/dev/null || \\:
which() {
  for _name in "$@"; do
    \\command printf 'shell\\000sh\\000\\000'
    while case $_name in "" | -* | */* | *=*) \\break ;; esac; do
      _text=$(\\alias "$_name" 2>/dev/null) &&
        \\command printf 'alias\\000%s\\000%s\\000' "$_name" "$_text" || _text=
      \\unalias "$_name" 2>/dev/null || _text=
      case $(LC_ALL=C \\command -V "$_name" 2>/dev/null) in
        "$_name is a function"* | "$_name is a shell function"* | "$_name: a function")
          \\command printf 'function\\000%s\\000\\000' "$_name" ;;
      esac
      case $(\\unset -f "$_name" 2>/dev/null; LC_ALL=C \\command -V "$_name" 2>/dev/null) in
        "$_name is a "*builtin | "$_name: a"*built-in)
          \\command printf 'builtin\\000%s\\000\\000' "$_name" ;;
        "$_name is a shell keyword" | "$_name is a reserved word" | "$_name: a shell keyword")
          \\command printf 'keyword\\000%s\\000\\000' "$_name" ;;
      esac
      _text=\${_text#*=}
      _text=\${_text#"\${_text%%[[:alnum:]_.~/]*}"}
      _name=\${_text%%[![:alnum:]_./+@-]*}
    done
  done | ${command.map(singleQuoted).join(" ")} "$@"
}
`;
}

/** In fish an alias is a function. Every function is named, but only those asked for are loaded. */
function fish(command: readonly string[]): string {
  const words = command.map(singleQuoted);
  return `function which --description 'Show what would run for a command'
  set -l name
  begin
    builtin printf 'shell\\0fish\\0\\0'
    builtin printf 'builtin\\0%s\\0\\0' (builtin --names)
    builtin printf 'function\\0%s\\0\\0' (functions --all --names)
    for name in $argv
      if functions --query -- $name
        builtin printf 'function\\0%s\\0' $name; functions -- $name; builtin printf '\\0'
      end
    end
  end | ${words.join(" ")} $argv
end
`;
}

/** One line, for `eval`. `glob` is the builtin that can write a NUL. */
function tcsh(command: readonly string[]): string {
  const unquotable = command.find((word) => /[!\n]/.test(word));
  if (unquotable !== undefined) {
    const word = quoted(unquotable);
    throw new Error(
      `tcsh cannot quote the "!" or newline in ${word}; install which-ts elsewhere`,
    );
  }
  const records =
    `(glob shell tcsh - tcsh-aliases - ""; alias; glob "" tcsh-builtins - ""; builtins)`;
  const pipeline = `${records} | ${command.map(singleQuoted).join(" ")}`;
  return `alias which ${singleQuoted(pipeline)}\n`;
}

/** How to start this very program, so that `which` still works when PATH is broken. */
export function ownCommand(): string[] {
  const { execPath, argv } = globalThis.process;
  const deno = denoApi();
  const permissions = ["--allow-env", "--allow-read", "--allow-sys"];
  // Otherwise Deno would take up the project in the current directory, and write its lock file or vendor folder.
  const alone = ["--no-config", "--no-lock"];
  return deno
    ? [execPath, "run", ...alone, ...permissions, deno.mainModule]
    : [execPath, argv[1]];
}

/** The shell code that defines `which` on top of `command`. */
export function initScript(shell: string, command: readonly string[]): string {
  checkChoice("init", shell);
  return { bash, zsh, sh, fish, tcsh }[shell]!(command);
}
