import type { Shell } from "./shell.ts";

/** It doubles the typographic quotes too, since PowerShell treats them as quotes. */
function powershellWord(text: string): string {
  return `'${text.replace(/['\u2018-\u201b]/g, "$&$&")}'`;
}

export const POWERSHELL: Shell = {
  names: ["pwsh"],
  rules: "powershell",
  quote: powershellWord,
  callOperator: "& ",
  pathLine: ({ directories, appends, delimiter }) =>
    appends
      ? `$env:PATH += ${powershellWord(["", ...directories].join(delimiter))}`
      : `$env:PATH = ${powershellWord(directories.join(delimiter))}`,
  files: ["$PROFILE"],
};

export const CMD: Shell = {
  names: ["cmd"],
  quote: (text) => `"${text}"`,
  separator: " & ",
  unquotable: /[%!"]/,
  pathLine: ({ directories, appends }) =>
    `set "PATH=${appends ? "%PATH%;" : ""}${directories.join(";")}"`,
};
