import { singleQuoted } from "../../core/text/shell_word.ts";
import { checkChoice } from "../arguments.ts";
import { type Flag, FLAGS, flagsWhere, spellings } from "../flags.ts";

/**
 * `--rules=p` arrives as three words, but as one in Apple's bash 3.2. Replies are quoted here, because
 * bash inserts them as they are, and even `-o filenames` would leave a `$(…)` live.
 */
function bash(flags: readonly Flag[]): string {
  const values = flags.filter((flag) => FLAGS[flag].value).map((flag) => {
    const { choices = [], directories } = FLAGS[flag];
    const source = directories
      ? "-d -S /"
      : `-W ${singleQuoted(choices.join(" "))}`;
    return `    ${spellings(flag).join(" | ")}) from=(${source}) ;;\n`;
  });
  return `_which_ts() {
  local word=\${COMP_WORDS[COMP_CWORD]} before=\${COMP_WORDS[COMP_CWORD - 1]}
  local from=(-c) reply
  if [[ $word == --*=* ]]; then before=\${word%%=*} word=\${word#*=}
  elif [[ $word == = ]]; then word=
  elif [[ $before == = ]]; then before=\${COMP_WORDS[COMP_CWORD - 2]}; fi
  if [[ $word == -* && " \${COMP_WORDS[*]:0:COMP_CWORD} " != *" -- "* ]]; then
    from=(-W ${singleQuoted(flags.flatMap(spellings).join(" "))})
  fi
  case $before in
${values.join("")}  esac
  COMPREPLY=()
  while IFS= read -r reply; do
    printf -v reply %q "$reply"
    COMPREPLY+=("$reply")
  done < <(compgen "\${from[@]}" -- "$word")
  [[ \${from[0]} != -d ]] || compopt -o nospace 2>/dev/null
}
complete -F _which_ts which-ts
`;
}

/** The script works both as a file in `fpath` and through `eval`. */
function zsh(flags: readonly Flag[]): string {
  const specs = flags.flatMap((flag) => {
    const { value, choices, directories, help } = FLAGS[flag];
    const listed = choices ? `(${choices.join(" ")})` : " ";
    const action = directories ? "_dir_list" : listed;
    return spellings(flag).map((typed) => {
      const joins = typed.startsWith("--") ? "=" : "+";
      return value
        ? `${typed}${joins}[${help}]:${value}:${action}`
        : `${typed}[${help}]`;
    });
  });
  return `#compdef which-ts
_which-ts() {
  _arguments -s -S \\
${
    specs.map((it) => `    ${singleQuoted(it)} \\\n`).join("")
  }    '*:command:_command_names -e'
}
if [[ $funcstack[1] == _which-ts ]]; then _which-ts "$@"; else compdef _which-ts which-ts; fi
`;
}

function fish(flags: readonly Flag[]): string {
  const lines = flags.map((flag) => {
    const { value, choices = [], directories, help } = FLAGS[flag];
    const names = spellings(flag)
      .map((it) =>
        it.replace(/^--?/, (dashes) => dashes === "-" ? "-s " : "-l ")
      );
    const offered = directories
      ? "(__fish_complete_directories)"
      : choices.join(" ");
    const takes = value ? ` -x -a ${singleQuoted(offered)}` : "";
    const options = `${names.join(" ")}${takes} -d ${singleQuoted(help!)}`;
    return `complete -c which-ts ${options}\n`;
  });
  return "complete -c which-ts -f -a '(__fish_complete_command)'\n" +
    lines.join("");
}

export function completionScript(shell: string): string {
  checkChoice("completions", shell);
  const script = { bash, zsh, fish }[shell]!;
  return script(flagsWhere((it) => it.help));
}
