/**
 * How each shell is made to read its start-up files as at a prompt, and to report.
 *
 * A report goes to a file, because start-up files may print into a pipe, and a daemon may hold one
 * open. The shell writes each variable and a NUL, then `END`, and then its aliases if they are
 * wanted. It also deletes the file, which we hold open. Paths and names come in environment
 * variables, so that nothing needs quoting.
 */

/** The environment variable that holds the report's path. */
export const REPORT_FILE = "WHICH_TS_REPORT_FILE";
/** The environment variable that holds the names whose aliases are wanted, with `/` between them. */
export const ALIAS_NAMES = "WHICH_TS_ALIAS_NAMES";
/** A report without this last variable was cut off. */
export const END = "WHICH_TS_END";

const PRINT_ENV = `/usr/bin/env -0 ${END}=`;
/** For macOS 11 and older, whose `env` has no `-0`. */
const PRINT_ENV_WITH_PERL =
  `/usr/bin/perl -T -C0 -0 -l -e 'print "$_=$ENV{$_}" for keys %ENV; print "${END}="'`;

export interface Dialect {
  /** The arguments that make it report. `listAliases` is a command to run last, or `""`. */
  args(listAliases: string): string[];
  /** The command that prints a line of `[alias ]NAME`, a separator and the value for each alias. */
  readonly listAliases?: string;
  /** Undoes what that command does to a value. */
  unquoteAlias?(text: string): string;
  /** Whether it garbles what is not ASCII in its environment, unless that names a locale. */
  readonly needsLocale?: boolean;
  /** The user's start-up files. Each starts with the variable that may move it from the home directory. */
  readonly files: readonly string[];
}

/** `builtin` is the word that bypasses a function. A backslash bypasses an alias. */
function likeSh(builtin: string, ...files: string[]): Dialect {
  const command = (aliases: string) =>
    [
      // Use a descriptor of its own, because a DEBUG trap may print between any two commands.
      `{ ${PRINT_ENV} >&9 || ${PRINT_ENV_WITH_PERL} >&9; ${aliases} } 9>>"$${REPORT_FILE}";`,
      // Do not wait for `rm`, which would add a sixth to a bare shell's time.
      `/bin/rm -f "$${REPORT_FILE}" &`,
      // It kills itself, so that it runs no logout file and writes no history.
      `\\${builtin} kill -9 $$`,
    ].join(" ");
  return {
    args: (aliases) => ["-l", "-i", "-c", command(aliases)],
    listAliases: `\\${builtin} alias >&9;`,
    unquoteAlias: (text) =>
      text.replace(/'([^']*)'|"([^"]*)"|\\(.)/g, "$1$2$3"),
    files,
  };
}

const BASH = likeSh(
  "builtin",
  "HOME/.bash_profile",
  "HOME/.bash_login",
  "HOME/.profile",
  "HOME/.bashrc",
);
const ZSH = likeSh(
  "builtin",
  "ZDOTDIR/.zshenv",
  "ZDOTDIR/.zprofile",
  "ZDOTDIR/.zshrc",
  "ZDOTDIR/.zlogin",
);
const SH = likeSh("command", "HOME/.profile");

const CSH_FILES = [
  "if (-r /etc/csh.cshrc) source /etc/csh.cshrc",
  "if (-r /etc/csh.login) source /etc/csh.login",
  "if (-r ~/.tcshrc) source ~/.tcshrc",
  "if (! -r ~/.tcshrc && -r ~/.cshrc) source ~/.cshrc",
  "if (-r ~/.login) source ~/.login",
];

/** tcsh takes `-l` only alone, and would then read its command from stdin. So we source its files, in its manual's order. */
const CSH: Dialect = {
  args: (aliases) => [
    "-f",
    "-i",
    "-c",
    [
      'set prompt = "> " loginsh',
      // Source them from a file, so that an error in one skips the later ones, as at a login.
      ...CSH_FILES.map((line) => `echo '${line}' >> $${REPORT_FILE}:q.csh`),
      `source $${REPORT_FILE}:q.csh`,
      // These two would print into the report.
      "unalias postcmd jobcmd",
      `( /bin/rm -f $${REPORT_FILE}:q $${REPORT_FILE}:q.csh; ${PRINT_ENV} || ${PRINT_ENV_WITH_PERL}; ${aliases} ) >> $${REPORT_FILE}:q`,
      "kill -9 $$",
    ].join("\n"),
  ],
  listAliases: "alias",
  files: ["HOME/.tcshrc", "HOME/.cshrc", "HOME/.login"],
};

const FISH: Dialect = {
  args: (
    aliases,
  ) => [
    "-l",
    "-i",
    "-c",
    `begin; /bin/rm -f $${REPORT_FILE}; ${PRINT_ENV}; or ${PRINT_ENV_WITH_PERL}; ${aliases}; end >>$${REPORT_FILE}`,
  ],
  // An alias is a function whose description is its definition. Ask by name, since listing them all loads every function.
  listAliases:
    `for name in (string split / -- $${ALIAS_NAMES}); functions -Dv -- $name | string match 'alias *'; end`,
  unquoteAlias: (text) => text.replaceAll("\\\\", "\\"),
  needsLocale: true,
  files: ["XDG_CONFIG_HOME/fish/config.fish"],
};

/** `-e` runs a command just before the first prompt. `-c` would skip the `autoload` directories. */
const NUSHELL: Dialect = {
  args: (
    aliases,
  ) => [
    "-l",
    "-e",
    `do { try { ^/bin/rm -f $env.${REPORT_FILE} }; try { ^${PRINT_ENV} } catch { ^${PRINT_ENV_WITH_PERL} }; ${aliases} } o>> $env.${REPORT_FILE}; exit`,
  ],
  listAliases:
    `scope aliases | each {|it| $"($it.name)=($it.expansion)" } | to text`,
  // `^` marks a program, and backticks quote a path but for its `~`.
  unquoteAlias: (text) =>
    text.replace(/^\^/, "").replace(/^`(~\/)?([^`']*)`$/, "$1'$2'"),
  files: [
    "XDG_CONFIG_HOME/nushell/env.nu",
    "XDG_CONFIG_HOME/nushell/config.nu",
    "XDG_CONFIG_HOME/nushell/login.nu",
  ],
};

/** Nearly any shell takes these options, and can start `sh` with an argument in single quotes. */
export const UNKNOWN: Dialect = {
  args: () => [
    "-l",
    "-i",
    "-c",
    `/bin/sh -c '{ /bin/rm -f "$${REPORT_FILE}"; ${PRINT_ENV}; } >>"$${REPORT_FILE}"'`,
  ],
  files: [],
};

const DIALECTS = new Map(Object.entries({
  bash: BASH,
  zsh: ZSH,
  sh: SH,
  dash: SH,
  ash: SH,
  ksh: SH,
  mksh: SH,
  csh: CSH,
  tcsh: CSH,
  fish: FISH,
  nu: NUSHELL,
}));

/** Goes by the file's name, less a version at its end. */
export function dialectOf(shell: string): Dialect {
  return DIALECTS.get(/\/([a-z]+)[-\d.]*$/.exec(shell)?.[1] ?? "") ?? UNKNOWN;
}
