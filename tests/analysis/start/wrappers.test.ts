// @ts-nocheck: tests have no types
// Which wrappers count as a package's launcher. package_launchers.test.ts has the real ones.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import { PERMISSIONS } from "../../../src/core/port/permissions.ts";
import { explainSync } from "../../../src/diagnose/mod.ts";
import { POSIX, table, WINDOWS } from "../../support/explain_table.ts";
import { memoryHost } from "../../support/table.ts";
import { exitingWith } from "../../support/windows.ts";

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
  [
    "does not matter if spawn finds a program",
    {
      ...npmLauncher("spawn"),
      env: { Path: "C:\\a^b\\bin;C:\\later" },
      files: { ...npmLauncher().files, "C:\\later\\x.exe": {} },
    },
    "x",
    "wrong-extension",
  ],
  ["by any name", npmLauncher("spawn"), "x.cmd", "needs-shell unquoted-path"],
]);

test("a launcher is not called stale if we may not read where its target would be", () => {
  const content =
    '#!/bin/sh\n# cmd-shim-target=x\nexec "$basedir/../p/x" "$@"\n';
  const files = {
    "/bin/sh": {},
    "/path": { link: "/real/bin" },
    "/real/bin/x": { content },
  };
  function codesWithout(hidden) {
    const canRead = (path) => !path.startsWith(hidden);
    const host = {
      ...memoryHost({ ...POSIX, files }),
      [PERMISSIONS]: () => ({ canRead }),
    };
    return explainSync("x", { host }).problems.map((it) => it.code).join();
  }
  // The target is in /p/ if `..` is read as text, and else beside /real/bin.
  assert.deepEqual(["/other/", "/p/", "/real/bin/../"].map(codesWithout), [
    "stale-launcher",
    "",
    "",
  ]);
});

/** The lines of cmd-shim's `.cmd` that choose the interpreter. */
const runningWith = (interpreter, files = [], mark = ":find_dp0") => ({
  files: {
    "C:\\path\\x.cmd": {
      content: `${mark}\r\nIF EXIST "%dp0%\\${interpreter}.exe" (\r\n`,
    },
    ...Object.fromEntries(files.map((it) => [it, {}])),
  },
});

table("npm's launcher for a shell script", WINDOWS, [
  [
    "lacks bash",
    runningWith("bash"),
    "x",
    "missing-interpreter",
    /runs bash, which is not on PATH \| install Git for Windows, which has bash$/,
  ],
  [
    "lacks a bash that Git has",
    runningWith("bash", ["C:\\Program Files\\Git\\bin\\bash.exe"]),
    "x",
    "missing-interpreter",
    /needs C:\\Program Files\\Git\\bin\\bash\.exe, which is not on PATH/,
  ],
  [
    "lacks zsh",
    runningWith("zsh"),
    "x",
    "missing-interpreter",
    /\| install zsh, or add its directory to PATH$/,
  ],
  [
    "lacks /bin/sh, even with an sh on PATH",
    runningWith("/bin/sh", ["C:\\path\\sh.exe"]),
    "x",
    "missing-interpreter",
    /runs \/bin\/sh, which does not exist \| run it from Git Bash/,
  ],
  [
    "has bash",
    runningWith("bash", ["C:\\path\\bash.exe"]),
    "x",
    "not-for-spawn",
  ],
  [
    "has /bin/sh",
    runningWith("/bin/sh", ["C:\\bin\\sh.exe"]),
    "x",
    "not-for-spawn",
  ],
  [
    "is not any batch file",
    runningWith("bash", [], "@echo off"),
    "x",
    "not-for-spawn",
  ],
]);

table("npm's launcher for another script", WINDOWS, [[
  "lacks the path of its #! line, which the fix does not repeat",
  runningWith("/usr/bin/python3"),
  "x",
  "missing-interpreter",
  /runs \/usr\/bin\/python3, which does not exist \| correct the script's #!, and install its package again$/,
]]);

// exe_launchers.test.ts has the real ones of these two.
const PROGRAM = exitingWith("x.exe", 0).content;

/** A program that ends with this line, and then with a zip that has `size` bytes before its last record. */
function withZip(line, size = 100) {
  const zip = Buffer.alloc(size + 22);
  zip.write("PK\x03\x04");
  zip.write("PK\x05\x06", size);
  zip.writeUInt32LE(40, size + 12);
  zip.writeUInt32LE(size - 40, size + 16);
  const content = Buffer.concat([PROGRAM, Buffer.from(line), zip]);
  return {
    files: { "C:\\path\\x.exe": { content }, "C:\\py\\python.exe": {} },
  };
}

table("an .exe that ends with a zip", WINDOWS, [
  ["has its Python", withZip("#!C:\\py\\python.exe\n"), "x", ""],
  [
    "has lost it, and holds a large script",
    withZip("#!C:\\gône\\pythonw.exe\n\r\n", 90_000),
    "x",
    "missing-interpreter",
    /runs C:\\gône\\pythonw\.exe, which does not exist \| install its package again with the Python/,
  ],
  ["has no #! line", withZip(""), "x", ""],
  ["only holds such a line", withZip("#!C:\\gone\\python.exe\n\0"), "x", ""],
]);

const withBunx = (text, flags = "\uab37") => ({
  files: {
    "C:\\path\\x.exe": { content: PROGRAM },
    "C:\\path\\x.bunx": { content: Buffer.from(text + flags, "utf16le") },
    "C:\\p\\cli.js": { content: "0;" },
    "C:\\path\\bun.exe": {},
  },
});

table("an .exe with a .bunx", WINDOWS, [
  ["takes Bun for Node", withBunx('p\\cli.js"\0node \x10\0\n\0'), "x", ""],
  [
    "looks beside itself",
    { ...withBunx('p\\cli.js"\0bun \x10\0\x08\0'), env: { Path: "C:\\none" } },
    "C:\\path\\x.exe",
    "",
  ],
  [
    "takes it for nothing else",
    withBunx('p\\cli.js"\0deno run \x10\0\x12\0'),
    "x",
    "missing-interpreter",
  ],
  [
    "has no interpreter, and a target that needs one",
    withBunx('p\\cli.js"\0', "\uab30"),
    "x",
    "no-shebang",
  ],
  [
    "has lost its target",
    withBunx('p\\gone"\0', "\uab30"),
    "x",
    "stale-launcher",
  ],
  [
    "in a later format is not judged",
    withBunx('p\\gone"\0', "\uab38"),
    "x",
    "",
  ],
]);
