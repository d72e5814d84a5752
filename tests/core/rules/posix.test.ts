// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import { test } from "node:test";
import { whichSync } from "../../../mod.ts";
import { lookupTable, memoryHost } from "../../support/table.ts";

const user = { uid: 5, gid: 6, groups: [7] };
const second = (file) => ({ user, files: { "/a/x": file, "/b/x": {} } });

lookupTable("posix", {
  rules: "posix",
  cwd: "/cwd",
  env: { PATH: "/a:/b" },
  files: ["/a/x", "/b/x", "/cwd/x"],
}, [
  ["the first directory wins", {}, "x", "/a/x"],
  ["case matters", {}, "X", undefined],
  ["alternatives outrank directories", { files: ["/a/y", "/b/x"] }, [
    "z",
    "x",
    "y",
  ], "/b/x"],
  ["no alternatives is a miss", {}, [], undefined],
  ["a path is resolved against cwd", {}, "./x", "/cwd/x"],
  ["a path is never searched for", { files: ["/a/sub/x"] }, "sub/x", undefined],
  ["a trailing slash asks for a directory", {}, "/a/x/", undefined],
  ["a backslash is a letter", { files: ["/b/p\\q"] }, "p\\q", "/b/p\\q"],
  [
    "a link is kept",
    { files: { "/a/x": { link: "../c/y" }, "/c/y": {} } },
    "x",
    "/a/x",
  ],
  [
    "realPath resolves it",
    { files: { "/a/x": { link: "../c/y" }, "/c/y": {} }, realPath: true },
    "x",
    "/c/y",
  ],
  ["a directory is skipped", second({ directory: true }), "x", "/b/x"],
  ["a dangling link is skipped", second({ link: "gone" }), "x", "/b/x"],
  ["a link loop is skipped", second({ link: "x" }), "x", "/b/x"],
  [
    "the owner's class alone applies",
    second({ mode: 0o011, uid: 5 }),
    "x",
    "/b/x",
  ],
  [
    "the group's class alone applies",
    second({ mode: 0o101, gid: 7 }),
    "x",
    "/b/x",
  ],
  [
    "a supplementary group counts",
    second({ mode: 0o010, gid: 7 }),
    "x",
    "/a/x",
  ],
  [
    "executable: false takes any file",
    { ...second({ mode: 0o644 }), executable: false },
    "x",
    "/a/x",
  ],
  [
    "executable: false takes no directory",
    { ...second({ directory: true }), executable: false },
    "x",
    "/b/x",
  ],
  [
    "bad entries never fall back to cwd",
    { path: "/gone:/a/x:/a\0" },
    "x",
    undefined,
  ],
  ["an empty entry is cwd", { path: "/gone::/a" }, "x", "/cwd/x"],
  ["an empty PATH is cwd", { env: { PATH: "" } }, "x", "/cwd/x"],
  ["an empty list searches nothing", { path: [] }, "x", undefined],
  [
    "unset PATH is /bin, /usr/bin",
    { env: {}, files: ["/usr/bin/x", "/cwd/x"] },
    "x",
    "/usr/bin/x",
  ],
  ["entries are not trimmed or unquoted", { path: ' /a:"/a":/b' }, "x", "/b/x"],
  [
    "a list entry may hold a colon",
    { path: ["/c:d"], files: ["/c:d/x"] },
    "x",
    "/c:d/x",
  ],
  [
    "`..` is kept",
    {
      path: "/l/..",
      files: { "/l": { link: "/r/s" }, "/r/s/y": {}, "/r/x": {} },
    },
    "x",
    "/l/../x",
  ],
  ["`.` and `//` are dropped", { path: "///./a//" }, "x", "/a/x"],
  [
    "a relative entry in the root has one slash",
    { cwd: "/", path: "a" },
    "x",
    "/a/x",
  ],
  [
    "PATHEXT means nothing",
    { pathExt: ".sh", files: ["/a/x.sh"] },
    "x",
    undefined,
  ],
  ["the key's case matters", { env: { Path: "/a" } }, "x", undefined],
  ["~ stays as written", { env: { PATH: "~:/b", HOME: "/a" } }, "x", "/b/x"],
  [
    "safe drops empty and relative entries",
    { path: ":.:../a:/b", safe: true },
    "x",
    "/b/x",
  ],
  ["implicitCwd adds cwd", { implicitCwd: true }, "x", "/cwd/x"],
  ["safe outranks implicitCwd", { implicitCwd: true, safe: true }, "x", "/a/x"],
  [
    "exclude skips a wrapper",
    { exclude: (path) => path === "/a/x" },
    "x",
    "/b/x",
  ],
  ...[[true, "/b/x"], [false, "/a/x"]].map(([realPath, expected]) => [
    `exclude ${
      realPath ? "sees" : "does not see"
    } a link's target, with realPath: ${realPath}`,
    {
      files: { "/a/x": { link: "/wrapper" }, "/wrapper": {}, "/b/x": {} },
      exclude: (path) => path === "/wrapper",
      realPath,
    },
    "x",
    expected,
  ]),
  [
    "the nearest local bin wins",
    {
      cwd: "/p/q/r",
      localBins: true,
      files: ["/a/x", "/node_modules/.bin/x", "/p/node_modules/.bin/x"],
    },
    "x",
    "/p/node_modules/.bin/x",
  ],
  [
    "appPaths means nothing",
    { appPaths: true, registry: { HKCU: { "y.exe": "/a/x" } } },
    "y",
    undefined,
  ],
  ...["", ".", "..", "x\0", "a\0/x", "x".repeat(5000)].map((name) => [
    `${JSON.stringify(name.slice(0, 9))} is a miss`,
    { files: { "/a/x": {}, [`/a/${"x".repeat(5000)}`]: {} } },
    name,
    undefined,
  ]),
]);

const passwd = {
  content: "root:x:0:0::/root:/bin/sh\nann:x:5:5::/home/ann:/bin/sh\n",
};

lookupTable("bash", {
  rules: "bash",
  env: { HOME: "/h", OLDPWD: "/old" },
  files: {
    "/etc/passwd": passwd,
    "/h/bin/x": {},
    "/root/bin/x": {},
    "/home/ann/bin/x": {},
    "/~bob/x": {},
    "/old/x": {},
  },
}, [
  ["~ is HOME", { path: "~/bin" }, "x", "/h/bin/x"],
  [
    "~ with no HOME is the user's home",
    { path: "~/bin", env: {} },
    "x",
    "/root/bin/x",
  ],
  [
    "~ with no HOME and no account is /",
    { path: "~/old", env: {}, files: ["/old/x"] },
    "x",
    "/old/x",
  ],
  [
    "a HOME of / gives one slash",
    { path: "~/old", env: { HOME: "/" } },
    "x",
    "/old/x",
  ],
  ["~user is that user's home", { path: "~ann/bin" }, "x", "/home/ann/bin/x"],
  ["an unknown user stays as written", { path: "~bob" }, "x", "/~bob/x"],
  ["~- is OLDPWD", { path: "~-" }, "x", "/old/x"],
  [
    "POSIX mode leaves ~ as written",
    { path: "~/bin", env: { HOME: "/h", POSIXLY_CORRECT: "" } },
    "x",
    undefined,
  ],
  ["unset PATH includes sbin", { files: ["/sbin/x"] }, "x", "/sbin/x"],
  ["and ends in the cwd", { files: ["/x"] }, "x", "/x"],
  ["which safe drops", { files: ["/x"], safe: true }, "x", undefined],
  ["an expanded ~ is safe", { path: "~/bin", safe: true }, "x", "/h/bin/x"],
]);

lookupTable("other POSIX-style rules", {
  cwd: "/cwd",
  env: { PATH: "/a:/b", PATHEXT: ".CMD" },
}, [
  [
    "with a caller's host, spawn is Node's, which is posix",
    { rules: "spawn", files: ["/a/x.exe", "/b/x", "/cwd/x"] },
    "x",
    "/b/x",
  ],
  [
    "powershell tries the name first",
    { rules: "powershell", files: ["/a/x.ps1", "/a/x"] },
    "x",
    "/a/x",
  ],
  [
    "powershell needs no x bit on a script",
    { rules: "powershell", files: { "/a/x.ps1": { mode: 0o644 } } },
    "x",
    "/a/x.ps1",
  ],
  [
    "powershell does not skip a file of mode 644",
    { rules: "powershell", files: { "/a/x": { mode: 0o644 }, "/b/x": {} } },
    "x",
    "/a/x",
  ],
  [
    "powershell has no default PATH",
    { rules: "powershell", env: {}, files: ["/bin/x"] },
    "x",
    undefined,
  ],
  [
    "powershell trims an entry's start, and not its end",
    { rules: "powershell", path: "/a : /b", files: ["/a/x", "/b/x"] },
    "x",
    "/b/x",
  ],
  ...[
    ["trims U+0085, as .NET does", "\x85/a", "x", "/a/x"],
    ["keeps U+FEFF, as .NET does", "\ufeff/a", "x", undefined],
    ["applies .. in an entry as text", "/gone/../a", "x", "/a/x"],
    [
      "takes \\ for a separator in an entry that starts with a dot",
      "..\\a",
      "x",
      "/a/x",
    ],
    ["takes it for text in any other entry", "/cwd\\..\\a", "x", undefined],
    [
      "takes it for a separator in a name that starts with a dot",
      "",
      "..\\a\\x",
      "/a/x",
    ],
    ["adds no .ps1 to such a name", "", "..\\a\\y", undefined],
    ["adds it after a slash", "", "..\\a/y", "/a/y.ps1"],
  ].map(([reason, path, name, expected]) => [
    `powershell ${reason}`,
    { rules: "powershell", path, files: ["/a/x", "/a/y.ps1"] },
    name,
    expected,
  ]),
  [
    "powershell skips an entry of spaces",
    { rules: "powershell", path: "  ", files: ["/cwd/ /x", "/cwd/x"] },
    "x",
    undefined,
  ],
  [
    "powershell skips an empty entry",
    { rules: "powershell", path: ":", files: ["/cwd/x"] },
    "x",
    undefined,
  ],
  [
    "cygwin tries the name first",
    { rules: "cygwin", files: ["/a/x.exe", "/a/x"] },
    "x",
    "/a/x",
  ],
  [
    "cygwin adds .exe before .bat",
    { rules: "cygwin", files: ["/a/x.bat", "/a/x.exe"] },
    "x",
    "/a/x.exe",
  ],
  [
    "cygwin runs .bat with no x bit",
    { rules: "cygwin", files: { "/b/x.bat": { mode: 0o644 } } },
    "x",
    "/b/x.bat",
  ],
  [
    "cygwin ignores PATHEXT, .com and cwd",
    { rules: "cygwin", files: ["/a/x.cmd", "/a/x.com", "/cwd/x"] },
    "x",
    undefined,
  ],
  [
    "vms searches cwd first",
    { rules: "vms", files: ["/a/x", "/cwd/x.com"] },
    "x",
    "/cwd/x.com",
  ],
  [
    "vms adds .exe before .com",
    { rules: "vms", files: ["/a/x.com", "/a/x.exe"] },
    "x",
    "/a/x.exe",
  ],
]);

test("powershell finds no relative name in / when the cwd is deleted", () => {
  const host = memoryHost({ cwd: "/", files: ["/a\\b"] });
  const find = (host) => whichSync("a\\b", { host, rules: "powershell" });
  assert.deepEqual([find(host), find({ ...host, cwd() {} })], [
    "/a\\b",
    undefined,
  ]);
});
