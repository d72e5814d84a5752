// Which wrappers count as a launcher of npm's or pnpm's. package_launchers.test.ts has the real ones.
import { POSIX, table, WINDOWS } from "../../support/explain_table.ts";

table("another wrapper", POSIX, [[
  "may build its program first",
  {
    files: {
      "/bin/sh": {},
      "/path/x": {
        content:
          '#!/bin/sh\nbasedir=$(dirname "$0")\nmake\nexec "$basedir/out/x" "$@"\n',
      },
    },
  },
  "x",
  "",
]]);

const batch = (...lines) => ({
  env: { Path: "C:\\R&D" },
  files: {
    "C:\\R&D\\x.cmd": { content: lines.join("\r\n") },
    "C:\\R&D\\x.exe.js": {},
  },
});

table("pnpm's launcher", WINDOWS, [[
  "is two lines for a binary",
  batch("@SETLOCAL DisableDelayedExpansion", '@"%~dp0\\..\\p\\x.exe"   %*'),
  "x",
  "stale-launcher",
  /for C:\\p\\x\.exe, which/,
]]);

table("another batch file", WINDOWS, [
  [
    "may build its program first",
    batch("@SETLOCAL", "@nmake", '@"%~dp0\\out\\x.exe" %*'),
    "x",
    "not-for-spawn",
  ],
  [
    "quotes its folder, as a later npm may",
    batch(":find_dp0", 'SET "dp0=%~dp0"', '"%dp0%\\x.exe.js" %*'),
    "x",
    "not-for-spawn",
  ],
]);

const npmLauncher = (rules) => ({
  env: { Path: "C:\\a^b\\bin" },
  files: {
    "C:\\a^b\\bin\\x.cmd": {
      content: ':find_dp0\r\nSET dp0=%~dp0\r\n"%dp0%\\y.exe" %*\r\n',
    },
    "C:\\a^b\\bin\\y.exe": {},
  },
  options: { rules },
});

table("npm's launcher below a ^", WINDOWS, [
  ["fails", npmLauncher(), "x", "unquoted-path", /\^ in C:\\a\^b \| rename/],
  [
    "would fail in tool too",
    npmLauncher("spawn"),
    "x",
    "wrong-extension unquoted-path",
  ],
  ["by any name", npmLauncher("spawn"), "x.cmd", "needs-shell unquoted-path"],
]);
