// @ts-nocheck: tests have no types
// Situations from users' reports, and the advice that is true for each. harmless_fixes.test.ts runs the commands.
import assert from "node:assert/strict";
import { test } from "node:test";
import { whichOrThrowSync } from "../../../mod.ts";
import { auditPathSync, explainSync } from "../../../src/diagnose/mod.ts";
import { locateSync } from "../../../src/locate/mod.ts";
import { findTool } from "../../../src/run/find_tool.ts";
import { POSIX, table, WINDOWS } from "../../support/explain_table.ts";
import {
  testWith,
  WINDOWS as ON_WINDOWS,
  withFiles,
} from "../../support/machine.ts";
import { memoryHost } from "../../support/table.ts";

const MAC = { system: "darwin", cpu: "arm64" };
const nvm = (version) => `/me/.nvm/versions/node/v${version}.0.0/bin`;
const onNode = { content: "#!/usr/bin/env node\n" };
const ENV = { "/usr/bin/env": {} };

const inactive = (
  file,
  command,
  env,
) => [
  file,
  { files: [file], env },
  "x",
  "off-path",
  new RegExp(`\\| in a terminal, load \\S+ and switch with: ${command}$`),
];

table("a version's directory", POSIX, [
  [
    "another version is active",
    { env: { PATH: nvm(24) }, files: [`${nvm(16)}/gulp`] },
    "gulp",
    "off-path",
    /\| install it under the active version, or switch with: nvm use v16.0.0$/,
  ],
  [
    "the system's is active",
    { files: [`${nvm(16)}/gulp`, `${nvm(16)}/node`, "/path/node"] },
    "gulp",
    "off-path",
    [/\| install it under the active/, {
      hint: /the absolute path, or terminalEnv/,
    }],
  ],
  [
    "a shim is due",
    {
      env: { PATH: "/me/.pyenv/shims" },
      files: ["/me/.pyenv/versions/3.9.1/bin/x"],
    },
    "x",
    "off-path",
    [/\| pyenv rehash$/, { hint: /writes .*switch with: pyenv shell 3.9.1$/m }],
  ],
  inactive("/nvm/versions/node/v20.1.0/bin/x", "nvm use v20.1.0", {
    NVM_DIR: "/nvm/",
  }),
  inactive(
    "/data/fnm/node-versions/v20.1.0/installation/bin/x",
    "fnm use v20.1.0",
    { XDG_DATA_HOME: "/data" },
  ),
  inactive("/me/.asdf/installs/ruby/3.3.0/bin/x", "asdf set ruby 3.3.0"),
  ...["a;b", "--unset", "3.3.0-x", "x3"].map((version) => [
    `a version that is no number, ${version}, gets no command`,
    { files: [`/me/.rbenv/versions/${version}/bin/x`] },
    "x",
    "off-path",
    /\| in a terminal, load rbenv and switch to that version$/,
  ]),
  [
    "fnm's default has no version to check",
    { files: ["/me/.fnm/aliases/default/bin/x"] },
    "x",
    "off-path",
    /switch with: fnm use default$/,
  ],
  [
    "it holds the interpreter",
    { files: { ...ENV, "/path/x": onNode, [`${nvm(16)}/node`]: {} } },
    "x",
    "missing-interpreter",
    [/\| in a terminal, load nvm/, { hint: /use locate\(\), or terminalEnv/ }],
  ],
  [
    "it holds the interpreter of a program off PATH",
    { files: { ...ENV, "/me/.local/bin/x": onNode, [`${nvm(16)}/node`]: {} } },
    "x",
    "off-path",
    /needs \S+v16.0.0\/bin\/node \| in a terminal, load nvm/,
  ],
  [
    "it has no manager",
    { files: ["/me/Library/Python/3.9/bin/x"] },
    "x",
    "off-path",
    [/\| export/, { hint: /for now only/ }],
  ],
]);

table("a version's directory", WINDOWS, [
  inactive("C:\\me\\AppData\\Roaming\\nvm\\v16.0.0\\x.cmd", "nvm use 16.0.0"),
  inactive(
    "C:\\me\\.pyenv\\pyenv-win\\versions\\3.9.1\\x.exe",
    "pyenv shell 3.9.1",
  ),
]);

const keepIn = (file, env, { files = [], machine } = {}) => [
  `${env.SHELL} keeps it in ${file}`,
  { env, machine, files: ["/me/.local/bin/uvx", ...files] },
  "uvx",
  "off-path",
  { hint: new RegExp(`add it to ${file}\n.*the absolute path`) },
];

table("the line for PATH", POSIX, [
  [
    "it is no cure for a broken file",
    { files: { "/me/.local/bin/x": { content: "" } } },
    "x",
    "empty-file off-path",
    /\| install the program again/,
  ],
  keepIn("~/.bashrc", { SHELL: "/bin/bash" }),
  keepIn("~/.bash_profile", { SHELL: "/bin/bash" }, { machine: MAC }),
  // A new .bash_profile or .tcshrc would hide these.
  keepIn("~/.profile", { SHELL: "/bin/bash" }, {
    machine: MAC,
    files: ["/me/.profile"],
  }),
  keepIn("~/.cshrc", { SHELL: "/bin/tcsh" }, { files: ["/me/.cshrc"] }),
  keepIn("/z/.zshrc", { SHELL: "/bin/zsh", ZDOTDIR: "/z" }),
  keepIn("~/.config/fish/config.fish", { SHELL: "/bin/fish" }),
  keepIn("your shell's start-up file", { SHELL: undefined }),
  [
    "it adds the interpreter's directory too",
    {
      files: {
        ...ENV,
        "/me/.local/bin/x": onNode,
        "/opt/homebrew/bin/node": {},
      },
    },
    "x",
    "off-path",
    /\| export PATH="\$PATH":\/me\/.local\/bin:\/opt\/homebrew\/bin$/,
  ],
  [
    "a launcher lacks its node",
    {
      files: {
        "/bin/sh": {},
        "/path/x": {
          content:
            '#!/bin/sh\n[ -x "$basedir/node" ] || exec node x.js\n# cmd-shim-target=/x.js',
        },
        "/me/.volta/bin/node": {},
      },
    },
    "x",
    "missing-interpreter",
    /needs \S+\/node.*\| export PATH="\$PATH":\/me\/.volta\/bin$/,
  ],
]);

const ASAR = "/app/app.asar";

table("a path that is gone", POSIX, [
  [
    "a removed version",
    { files: [`${nvm(24)}/node`] },
    `${nvm(16)}/node`,
    "not-installed",
    [
      /: \/me\/.nvm\/versions\/node\/v16.0.0 does not exist \| use \S+v24.0.0\/bin\/node$/,
      { hint: /at each start/ },
    ],
  ],
  [
    "the same name beats a similar one",
    { files: ["/usr/bin/nodejs", "/usr/bin/node20", "/path/node"] },
    "/usr/bin/node",
    "not-installed",
    /^there is no file \/usr\/bin\/node \| use \/path\/node$/,
  ],
  [
    "another program is no typo",
    { files: ["/usr/bin/code"] },
    "/usr/bin/node",
    "not-installed",
    /\| correct the path, or install the program$/,
  ],
  [
    "a file on the way",
    { files: ["/a"] },
    "/a/b/x",
    "not-installed",
    /: \/a is not a directory \|/,
  ],
  [
    "a dangling link on the way",
    { files: { "/a": { link: "/gone" } } },
    "/a/b/x",
    "not-installed",
    /: \/a is a dangling link to \/gone \|/,
  ],
  [
    "a closed directory",
    {
      user: { uid: 1 },
      files: { "/a": { directory: true, mode: 0o700 }, "/a/b/x": {} },
    },
    "/a/b/x",
    "not-installed",
    /: you may not enter \/a \|/,
  ],
  [
    "a relative one",
    {},
    "bin/x",
    "not-installed",
    /\/work\/app\/bin does not exist \| .*taken from the current directory$/,
  ],
  [
    "an archive",
    { files: [ASAR] },
    `${ASAR}/bin/x`,
    "in-archive",
    /\| unpack it .*app\.asar\.unpacked\/bin\/x$/,
  ],
  [
    "an archive that Electron shows",
    { files: [`${ASAR}/bin/x`, `${ASAR}.unpacked/bin/x`] },
    `${ASAR}/bin/x`,
    "in-archive",
    /\| use \/app\/app\.asar\.unpacked\/bin\/x$/,
  ],
  [
    "which shows no x bit",
    { files: { [`${ASAR}/x`]: { mode: 0o644 } } },
    `${ASAR}/x`,
    "in-archive",
  ],
  [
    "an archive on PATH",
    { env: { PATH: ASAR }, files: [`${ASAR}/x`] },
    "x",
    "in-archive",
  ],
  [
    "what was unpacked",
    { files: [`${ASAR}.unpacked/x`] },
    `${ASAR}.unpacked/x`,
    "",
  ],
]);

table("a path that is gone", WINDOWS, [
  [
    "another drive",
    { files: ["C:\\path\\node.exe"] },
    "D:\\n\\node.exe",
    "not-installed",
    /: D:\\ does not exist \| use C:\\path\\node\.exe$/,
  ],
  [
    "an archive",
    { files: ["C:\\app.asar\\x.exe"] },
    "C:\\app.asar\\x.exe",
    "in-archive",
    /C:\\app\.asar\.unpacked\\x\.exe$/,
  ],
]);

test("a file in an archive does not start", () => {
  const host = memoryHost({ files: [`${ASAR}/x`] });
  assert.deepEqual([
    explainSync(`${ASAR}/x`, { host }).starts,
    locateSync(`${ASAR}/x`, { host }),
  ], [false, undefined]);
});

testWith(
  { on: !ON_WINDOWS },
  "a real directory is no archive, whatever its name",
  () =>
    withFiles(
      { "app.asar/x": { content: "#!/bin/sh\n" } },
      (folder) =>
        assert.deepEqual(explainSync(`${folder}/app.asar/x`).problems, []),
    ),
);

const snap = (confinement) => ({
  env: { SNAP: "/snap/a/1" },
  files: {
    "/snap/a/1/meta/snap.yaml": { content: `confinement: ${confinement}\n` },
  },
});

table("an empty PATH", POSIX, [
  [
    "is replaced, since adding to it would put the current directory on it",
    { env: { PATH: "" }, files: ["/me/.cargo/bin/x"] },
    "x",
    "off-path path-unset",
    /\| export PATH=\/me\/\.cargo\/bin$/,
  ],
]);

table("a sandbox", POSIX, [
  [
    "Flatpak shows the host's files",
    { files: ["/.flatpak-info", "/run/host/usr/bin/npm"] },
    "npm",
    "sandbox",
    [/host's \/usr\/bin\/npm \| .*flatpak-spawn --host npm$/, {
      hint: /--talk-name=org.freedesktop.Flatpak/,
    }],
  ],
  [
    "it does not",
    { env: { FLATPAK_ID: "a.b.C" } },
    "/usr/bin/npm",
    "sandbox",
    /any \S+npm on the host/,
  ],
  [
    "the name stays text in the fix",
    { files: ["/.flatpak-info"] },
    "a;b$c",
    "sandbox",
    /--host 'a;b\$c'$/,
  ],
  [
    "a typo is named too",
    { files: ["/.flatpak-info", "/path/git"] },
    "gti",
    "sandbox typo",
  ],
  [
    "a better cause wins",
    { files: { "/.flatpak-info": {}, "/path/x": { mode: 0o644 } } },
    "x",
    "not-executable",
  ],
  ["a strict snap", snap("strict"), "npm", "sandbox"],
  ["a classic snap is none", snap("classic"), "npm", "not-installed"],
]);

const NPX = ["C:\\path\\npx", "C:\\path\\npx.cmd", "C:\\path\\npx.ps1"];
const spawn = { rules: "spawn" },
  powershell = { rules: "powershell", pathExt: ".EXE;.CMD" };

table("scripts on Windows", WINDOWS, [
  [
    "a .cmd runs, but not from spawn",
    { files: NPX },
    "npx",
    "not-for-spawn",
    /Node's spawn will not start it \| .*tool\(\)/,
  ],
  [
    "spawn picks a later .exe",
    { env: { Path: "C:\\a;C:\\b" }, files: ["C:\\a\\x.bat", "C:\\b\\x.exe"] },
    "x",
    "not-for-spawn",
    /and picks C:\\b\\x\.exe \|/,
  ],
  [
    "under spawn the .cmd is the cause",
    { files: NPX, options: spawn },
    "npx",
    "wrong-extension",
    /^C:\\path\\npx\.cmd .*\| start it with tool\(\)/,
  ],
  [
    "even behind another directory's script",
    {
      env: { Path: "C:\\a;C:\\path" },
      files: ["C:\\a\\npx", ...NPX],
      options: spawn,
    },
    "npx",
    "wrong-extension",
    /^C:\\path\\npx\.cmd /,
  ],
  [
    "so it is without .CMD in PATHEXT",
    { env: { PATHEXT: ".EXE" }, files: NPX },
    "npx",
    "wrong-extension",
    /\| add \.CMD to PATHEXT/,
  ],
  [
    "PowerShell picks the .ps1",
    { files: NPX, options: powershell },
    "npx",
    "execution-policy",
    /\| if it is blocked, run npx\.cmd,/,
  ],
  [
    "which may be alone",
    { files: ["C:\\path\\x.ps1"], options: powershell },
    "x",
    "execution-policy",
    /Get-ExecutionPolicy -List$/,
  ],
  [
    "node.js in the cwd",
    {
      files: ["C:\\work\\node.js", "C:\\path\\node.exe"],
      options: { rules: "cmd" },
    },
    "node",
    "cwd-hides-path",
    /^C:\\work\\node\.js .* hides C:\\path\\node\.exe \|/,
  ],
  [
    "one that hides nothing",
    { files: ["C:\\work\\x.exe"], options: { rules: "cmd" } },
    "x",
    "",
  ],
  [
    "a cwd that is on PATH",
    {
      env: { Path: "C:\\work;C:\\path" },
      files: ["C:\\work\\x.exe", "C:\\path\\x.exe"],
    },
    "x",
    "",
  ],
]);

test("under spawn, a WhichError names the .cmd first, with tool as the fix", () => {
  const host = memoryHost({ ...WINDOWS, files: NPX });
  assert.throws(
    () => whichOrThrowSync("npx", { host, ...spawn }),
    ({ message, nearMisses }) => {
      assert.deepEqual(nearMisses.map((it) => it.path), [NPX[1], NPX[0]]);
      assert.match(
        message,
        /^Command not found: "npx" \(C:\\path\\npx\.cmd .*start it with tool\(\)/,
      );
      return true;
    },
  );
});

const onMac = (files) => ({ machine: MAC, env: { PATH: "/usr/bin" }, files });

table("a note", POSIX, [
  [
    "rustup's proxy has no toolchain",
    { files: { "/path/rls": { link: "rustup" }, "/path/rustup": {} } },
    "rls",
    "shim",
    [/no toolchain has/, { hint: /rustup component add/ }],
  ],
  [
    "a dot entry hides a program",
    { env: { PATH: ".:/path" }, files: ["/work/app/x", "/path/x"] },
    "x",
    "cwd-hides-path",
  ],
  [
    "Apple's git",
    onMac(["/usr/bin/git"]),
    "git",
    "apple-stub",
    /\| xcode-select --install$/,
  ],
  [
    "Apple's java",
    onMac(["/usr/bin/java"]),
    "java",
    "apple-stub",
    /\| install a JDK/,
  ],
  [
    "a script for Apple's python3",
    onMac({
      ...ENV,
      "/usr/bin/python3": {},
      "/usr/bin/x": { content: "#!/usr/bin/env python3\n" },
    }),
    "x",
    "apple-stub",
    /^the interpreter \/usr\/bin\/python3 is only a stub/,
  ],
  [
    "none with the tools",
    onMac(["/usr/bin/git", "/Library/Developer/CommandLineTools/usr/bin/git"]),
    "git",
    "",
  ],
]);

for (
  const [base, file, entries] of [
    [POSIX, "/t/a b/x", [
      "/t/a b/x",
      " /t/a b",
      "t/a b",
      "/t/a\\ b",
      "PATH=/t/a b",
      "/t/a b/*",
      "\u201c/t/a b\u201d",
    ]],
    [WINDOWS, "C:\\t\\x.exe", [
      "C:\\t\\x.exe",
      " C:\\t",
      "\u202aC:\\t",
      "'C:\\t'",
      "/c/t",
      "C:\\t,",
      "C:\\t\\*.exe",
    ]],
  ]
) {
  const directory = file.replace(/.x(?:\.exe)?$/, "");
  for (const entry of entries) {
    test(`the PATH entry ${JSON.stringify(entry)} is corrected, by explain and by the audit`, () => {
      const host = memoryHost({ ...base, files: [file], env: { PATH: entry } });
      for (
        const { problems } of [
          explainSync("x", { host }),
          auditPathSync({ host }),
        ]
      ) {
        assert.deepEqual(problems.map((it) => [it.code, it.subject, it.fix]), [
          [
            "missing-entry",
            entry,
            `write it as ${directory} where PATH is set`,
          ],
        ]);
      }
    });
  }
}

table("a corrected entry", POSIX, [
  [
    "must not hide a command",
    { env: { PATH: "/t/x:/path" }, files: ["/t/x", "/t/node", "/path/node"] },
    "x",
    "missing-entry",
    /move it to the end, or it will hide the node that runs now$/,
  ],
  [
    "nor must an expanded one",
    {
      env: { PATH: "~/t:/path" },
      files: ["/me/t/x", "/me/t/node", "/path/node"],
    },
    "x",
    "unexpanded-entry",
    /move it to the end/,
  ],
  [
    "may lack its bin",
    { env: { PATH: "/opt/go" }, files: ["/opt/go/bin/x"] },
    "x",
    "off-path",
    /PATH has only \/opt\/go \| export PATH="\$PATH":\/opt\/go\/bin$/,
  ],
]);

test("the audit does not bring a directory onto PATH twice, or for a file that is no program", () => {
  const host = memoryHost({
    files: { "/t/x": {}, "/u/a.jar": { mode: 0o644 } },
    env: { PATH: "/t/x:/u/a.jar:/t" },
  });
  assert.deepEqual(auditPathSync({ host }).problems.map((it) => it.fix), [
    "remove it, since PATH has /t already",
    "remove it from PATH",
  ]);
});

test("whichOrThrow points to --explain, and tool gives the cause", () => {
  const host = memoryHost({ ...POSIX, files: ["/me/.local/bin/uvx", ASAR] });
  const points = {
    name: "WhichError",
    code: "ENOENT",
    message: /`which-ts --explain uvx` shows the cause\.$/,
  };
  assert.throws(() => whichOrThrowSync("uvx", { host }), points);
  assert.throws(() => findTool("absent", { host }), {
    ...points,
    message: /: there is no absent on PATH, .* --explain --terminal absent$/,
  });
  const cause =
    /Command not found: "absent" or "uvx": it is installed in \/me\/.local\/bin, .*; fix: export PATH=.*; hint: .*terminalEnv\(\)/;
  assert.throws(() => findTool(["absent", "uvx"], { host }), {
    ...points,
    message: cause,
    stack: cause,
  });
  assert.throws(() => findTool(`${ASAR}/x`, { host }), {
    message: /Electron archive/,
  });
  assert.throws(() => findTool("/usr/bin/uvx", { host }), {
    message: /fix: use \/me\/.local\/bin\/uvx/,
  });
});

table("a path in a fix stays text", POSIX, [
  [
    "in nushell",
    {
      env: { SHELL: "/bin/nu", PATH: "/(x)\n" },
      files: { "/(x)\n/x": { mode: 0o644 } },
    },
    "x",
    "not-executable",
    /\| chmod \+x "\/\(x\)\\u\{000a\}\/x"$/,
  ],
]);

table("a path in a fix stays text", WINDOWS, [
  [
    "in PowerShell",
    {
      env: { PSModulePath: "C:\\m", Path: "C:\\$(x)" },
      files: { "C:\\$(x)\\x.exe": { link: "gone" } },
    },
    "x",
    "dangling-link",
    /del 'C:\\\$\(x\)\\x\.exe'$/,
  ],
]);
