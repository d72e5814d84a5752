// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import { test } from "node:test";
import { auditPathSync, explainSync } from "../../src/diagnose/mod.ts";
import { POSIX, table, WINDOWS } from "../support/explain_table.ts";
import { memoryHost } from "../support/table.ts";

const escaped = (text) => text.replace(/[\\.*+$()]/g, "\\$&");
const offPath = ([file, env]) => [
  file,
  { files: [file], env },
  "x",
  "off-path",
  new RegExp(
    `installed in (${
      escaped(file.replace(/.x(\.\w+)?$/, ""))
    }),.*PATH.?[:;=].*\\1"?$`,
  ),
];

table(
  "installed off PATH",
  POSIX,
  [
    ["/me/.cargo/bin/x"],
    ["/rust/bin/x", { CARGO_HOME: "/rust" }],
    ["/me/.local/bin/x"],
    ["/tools/x", { PIPX_BIN_DIR: "/tools" }],
    ["/usr/sbin/x"],
    ["/opt/homebrew/bin/x"],
    ["/home/linuxbrew/.linuxbrew/bin/x"],
    ["/me/Library/Python/3.9/bin/x"],
    ["/go/bin/x", { GOPATH: "/go:/other" }],
    ["/.cargo/bin/x", { HOME: "/" }],
    ["/opt/miniconda3/bin/x"],
    ["/sdk/platform-tools/x", { ANDROID_HOME: "/sdk" }],
  ].map(offPath),
);

table(
  "installed off PATH",
  WINDOWS,
  [
    ["C:\\me\\.cargo\\bin\\x.exe"],
    ["C:\\me\\AppData\\Roaming\\npm\\x.cmd"],
    ["D:\\roam\\npm\\x.cmd", { AppData: "D:\\roam" }],
    ["C:\\me\\AppData\\Local\\Programs\\Python\\Python312\\Scripts\\x.exe"],
    ["C:\\Program Files\\Git\\cmd\\x.exe"],
    ["C:\\me\\scoop\\shims\\x.exe"],
    ["D:\\sdk\\platform-tools\\x.exe", { ANDROID_HOME: "D:\\sdk" }],
  ].map(offPath),
);

const envScript = { content: "#!/usr/bin/env node\n" };
const ENV = { "/usr/bin/env": {} };

table("a miss", POSIX, [
  [
    "the account's home stands in for HOME",
    {
      env: { HOME: undefined },
      files: {
        "/etc/passwd": { content: "root:x:0:0::/root:/bin/sh" },
        "/root/.bun/bin/x": {},
      },
    },
    "x",
    "off-path",
  ],
  [
    "a relative variable is no place",
    { env: { CARGO_HOME: "rust" }, files: ["/work/app/rust/bin/x"] },
    "x",
    "not-installed",
  ],
  [
    "one that works is named first",
    {
      files: { "/me/.cargo/bin/x": { content: "" }, "/usr/sbin/x": {} },
    },
    "x",
    "off-path",
    /in \/usr\/sbin,/,
  ],
  [
    "an install beats a typo",
    { files: ["/path/git", "/usr/sbin/gti"] },
    "gti",
    "off-path",
  ],
  [
    "a colon cannot be on PATH",
    { env: { HOME: "/a:b" }, files: ["/a:b/.bun/bin/x"] },
    "x",
    "off-path",
    /\| link it/,
  ],
  [
    "PowerShell's line",
    {
      options: { rules: "powershell" },
      env: { HOME: "/it's" },
      files: ["/it's/go/bin/x"],
    },
    "x",
    "off-path",
    /\| \$env:PATH \+= ':\/it''s\/go\/bin'$/,
  ],
  [
    "with no PATH, the line adds no empty entry",
    { env: { PATH: undefined }, files: ["/usr/sbin/x"] },
    "x",
    "off-path path-unset",
    /\| export PATH=\/bin:\/usr\/bin:\/usr\/sbin$/,
  ],
  [
    "no PATH",
    { env: { PATH: undefined } },
    "x",
    "path-unset not-installed",
    /^PATH is not set, so only the default \/bin:\/usr\/bin/,
  ],
  [
    "an env without PATH",
    { options: { env: { A: "b" } } },
    "x",
    "path-unset not-installed",
  ],
  [
    "an empty PATH",
    { env: { PATH: "" } },
    "x",
    "path-unset not-installed",
    /set to nothing/,
  ],
  [
    "a command line",
    { files: ["/path/git"] },
    "git status",
    "name-has-arguments",
    /give "git" as the command, and pass the arguments separately$/,
  ],
  [
    "one with a path in it",
    { files: ["/path/git"] },
    "git -C /a status",
    "name-has-arguments",
  ],
  [
    "one with a quoted program",
    { files: ["/my apps/x"] },
    '"/my apps/x" -v',
    "name-has-arguments",
    /give "\/my apps\/x"/,
  ],
  [
    "one whose program is missing too",
    {},
    "git status",
    "name-has-arguments not-installed",
  ],
  [
    "a line end on the name",
    { files: ["/path/git"] },
    "git\r",
    "malformed-name",
    /as git$/,
  ],
  ["quotes on the name", { files: ["/path/git"] }, '"git"', "malformed-name"],
  [
    "a ~ in the name",
    { files: ["/me/x"] },
    "~/x",
    "malformed-name",
    /as \/me\/x$/,
  ],
  ["a builtin", {}, "cd", "shell-builtin"],
  [
    "quotes in an entry",
    { env: { PATH: '"/a":/path' }, files: ["/a/x"] },
    "x",
    "stray-quote",
    /hides \/a\/x/,
  ],
  [
    "semicolons",
    { env: { PATH: "/a;/b" }, files: ["/b/x"] },
    "x",
    "wrong-separator",
    /write it as \/a:\/b /,
  ],
  [
    "an entry that has nothing to do with it",
    { env: { PATH: "~/.dotnet/tools" } },
    "x",
    "not-installed unexpanded-entry",
  ],
  ["a swap", { files: ["/path/git"] }, "gti", "typo", /did you mean git\?$/],
  [
    "node beside the script",
    {
      files: { ...ENV, "/opt/n/npm": envScript, "/opt/n/node": {} },
    },
    "/opt/n/npm",
    "missing-interpreter",
    /needs \/opt\/n\/node.*\| export PATH="\$PATH":\/opt\/n$/,
  ],
  [
    "node beside the file behind a link",
    {
      files: {
        ...ENV,
        "/path/npm": { link: "/opt/n/npm" },
        "/opt/n/npm": envScript,
        "/opt/n/node": {},
      },
    },
    "npm",
    "missing-interpreter",
    /export PATH="\$PATH":\/opt\/n$/,
  ],
  [
    "node in a known place",
    {
      files: { ...ENV, "/path/npm": envScript, "/me/.volta/bin/node": {} },
    },
    "npm",
    "missing-interpreter",
    /export PATH="\$PATH":\/me\/\.volta\/bin$/,
  ],
  [
    "node may be where only env can look",
    {
      env: { PATH: "/path:/caf\ufffd" },
      files: { ...ENV, "/path/npm": envScript },
    },
    "npm",
    "undecodable-entry",
  ],
  [
    "node nowhere",
    { files: { ...ENV, "/path/npm": envScript } },
    "npm",
    "missing-interpreter",
    /install node/,
  ],
]);

test("a name that is one letter from another is not installed, with a hint", () => {
  const host = memoryHost({
    ...POSIX,
    files: ["/path/npm", "/path/node", "/path/top"],
  });
  for (
    const [name, similar] of [["pnpm", "npm"], ["code", "node"], [
      "htop",
      "top",
    ]]
  ) {
    const { problems, suggestions, starts } = explainSync(name, { host });
    assert.deepEqual([problems.map((it) => it.code), suggestions, starts], [
      ["not-installed"],
      [similar],
      false,
    ]);
  }
});

const STRAY = {
  env: { Path: 'C:\\Git";C:\\tools' },
  files: ["C:\\Git\\git.exe", "C:\\tools\\x.exe"],
};

table("a miss on Windows", WINDOWS, [
  [
    "the saved PATH",
    {
      savedEnvironment: {
        HKLM: { Path: "C:\\path" },
        HKCU: { PATH: "%New%\\bin", NEW: "%USERPROFILE%\\new" },
      },
      files: ["C:\\me\\new\\bin\\x.exe"],
    },
    "x",
    "stale-path",
    /^C:\\me\\new\\bin\\x\.exe .*\| restart this program/,
  ],
  [
    "a restart is no cure for another path",
    {
      savedEnvironment: { HKLM: { Path: "C:\\path" } },
      files: ["C:\\path\\x.exe"],
      options: { path: "C:\\other" },
    },
    "x",
    "off-path",
  ],
  [
    "a stray quote",
    STRAY,
    "x",
    "stray-quote",
    /at C:\\Git", .*hides C:\\tools\\x\.exe \| delete the quote/,
  ],
  [
    "the same under PowerShell",
    { ...STRAY, options: { rules: "powershell", pathExt: ".EXE" } },
    "git",
    "stray-quote",
  ],
  [
    "quotes around a list",
    { ...STRAY, env: { Path: '"C:\\Git;C:\\tools"' } },
    "x",
    "stray-quote",
  ],
  [
    "colons",
    { ...STRAY, env: { Path: "C:\\Git:C:\\tools" } },
    "x",
    "wrong-separator",
  ],
  ["a builtin", {}, "DIR", "shell-builtin"],
  [
    "a shim that spawn does not try",
    { files: ["C:\\path\\npm.cmd"], options: { rules: "spawn" } },
    "npm",
    "wrong-extension",
    /tool\(\)/,
  ],
  [
    "PowerShell's line",
    { env: { PSModulePath: "C:\\m" }, files: ["C:\\me\\go\\bin\\x.exe"] },
    "x",
    "off-path",
    /\| \$env:PATH \+= ';C:\\me\\go\\bin'$/,
  ],
  [
    "a % gets no line",
    { env: { GOBIN: "C:\\%A%" }, files: ["C:\\%A%\\x.exe"] },
    "x",
    "off-path",
    /\| add C:\\%A% to the end of PATH$/,
  ],
  [
    "the Store's stub is no install",
    { files: ["C:\\me\\AppData\\Local\\Microsoft\\WindowsApps\\python.exe"] },
    "python",
    "store-stub",
  ],
]);

test("the audit names a stray quote and an unset PATH, and advises no deletion", () => {
  const audit = (env, files = STRAY.files) =>
    auditPathSync({ host: memoryHost({ ...WINDOWS, files, env }) }).problems
      .map((it) => `${it.severity} ${it.code} ${it.index}`);
  assert.deepEqual(audit(STRAY.env), ["warning stray-quote 0"]);
  assert.deepEqual(audit({ Path: 'C:\\Git;C:\\tools"' }), [
    "warning stray-quote 1",
  ]);
  assert.deepEqual(
    audit({ Path: '"C:\\Git";"C:\\a;b"' }, [...STRAY.files, "C:\\a;b\\y.exe"]),
    [],
  );
  assert.deepEqual(audit({}), ["warning path-unset undefined"]);
});

const on = (directory, files, env) => ({
  env: { PATH: directory, ...env },
  files,
});
const WSL = { WSL_DISTRO_NAME: "Ubuntu" };

table("a hit that is something else", POSIX, [
  [
    "pyenv",
    on("/me/.pyenv/shims", ["/me/.pyenv/shims/python"]),
    "python",
    "shim",
    /\| pyenv which python$/,
  ],
  [
    "asdf, moved",
    on("/v/shims", ["/v/shims/node"], { ASDF_DATA_DIR: "/v" }),
    "node",
    "shim",
    /\| asdf which node$/,
  ],
  [
    "volta",
    on("/v", { "/v/node": { link: "volta-shim" }, "/v/volta-shim": {} }),
    "node",
    "shim",
    /\| volta which node$/,
  ],
  [
    "rustup",
    on("/c", { "/c/cargo": { link: "rustup" }, "/c/rustup": {} }),
    "cargo",
    "shim",
    /\| rustup which cargo$/,
  ],
  ["rustup itself", on("/c", ["/c/rustup"]), "rustup", ""],
  ["a program beside rustup", on("/c", ["/c/rg", "/c/rustup"]), "rg", ""],
  [
    "Windows' npm from WSL",
    on("/mnt/c/nodejs", ["/mnt/c/nodejs/npm"], WSL),
    "npm",
    "windows-program",
  ],
  [
    "an .exe from WSL",
    on("/w", {
      "/w/x.exe": {
        content: "MZ\0".padEnd(60, "\0") + "@\0\0\0PE".padEnd(28, "\0"),
      },
    }, WSL),
    "x.exe",
    "windows-program",
  ],
  ["the same mount outside WSL", on("/mnt/c", ["/mnt/c/x"]), "x", ""],
]);

const APPS = "C:\\me\\AppData\\Local\\Microsoft\\WindowsApps";
const alias = (target) => ({
  [`${APPS}\\python.exe`]: { link: target },
  [target]: {},
});
const onWindows = (Path, files) => ({ env: { Path }, files });

table("a hit that is something else", WINDOWS, [
  [
    "the Store's stub",
    onWindows(APPS, alias("C:\\p\\AppInstallerPythonRedirector.exe")),
    "python",
    "store-stub",
  ],
  [
    "the Store's Python",
    onWindows(APPS, alias("C:\\p\\python3.12.exe")),
    "python",
    "",
  ],
  [
    "the stub, where an alias cannot be read",
    onWindows(APPS, [`${APPS}\\python.exe`]),
    "python",
    "store-stub",
  ],
  [
    "Python, where an alias cannot be read",
    onWindows(APPS, [
      `${APPS}\\python.exe`,
      `${APPS}\\PythonSoftwareFoundation.Python.3.12_x\\python.exe`,
    ]),
    "python",
    "",
  ],
  [
    "WSL's bash",
    onWindows("C:\\Windows\\System32", ["C:\\Windows\\System32\\bash.exe"]),
    "bash",
    "wsl-bash",
  ],
  [
    "scoop",
    onWindows("C:\\me\\scoop\\shims", ["C:\\me\\scoop\\shims\\git.exe"]),
    "git",
    "shim",
    /\| scoop which git$/,
  ],
]);
