import { pathEntries } from "../resolver/places.ts";
import type { Search } from "../resolver/search.ts";
import { hasUnprintable } from "../text/printable.ts";
import { fishWord, singleQuoted } from "../text/shell_word.ts";

/** How a shell is told to put a directory in front of PATH. */
interface ShellSyntax {
  /** `text` holds no control character. Without `keep`, it is the whole of PATH. */
  readonly line: (text: string, keep: boolean) => string;
  /** The start-up file that makes the line permanent. */
  readonly file: string;
  /** Matches characters that this shell cannot quote. */
  readonly unquotable?: RegExp;
}

function word(text: string, quote: (text: string) => string): string {
  return /^[\w@+:,./-]+$/.test(text) ? text : quote(text);
}

const sh: ShellSyntax = {
  line: (text, keep) =>
    `export PATH=${word(text, singleQuoted)}${keep ? ':"$PATH"' : ""}`,
  file: "~/.profile",
};

const csh: ShellSyntax = {
  line: (text, keep) =>
    `setenv PATH ${word(text, singleQuoted).replaceAll("!", "\\!")}${
      keep ? ':"$PATH"' : ""
    }`,
  file: "~/.cshrc",
};

/** Quoting covers the typographic quotes too, since PowerShell treats them as quotes. */
function powershell(separator: string): ShellSyntax {
  const quote = (text: string) =>
    `'${text.replace(/['\u2018-\u201b]/g, "$&$&")}'`;
  return {
    line: (text, keep) =>
      `$env:PATH = ${
        keep ? `${quote(text + separator)} + $env:PATH` : quote(text)
      }`,
    file: "$PROFILE",
  };
}

const cmd: ShellSyntax = {
  line: (text, keep) => `set "PATH=${text}${keep ? ";%PATH%" : ""}"`,
  file: "Windows' environment settings",
  unquotable: /[%!"]/,
};

const SHELLS = new Map<string, ShellSyntax>([
  ["bash", { ...sh, file: "~/.bashrc" }],
  ["zsh", { ...sh, file: "~/.zshrc" }],
  ["fish", {
    line: (text, keep) =>
      `set -gx PATH ${word(text, fishWord)}${keep ? " $PATH" : ""}`,
    file: "~/.config/fish/config.fish",
  }],
  ["csh", csh],
  ["tcsh", { ...csh, file: "~/.tcshrc" }],
  ["pwsh", powershell(":")],
]);

function shellSyntaxOf(search: Search): ShellSyntax {
  const read = (name: string) => search.env(name, true);
  if (search.syntax.platform === "windows") {
    // cmd.exe sets PROMPT, and PowerShell does not.
    const inPowerShell = search.rulesName === "powershell" ||
      (read("PSModulePath") && !read("PROMPT"));
    return inPowerShell ? powershell(";") : cmd;
  }
  const shell = search.rulesName === "powershell"
    ? "pwsh"
    : read("SHELL") ?? "";
  return SHELLS.get(shell.slice(shell.lastIndexOf("/") + 1)) ?? sh;
}

export interface PathAdvice {
  /** A command for the user's shell, or a sentence if none is safe. */
  readonly fix: string;
  /** Text to append to the message, on how to make the fix permanent. */
  readonly remark: string;
}

/** How to put a directory in front of PATH. */
export function addToPath(search: Search, directory: string): PathAdvice {
  const { line, file, unquotable } = shellSyntaxOf(search);
  const { delimiter: separator, isAbsolute } = search.syntax;
  if (directory.includes(separator)) {
    return {
      fix: `link it into a directory whose name has no "${separator}"`,
      remark: "",
    };
  }
  const isQuotable = (it: string) =>
    !hasUnprintable(it) && !unquotable?.test(it);
  if (!isQuotable(directory)) {
    return { fix: `add ${directory} to PATH`, remark: "" };
  }
  // Adding to an empty PATH would leave an empty entry, which means the current directory.
  const keep = Boolean(search.env("PATH", true));
  const rest = keep ? [] : pathEntries(search).filter(isAbsolute);
  return {
    fix: line([directory, ...rest.filter(isQuotable)].join(separator), keep),
    remark: `. To keep the fix, put it in ${file}`,
  };
}
