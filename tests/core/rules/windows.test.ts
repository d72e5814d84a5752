// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import { test } from "node:test";
import { whichSync } from "../../../mod.ts";
import { lookupTable, memoryHost } from "../../support/table.ts";

const r = String.raw;
const windows = {
  platform: "windows",
  cwd: r`C:\cwd`,
  env: { Path: r`C:\a;C:\b` },
};
const NO_CWD = { Path: r`C:\a`, nodefaultcurrentdirectoryinexepath: "" };
const cwdAndA = [r`C:\cwd\x.exe`, r`C:\a\x.exe`];

lookupTable("cmd", { ...windows, rules: "cmd", files: [r`C:\b\x.exe`] }, [
  ["an extension is added", {}, "x", r`C:\b\x.exe`],
  [
    "the result has the on-disk case",
    { files: [r`C:\a\Git.EXE`] },
    "gIT",
    r`C:\a\Git.EXE`,
  ],
  [
    "a link keeps its own name and case",
    {
      files: {
        [r`C:\a\Py.exe`]: { link: r`C:\t\PY.EXE` },
        [r`C:\t\PY.EXE`]: {},
      },
      pathExt: ".exe",
    },
    "py",
    r`C:\a\Py.exe`,
  ],
  ["cwd comes first", { files: cwdAndA }, "x", r`C:\cwd\x.exe`],
  [
    "an empty NoDefault… variable removes it",
    { files: cwdAndA, env: NO_CWD },
    "x",
    r`C:\a\x.exe`,
  ],
  ["safe removes it", { files: cwdAndA, safe: true }, "x", r`C:\a\x.exe`],
  [
    "implicitCwd: false removes it",
    { files: cwdAndA, implicitCwd: false },
    "x",
    r`C:\a\x.exe`,
  ],
  [
    "safe drops drive- and root-relative entries",
    { files: cwdAndA, path: r`C:;\a`, safe: true },
    "x",
    undefined,
  ],
  [
    "an empty entry is skipped",
    { files: cwdAndA, path: r`;"";C:\a`, implicitCwd: false },
    "x",
    r`C:\a\x.exe`,
  ],
  [
    "directories outrank extensions",
    { files: [r`C:\a\x.cmd`, r`C:\b\x.com`] },
    "x",
    r`C:\a\x.cmd`,
  ],
  [
    "PATHEXT orders extensions",
    { files: [r`C:\a\x.cmd`, r`C:\a\x.exe`], pathExt: ".CMD;.EXE" },
    "x",
    r`C:\a\x.cmd`,
  ],
  [
    "PATHEXT is tidied",
    { files: [r`C:\a\x`, r`C:\a\x.py`], pathExt: "; PY ;;." },
    "x",
    r`C:\a\x.py`,
  ],
  [
    "an empty PATHEXT is the default",
    { files: [r`C:\a\x.msc`], pathExt: "" },
    "x",
    r`C:\a\x.msc`,
  ],
  [".exe runs outside PATHEXT", { pathExt: ".PY" }, "x.exe", r`C:\b\x.exe`],
  [
    "another extension does not",
    { files: [r`C:\a\x.txt`] },
    "x.txt",
    undefined,
  ],
  [
    "extensions are appended",
    { files: [r`C:\a\py3.exe`, r`C:\b\py3.11.exe`] },
    "py3.11",
    r`C:\b\py3.11.exe`,
  ],
  [
    "npm.cmd beats the script beside it",
    { files: [r`C:\a\npm`, r`C:\a\npm.cmd`] },
    "npm",
    r`C:\a\npm.cmd`,
  ],
  [
    "executable: false takes that script",
    { files: [r`C:\a\npm`], executable: false },
    "npm",
    r`C:\a\npm`,
  ],
  [
    "modes mean nothing",
    { files: { [r`C:\a\x.exe`]: { mode: 0 } } },
    "x",
    r`C:\a\x.exe`,
  ],
  [
    "a directory is skipped",
    { files: [r`C:\a\x.exe\y`, r`C:\b\x.exe`] },
    "x",
    r`C:\b\x.exe`,
  ],
  [
    "quotes protect ;",
    { path: r`C:\"p;q"\r;C:\b`, files: [r`C:\p;q\r\x.exe`] },
    "x",
    r`C:\p;q\r\x.exe`,
  ],
  ["an open quote runs to the end", { path: r`"C:\a;C:\b` }, "x", undefined],
  [
    "OSTYPE does not change the delimiter",
    { env: { PATH: r`C:\a;C:\b`, OSTYPE: "msys" } },
    "x",
    r`C:\b\x.exe`,
  ],
  [
    "PATH outranks Path, as in spawn",
    { env: { Path: r`C:\a`, PATH: r`C:\b` } },
    "x",
    r`C:\b\x.exe`,
  ],
  ["forward slashes and `..`", { path: "C:/a/../b/" }, "x", r`C:\b\x.exe`],
  ["a path gets extensions too", {}, "../b/x", r`C:\b\x.exe`],
  [r`\foo is on cwd's drive`, {}, r`\b\x`, r`C:\b\x.exe`],
  ["C:foo is in cwd", { files: cwdAndA }, "c:x", r`C:\cwd\x.exe`],
  [
    "D:foo is in that drive's directory",
    { env: { "=D:": r`D:\w` }, files: [r`D:\w\x.exe`] },
    "d:x",
    r`D:\w\x.exe`,
  ],
  ["or else in its root", { files: [r`D:\x.exe`] }, "D:x", r`D:\x.exe`],
  [
    "a UNC entry",
    { path: "//srv/share/bin", files: [r`\\srv\share\bin\x.exe`] },
    "x",
    r`\\srv\share\bin\x.exe`,
  ],
  [
    "`..` stops at a share",
    { files: [r`\\srv\share\x.exe`] },
    r`\\srv\share\..\x`,
    r`\\srv\share\x.exe`,
  ],
  [
    r`\foo is on cwd's share`,
    { cwd: r`\\srv\share\d`, files: [r`\\srv\share\x.exe`] },
    r`\x`,
    r`\\srv\share\x.exe`,
  ],
  [r`a \\?\ path`, {}, r`\\?\C:\b\x`, r`\\?\C:\b\x.exe`],
  [
    r`a \\?\UNC path`,
    { files: [r`\\srv\share\x.exe`] },
    r`\\?\UNC\srv\share\x`,
    r`\\?\UNC\srv\share\x.exe`,
  ],
  [
    "a local bin",
    { localBins: true, files: [r`C:\node_modules\.bin\x.cmd`, r`C:\a\x.exe`] },
    "x",
    r`C:\node_modules\.bin\x.cmd`,
  ],
]);

lookupTable("powershell", {
  ...windows,
  rules: "powershell",
  pathExt: ".EXE;.CMD",
}, [
  [
    "an entry's start is trimmed",
    { path: "C:\\a; \tC:\\b", files: [r`C:\b\x.exe`] },
    "x",
    r`C:\b\x.exe`,
  ],
  [
    "Windows ignores spaces at its end",
    { path: r`C:\b ;C:\a`, files: [r`C:\b\x.exe`] },
    "x",
    r`C:\b\x.exe`,
  ],
  ["a blank entry is skipped", { path: " ; ", files: cwdAndA }, "x", undefined],
  [
    "the bare name is last in a directory",
    { files: [r`C:\a\x`, r`C:\a\x.cpl`] },
    "x",
    r`C:\a\x.cpl`,
  ],
  [
    "but ahead of the next directory",
    { files: [r`C:\a\x`, r`C:\b\x.exe`] },
    "x",
    r`C:\a\x`,
  ],
  [
    "and last in a relative path",
    { files: [r`C:\cwd\x`, r`C:\cwd\x.cmd`] },
    r`.\x`,
    r`C:\cwd\x.cmd`,
  ],
  [
    "but first in an absolute one",
    { files: [r`C:\cwd\x`, r`C:\cwd\x.cmd`] },
    r`C:\cwd\x`,
    r`C:\cwd\x`,
  ],
  [
    "any extension is taken as typed",
    { files: [r`C:\a\x.txt`, r`C:\a\x.txt.exe`] },
    "x.txt",
    r`C:\a\x.txt`,
  ],
  [
    ".CPL comes after PATHEXT",
    { files: [r`C:\a\x.cpl`, r`C:\a\x.cmd`] },
    "x",
    r`C:\a\x.cmd`,
  ],
  [
    "unless PATHEXT places it",
    { files: [r`C:\a\x.cpl`, r`C:\a\x.cmd`], pathExt: ".CPL;.CMD" },
    "x",
    r`C:\a\x.cpl`,
  ],
  [
    "with no PATHEXT, .CPL is all there is",
    { files: [r`C:\a\x.exe`, r`C:\b\x.cpl`], pathExt: undefined },
    "x",
    r`C:\b\x.cpl`,
  ],
  [
    "~/ does not expand",
    { files: cwdAndA, env: { Path: "~/a", UserProfile: "C:\\" } },
    "x",
    undefined,
  ],
  [
    "a lone ~ does",
    { files: cwdAndA, env: { Path: " ~", UserProfile: r`C:\a` } },
    "x",
    r`C:\a\x.exe`,
  ],
  [
    "its scripts come first",
    { files: [r`C:\a\x.exe`, r`C:\a\x.ps1`] },
    "x",
    r`C:\a\x.ps1`,
  ],
  [
    "a script by its full name",
    { files: [r`C:\a\x.ps1`] },
    "x.ps1",
    r`C:\a\x.ps1`,
  ],
  ["cwd is not searched", { files: cwdAndA }, "x", r`C:\a\x.exe`],
  ["quotes stay", { files: cwdAndA, path: r`"C:\a"` }, "x", undefined],
  [
    "~ expands",
    { files: cwdAndA, env: { Path: r`~\a`, UserProfile: "C:\\" } },
    "x",
    r`C:\a\x.exe`,
  ],
]);

lookupTable("spawn", { ...windows, rules: "spawn" }, [
  [
    "PATHEXT is ignored",
    { files: [r`C:\a\x.cmd`, r`C:\b\x.exe`], pathExt: ".CMD" },
    "x",
    r`C:\b\x.exe`,
  ],
  [
    ".com comes before .exe",
    { files: [r`C:\a\x.exe`, r`C:\a\x.com`] },
    "x",
    r`C:\a\x.com`,
  ],
  [
    "any extension is tried as given",
    { files: [r`C:\a\x.v1`, r`C:\a\x.v1.exe`] },
    "x.v1",
    r`C:\a\x.v1`,
  ],
  ["no extension is not", { files: [r`C:\a\x`] }, "x", undefined],
  ["the case is the disk's", { files: [r`C:\a\X.Exe`] }, "x", r`C:\a\X.Exe`],
  ["cwd comes first", { files: cwdAndA }, "x", r`C:\cwd\x.exe`],
  [
    "unless the variable exists",
    { files: cwdAndA, env: NO_CWD },
    "x",
    r`C:\a\x.exe`,
  ],
  [
    "a leading ' quotes",
    { path: r`;'C:\p;q';C:\b`, files: [r`C:\p;q\x.exe`] },
    "x",
    r`C:\p;q\x.exe`,
  ],
  [
    "an inner quote does not",
    { path: r`C:\"a"`, files: [r`C:\a\x.exe`] },
    "x",
    undefined,
  ],
]);

test("spawn takes only PATH from `env`, and the rest from the parent", () => {
  const files = [...cwdAndA, r`C:\b\x.exe`, r`D:\own\x.exe`, r`D:\given\x.exe`];
  const { Path: _, ...noCwd } = NO_CWD;
  for (
    const [rules, parent, env, name, expected] of [
      ["spawn", NO_CWD, {}, "x", r`C:\a\x.exe`],
      ["spawn", NO_CWD, { PATH: "" }, "x", undefined],
      ["spawn", NO_CWD, { path: r`C:\b` }, "x", r`C:\b\x.exe`],
      ["spawn", {}, NO_CWD, "x", r`C:\cwd\x.exe`],
      [
        "spawn",
        { "=D:": r`D:\own` },
        { "=D:": r`D:\given` },
        "D:x",
        r`D:\own\x.exe`,
      ],
      ["cmd", NO_CWD, noCwd, "x", undefined],
      ["cmd", NO_CWD, {}, "x", r`C:\cwd\x.exe`],
    ]
  ) {
    const host = memoryHost({ ...windows, env: parent, files });
    assert.equal(
      whichSync(name, { host, rules, env }),
      expected,
      JSON.stringify([rules, parent, env]),
    );
  }
});

lookupTable("dos", { ...windows, rules: "dos" }, [
  [
    "cwd always comes first",
    { files: cwdAndA, env: NO_CWD },
    "x",
    r`C:\cwd\x.exe`,
  ],
  [
    "the default has no .cmd",
    { files: [r`C:\a\x.cmd`, r`C:\b\x.bat`] },
    "x",
    r`C:\b\x.bat`,
  ],
  [
    "PATHEXT applies",
    { files: [r`C:\a\x.cmd`], pathExt: ".CMD" },
    "x",
    r`C:\a\x.cmd`,
  ],
]);

const registered = (value) => ({ registry: { HKLM: { "App.exe": value } } });

lookupTable("App Paths", {
  ...windows,
  env: { Path: r`C:\a`, Apps: r`C:\p q` },
  appPaths: true,
  files: [r`C:\p q\App.exe`, r`C:\cwd\sub\app.exe`, r`C:\user\app.exe`],
  ...registered(r`C:\p q\app.exe`),
}, [
  ["a name", {}, "app", r`C:\p q\App.exe`],
  ["a name with .exe", {}, "APP.EXE", r`C:\p q\App.exe`],
  ["off by default", { appPaths: undefined }, "app", undefined],
  ["not for a path", {}, r`.\app`, undefined],
  ["PATH comes first", { path: r`C:\user` }, "app", r`C:\user\app.exe`],
  [
    "quotes, a variable and no .exe",
    registered(r`"%APPS%\app"`),
    "app",
    r`C:\p q\App.exe`,
  ],
  ["a relative value is ignored", registered(r`sub\app.exe`), "app", undefined],
  [
    "HKCU comes first",
    {
      registry: {
        HKCU: { "app.exe": r`C:\user\app.exe` },
        HKLM: { "app.exe": r`C:\p q\app.exe` },
      },
    },
    "app",
    r`C:\user\app.exe`,
  ],
  [
    "a stale HKCU falls through",
    {
      registry: {
        HKCU: { "app.exe": r`C:\gone\app.exe` },
        HKLM: { "app.exe": r`C:\p q\app.exe` },
      },
    },
    "app",
    r`C:\p q\App.exe`,
  ],
]);
