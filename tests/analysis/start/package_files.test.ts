// @ts-nocheck: tests have no types
// Files that a package manager wrote. install_scripts.test.ts has the real managers.
import assert from "node:assert/strict";
import { test } from "node:test";
import { explainSync } from "../../../src/diagnose/mod.ts";
import { POSIX, table, WINDOWS } from "../../support/explain_table.ts";
import { LFS_POINTER } from "../../support/programs.ts";
import { memoryHost } from "../../support/table.ts";
import { exitingWith } from "../../support/windows.ts";

const text = (content, more) => ({ content, ...more });
const json = (value) => text(JSON.stringify(value));
const WITH_SCRIPT = json({ scripts: { postinstall: "node install.js" } });
const MODULES = "/work/app/node_modules", LINK = `${MODULES}/.bin/x`;

/** A project whose command `x` is this file of this package. */
const installed = (
  content,
  { name = "x", file = "cli", manifest = WITH_SCRIPT, files } = {},
) => ({
  env: { PATH: `${MODULES}/.bin` },
  files: {
    "/bin/sh": {},
    "/work/app/package.json": json({}),
    [`${MODULES}/${name}/package.json`]: manifest,
    [`${MODULES}/${name}/${file}`]: text(content),
    [LINK]: { link: `../${name}/${file}` },
    ...files,
  },
});

const SKIPPED = "install-script-skipped", FAILS = "echo no\nexit 1\n";
const HANDS_OVER = '# The install replaces this.\nexec node cli.mjs "$@"\n';

for (
  const [reason, machine, starts, code] of [
    ["ends by failing", installed(FAILS), false, SKIPPED],
    [
      "is named .exe",
      installed("echo no\n", { file: "x.exe" }),
      false,
      SKIPPED,
    ],
    ["is empty", installed(""), false, SKIPPED],
    ["has only comments", installed("# soon\n"), false, SKIPPED],
    ["is prose", installed("This page was left blank"), false, SKIPPED],
    ["hands over until the install", installed(HANDS_OVER), true, SKIPPED],
    ["is a script that works", installed("echo yes\n"), true, "no-shebang"],
    [
      "only speaks of an install",
      installed("# install\ncp a b"),
      true,
      "no-shebang",
    ],
    [
      "passes its arguments on in braces",
      installed('x "${@}" && exit\nexit 1'),
      true,
      "no-shebang",
    ],
    [
      "fails on some arguments",
      installed('x "$1" && exit\nexit 1'),
      true,
      "no-shebang",
    ],
    [
      "has no install script",
      installed(FAILS, { manifest: json({}) }),
      true,
      "no-shebang",
    ],
    ["has a #! line", installed("#!/bin/sh\n", { file: "x.exe" }), true],
    [
      "is a download",
      installed("<html>", { file: "x.exe" }),
      false,
      "not-a-program",
    ],
  ]
) {
  test(`a package's program that ${reason}`, () => {
    const found = explainSync("x", {
      host: memoryHost({ ...POSIX, ...machine }),
    });
    assert.deepEqual(
      [found.starts, ...found.problems.map((it) => it.code)],
      code ? [starts, code] : [starts],
    );
  });
}

const globalIn = (root) => ({
  files: {
    "/path/x": { link: `${root}/node_modules/x/cli` },
    [`${root}/node_modules/x/package.json`]: WITH_SCRIPT,
    [`${root}/node_modules/x/cli`]: text(FAILS),
  },
});

table("the fix of a placeholder", POSIX, [
  [
    "leaves out a plain name that was not asked for",
    installed(FAILS, { name: "y" }),
    "x",
    SKIPPED,
    /scripts NAME;/,
  ],
  ...["preinstall", "install"].map((script) => [
    `is given for a ${script} script too`,
    installed(FAILS, { manifest: json({ scripts: { [script]: "a" } }) }),
    "x",
    SKIPPED,
  ]),
  ["names the package that was asked for", installed(FAILS), "x", SKIPPED, [
    /\| npm approve-scripts x; npm rebuild --ignore-scripts=false x$/,
    { hint: /only if you trust/ },
  ]],
  [
    "leaves any other name to the message",
    installed(FAILS, { name: "@a/b" }),
    "x",
    SKIPPED,
    /package @a\/b did not run \| with that package's name for NAME: npm approve-scripts NAME;/,
  ],
  [
    "says where to run it",
    { ...installed(FAILS), cwd: "/me" },
    "x",
    SKIPPED,
    /\| in \/work\/app\/, run: npm approve/,
  ],
  [
    "is pnpm's in its project",
    installed(FAILS, {
      name: ".pnpm/x@1/node_modules/x",
      files: { "/work/app/pnpm-lock.yaml": {} },
    }),
    "x",
    SKIPPED,
    /package x did not run \| pnpm rebuild; pnpm approve-builds$/,
  ],
  [
    "is for the prefix of a global install",
    globalIn("/my node/lib"),
    "x",
    SKIPPED,
    /\| npm rebuild --global --prefix '\/my node' .*--allow-scripts=x x$/,
  ],
  [
    "is in words if we cannot tell who installed it",
    globalIn("/opt/app"),
    "x",
    SKIPPED,
    /\| allow that script/,
  ],
  [
    "is in words if any user could have written package.json",
    installed(FAILS, {
      files: { "/work/app/package.json": text("{}", { mode: 0o666 }) },
    }),
    "x",
    SKIPPED,
    /\| allow that script/,
  ],
]);

table("a script that needs an edit", POSIX, [
  ["is left to its authors", installed("#!/bin/sh\r\n"), "x", "shebang-crlf", [
    /\| update its package/,
    { hint: /until the next install: perl/ },
  ]],
  [
    "is the user's own in a workspace",
    installed("", {
      files: {
        [LINK]: { link: "../own/cli" },
        [`${MODULES}/own`]: { link: "../packages/own" },
        "/work/app/packages/own/package.json": WITH_SCRIPT,
        "/work/app/packages/own/cli": text(FAILS),
      },
    }),
    "x",
    "no-shebang",
    /\| make its first line/,
  ],
]);

const lost = (content, mode, files) =>
  installed("#!/bin/sh\n", {
    files: { [LINK]: text(content, { mode }), ...files },
  });

table("a link that became text", POSIX, [
  ["has no x bit", lost("../x/cli", 0o644), "x", "lost-link", /\| npm rebuild/],
  [
    "has one",
    lost("../x/cli", 0o755),
    "x",
    "lost-link",
    /link to \S+\/x\/cli,/,
  ],
  [
    "is off PATH",
    { ...lost("../x/cli", 0o644), env: {} },
    "x",
    "lost-link",
  ],
  [
    "is Yarn 4's",
    lost("../x/cli", 0o644, { "/work/app/yarn.lock": text("__metadata:") }),
    "x",
    "lost-link",
    /\| delete node_modules/,
  ],
  [
    "is of a global install",
    {
      files: {
        "/path/x": text("../lib/node_modules/x/cli"),
        "/lib/node_modules/x/cli": {},
      },
    },
    "x",
    "lost-link",
    /\| delete that file/,
  ],
  ["must not name a directory", lost("../x", 0o644), "x", "not-executable"],
  ["must name a file", lost("../x/gone", 0o644), "x", "not-executable"],
  [
    "must be all of the text",
    lost("../x/cli\nls", 0o644),
    "x",
    "not-executable",
  ],
  [
    "must be a package's",
    { files: { "/path/x": text("../y"), "/y": {} } },
    "x",
    "no-shebang",
  ],
]);

const BIN = "C:\\work\\node_modules\\.bin", OWN = "C:\\work\\node_modules\\x";

/** npm's `.cmd`, less the lines that do not matter here. */
const launching = (
  file,
  target,
  { before = "", manifest = json({}), files } = {},
) => ({
  env: { Path: BIN },
  files: {
    "C:\\work\\package.json": json({}),
    [`${BIN}\\x.cmd`]: text(
      `:find_dp0\r\n${before}"%dp0%\\..\\x\\${file}"   %*\r\n`,
    ),
    [`${OWN}\\${file}`]: target,
    ...manifest && { [`${OWN}\\package.json`]: manifest },
    ...files,
  },
});
const withNode = { before: '"%_prog%"  ' }, EXE = exitingWith("x.exe", 0);
const SOUND = "not-for-spawn";

table("a launcher's target", WINDOWS, [
  [
    "is a Java class for its runtime",
    launching(
      "x.class",
      text(Uint8Array.of(0xca, 0xfe, 0xba, 0xbe, 0, 0, 0, 65)),
      withNode,
    ),
    "x",
    SOUND,
  ],
  [
    "is a launcher for a damaged file",
    launching("y.cmd", text('@"%~dp0\\..\\z.exe"   %*\r\n'), {
      files: { "C:\\work\\node_modules\\z.exe": text("abc") },
    }),
    "x",
    "not-a-program",
  ],
  [
    "is a placeholder in PowerShell too",
    {
      ...launching("x.exe", text(FAILS), {
        manifest: WITH_SCRIPT,
        files: {
          [`${BIN}\\x.ps1`]: text(
            '$basedir=Split-Path $MyInvocation.MyCommand.Definition -Parent\n  $input | & "$basedir/../x/x.exe"   $args\n',
          ),
        },
      }),
      options: { rules: "powershell" },
    },
    "x",
    SKIPPED,
    /^\S+x\.ps1 is a launcher/,
  ],
  [
    "is a placeholder",
    launching("x.exe", text(FAILS), { manifest: WITH_SCRIPT }),
    "x",
    SKIPPED,
    /^\S+x\.cmd is a launcher, and \S+x\.exe is only a placeholder.*scripts x & npm rebuild/,
  ],
  [
    "is a placeholder that needs sh",
    launching("x", text(HANDS_OVER), { manifest: WITH_SCRIPT }),
    "x",
    SKIPPED,
  ],
  [
    "has been joined by the program",
    launching("x", text(FAILS), { files: { [`${OWN}\\x.exe`]: EXE } }),
    "x",
    SOUND,
  ],
  ["is a program", launching("x.exe", EXE), "x", SOUND],
  ["is damaged", launching("x.exe", text("abc")), "x", "not-a-program"],
  [
    "has no #! line",
    launching("x.js", text("x()")),
    "x",
    "no-shebang",
    /x\.js needs a #! line.*authors to add a #! line$/,
  ],
  [
    "is the user's own",
    launching("x.js", text("x()"), { manifest: null }),
    "x",
    "no-shebang",
    /\| add a #! line/,
  ],
  [
    "got its #! line later",
    launching("x.js", text("#!/usr/bin/env node\n")),
    "x",
    "stale-launcher",
  ],
  [
    "has an interpreter in Windows",
    launching("x.vbs", text("x()")),
    "x",
    SOUND,
  ],
  [
    "needs no #! line for Node",
    launching("x.js", text("x()"), withNode),
    "x",
    SOUND,
  ],
  [
    "is a binary for Node",
    launching("x.js", EXE, withNode),
    "x",
    "stale-launcher",
  ],
  [
    "is empty for Node",
    launching("x.js", text(""), withNode),
    "x",
    "empty-file",
  ],
  [
    "is a pointer for Node",
    launching("x.js", text(LFS_POINTER), withNode),
    "x",
    "not-a-program",
  ],
  [
    "is the launcher itself",
    launching("y.cmd", text('@"%~dp0\\..\\.bin\\x.cmd"   %*\r\n')),
    "x",
    SOUND,
  ],
  [
    "is Yarn 1's launcher for a file that is gone",
    launching("y.cmd", text('@"%~dp0\\..\\gone.exe"   %*\r\n')),
    "x",
    "stale-launcher",
  ],
  [
    "was a link on Linux",
    {
      env: { Path: BIN },
      files: { [`${BIN}\\x`]: text("../x/cli"), [`${OWN}\\cli`]: {} },
    },
    "x",
    "lost-link",
  ],
]);

const globalOnWindows = (prefix) => ({
  env: { Path: prefix },
  files: {
    [`${prefix}\\x.cmd`]: text(
      ':find_dp0\r\n"%dp0%\\node_modules\\x\\x.exe" %*\r\n',
    ),
    [`${prefix}\\node_modules\\x\\x.exe`]: text(FAILS),
    [`${prefix}\\node_modules\\x\\package.json`]: WITH_SCRIPT,
  },
});

table("a global install's placeholder", WINDOWS, [
  [
    "has the prefix in its fix",
    globalOnWindows("C:\\npm"),
    "x.cmd",
    SKIPPED,
    /\| npm rebuild --global --prefix C:\\npm .*=x" x$/,
  ],
  [
    "unless cmd.exe would change it",
    globalOnWindows("C:\\a!b"),
    "x",
    SKIPPED,
    /\| allow that script/,
  ],
]);

const viaSh = (target) =>
  installed("", {
    files: {
      [LINK]: text(
        '#!/bin/sh\nexec "$basedir/../x/cli"   "$@"\n# cmd-shim-target=\n',
      ),
      [`${MODULES}/x/cli`]: target,
    },
  });

table("the target of pnpm's launcher", POSIX, [
  ["may be a script with no #! line", viaSh(text("echo yes\n")), "x", ""],
  ["needs an x bit", viaSh({ mode: 0o644 }), "x", "not-executable"],
  ["must be for this system", viaSh(EXE), "x", "wrong-system"],
]);
