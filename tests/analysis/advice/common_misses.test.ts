// @ts-nocheck: tests have no types
// Misses for which "install it" would be the wrong advice.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { test } from "node:test";
import { whichOrThrowSync } from "../../../mod.ts";
import { locateSync } from "../../../src/locate/mod.ts";
import { findTool } from "../../../src/run/find_tool.ts";
import { POSIX, table, WINDOWS } from "../../support/explain_table.ts";
import { memoryHost } from "../../support/table.ts";

const text = (content) => ({ content });
const ABSENT = "not-installed";

table("a name that is nowhere", POSIX, [
  [
    "may still be installed",
    {},
    "x",
    ABSENT,
    /\| install it, or add its directory to PATH$/,
  ],
]);

const venv = (root) => [`${root}/pyvenv.cfg`, `${root}/bin/pytest`];

table("a virtualenv", POSIX, [
  [
    ".venv",
    { files: [...venv("/work/app/.venv"), "/usr/bin/pytest"] },
    "pytest",
    "off-path",
    [
      /only in that virtualenv \| \/work\/app\/\.venv\/bin\/pytest$/,
      { hint: /^or activate the virtualenv first$/ },
    ],
  ],
  ["venv, further up", { files: venv("/work/venv") }, "pytest", "off-path"],
  [
    "VIRTUAL_ENV, which goes first",
    {
      env: { VIRTUAL_ENV: "/envs/a" },
      files: [...venv("/envs/a"), ...venv("/work/venv")],
    },
    "pytest",
    "off-path",
    /\| \/envs\/a\/bin\/pytest$/,
  ],
  [
    "that was moved",
    {
      files: {
        "/work/venv/pyvenv.cfg": {},
        "/work/venv/bin/pytest": text("#!/old/python\n"),
        "/usr/bin/pytest": {},
      },
    },
    "pytest",
    "missing-interpreter off-path",
    /\/old\/python, which is missing \| delete its virtualenv, create it again/,
  ],
  [
    "needs its pyvenv.cfg",
    { files: ["/work/app/venv/bin/pytest"] },
    "pytest",
    ABSENT,
  ],
  [
    "is not a relative VIRTUAL_ENV",
    { env: { VIRTUAL_ENV: "a" }, files: venv("/work/app/a") },
    "pytest",
    ABSENT,
  ],
  ["lacks other programs", { files: venv("/work/app/venv") }, "ruff", ABSENT],
]);

table("a virtualenv on Windows", WINDOWS, [
  [
    "has Scripts",
    {
      files: [
        "C:\\work\\.venv\\pyvenv.cfg",
        "C:\\work\\.venv\\Scripts\\pytest.exe",
      ],
    },
    "pytest",
    "off-path",
    /\| C:\\work\\\.venv\\Scripts\\pytest\.exe$/,
  ],
]);

const PYTHON = [
  "C:\\Python312\\python.exe",
  "C:\\Python312\\pythonw.exe",
  "C:\\Python312\\Scripts\\py.exe",
];

table("the path of a folder, on Windows", WINDOWS, [
  [
    "is named for its program",
    { files: PYTHON },
    "C:\\Python312",
    "directory",
    /\| use C:\\Python312\\python\.exe$/,
  ],
  [
    "may end in a separator",
    { files: PYTHON },
    "C:\\Python312\\",
    "directory",
    /python\.exe$/,
  ],
  [
    "is Git's",
    {
      files: [
        "C:\\Git\\cmd\\git.exe",
        "C:\\Git\\bin\\git.exe",
        "C:\\Git\\git-bash.exe",
      ],
    },
    "C:\\Git",
    "directory",
    /cmd\\git\.exe$/,
  ],
  [
    "is Node's",
    { files: ["C:\\nodejs\\node.exe", "C:\\nodejs\\npm.cmd"] },
    "C:\\nodejs",
    "directory",
    /node\.exe$/,
  ],
  [
    "does not hide a program beside it",
    { files: [...PYTHON, "C:\\Python312.exe"] },
    "C:\\Python312",
    "",
  ],
  [
    "comes after a file with that name",
    { files: ["C:\\a\\b.txt", "C:\\a.cmd"], options: { rules: "spawn" } },
    "C:\\a",
    "wrong-extension directory",
  ],
]);

table("the path of a folder", POSIX, [
  [
    "is named for the longer of two",
    { files: ["/git-lfs-3/git", "/git-lfs-3/git-lfs"] },
    "/git-lfs-3",
    "directory",
    /\/git-lfs$/,
  ],
  [
    "has a bin",
    { files: ["/opt/go/bin/go", "/opt/go/bin/gofmt"] },
    "/opt/go",
    "directory",
    /\| use \/opt\/go\/bin\/go$/,
  ],
  [
    "is the bin",
    { files: ["/opt/go/bin/go", "/opt/go/bin/gofmt"] },
    "/opt/go/bin",
    "directory",
    /\| use \/opt\/go\/bin\/go$/,
  ],
  [
    "is a Mac's app",
    { files: ["/A.app/Contents/MacOS/Electron"] },
    "/A.app",
    "directory",
    /MacOS\/Electron$/,
  ],
  [
    "has no evident program",
    { files: ["/opt/gold/go", "/opt/gold/b"] },
    "/opt/gold",
    "directory",
    /\| give the path of the program itself$/,
  ],
  ["is not a bare name", { files: ["/work/app/go/go"] }, "go", ABSENT],
]);

test("no error advises PATH for a name that is a path", () => {
  const host = memoryHost({ ...WINDOWS, files: PYTHON });
  const name = "C:\\Python312";
  assert.throws(
    () => findTool(name, { host }),
    /is a directory; fix: use \S+python\.exe$/,
  );
  assert.throws(() => whichOrThrowSync(name, { host }), /^(?!.*PATH)/);
  assert.throws(() => whichOrThrowSync("python", { host }), /off PATH/);
  const posix = memoryHost({ ...POSIX, files: ["/go/go"] });
  assert.throws(() => findTool("/go", { host: posix }), /fix: use \/go\/go$/);
});

/** WSL shows every file of Windows as writable for all. */
const wsl = (file, files) => ({
  env: { WSL_DISTRO_NAME: "Debian" },
  files: { [file]: { mode: 0o777 }, ...files },
});
const CLIP = "/mnt/c/Windows/System32/clip.exe";

table("WSL without Windows' PATH", POSIX, [
  [
    "clip.exe",
    wsl(CLIP),
    "clip.exe",
    "off-path",
    /\| export PATH="\$PATH":\/mnt\/c\/Windows\/System32$/,
  ],
  [
    "powershell.exe, below another root",
    wsl("/win/c/Windows/System32/WindowsPowerShell/v1.0/powershell.exe", {
      "/proc/self/mountinfo": text(
        "2 1 0:70 / /win/c rw,noatime - 9p C:\\134 rw,aname=drvfs\n",
      ),
    }),
    "powershell.exe",
    "off-path",
    /in \/win\/c\/\S+\/v1\.0,/,
  ],
  [
    "a name with no extension is Linux's",
    wsl(CLIP.slice(0, -4)),
    "clip",
    ABSENT,
  ],
  [
    "another Linux cannot run it",
    { ...wsl(CLIP), env: {} },
    "clip.exe",
    ABSENT,
  ],
]);

const RM = "C:\\Program Files\\Git\\usr\\bin\\rm.exe";

table("a Unix command on Windows", WINDOWS, [
  ["is in Git", { files: [RM] }, "rm", "unix-command", [
    /^rm is a Unix command, and Git .* \| "C:\\Program Files\\Git\\usr\\bin\\rm\.exe"$/,
    { hint: /^(?!.*PATH).*Git Bash/ },
  ]],
  [
    "is in the Git on PATH",
    {
      env: { Path: "D:\\G\\cmd" },
      files: ["D:\\G\\cmd\\git.exe", "D:\\G\\usr\\bin\\rm.exe"],
    },
    "rm",
    "unix-command",
  ],
  [
    "comes after a real install",
    { files: [RM, "C:\\me\\scoop\\shims\\rm.exe"] },
    "rm",
    "off-path",
  ],
  ["is not any name", { files: [RM] }, "jq", ABSENT],
]);

test("locate takes none of these", () => {
  for (
    const [base, machine, name] of [
      [POSIX, { files: venv("/work/app/.venv") }, "pytest"],
      [POSIX, wsl(CLIP), "clip.exe"],
      [WINDOWS, { files: [RM] }, "rm"],
    ]
  ) {
    const host = memoryHost({ ...base, ...machine });
    assert.equal(locateSync(name, { host }), undefined);
  }
});

const NVM = "C:\\me\\AppData\\Local\\Author Software\\nvm";

table("NVM for Windows 2", WINDOWS, [
  [
    "in its usual place",
    { files: [`${NVM}\\installs\\v22.1.0\\node.exe`] },
    "node",
    "off-path",
    /nvm use 22\.1\.0$/,
  ],
  [
    "in NVM_HOME",
    {
      env: { NVM_HOME: "D:\\nvm" },
      files: ["9.0.0", "24.0.0"].map((it) =>
        `D:\\nvm\\installs\\v${it}\\node.exe`
      ),
    },
    "node",
    "off-path",
    /nvm use 24\.0\.0$/,
  ],
  [
    "has no other versions",
    { files: [`${NVM}\\installs\\tmp\\node.exe`] },
    "node",
    ABSENT,
  ],
]);

const DECLARES = '{"devDependencies":{"x":"1"}}',
  UNREADABLE = `unreadable-file ${ABSENT}`;
const manifest = (content, files) => ({
  files: { "/work/app/package.json": text(content), ...files },
});
const utf16 = Buffer.from(`\ufeff${DECLARES}`, "utf16le");

table("package.json", POSIX, [
  [
    "has a trailing comma",
    manifest('{"a":1,}'),
    "x",
    UNREADABLE,
    /^\/work\/app\/package\.json is unreadable, since it is not valid JSON/,
  ],
  [
    "is UTF-16",
    manifest(utf16),
    "x",
    UNREADABLE,
    /UTF-16 \| save it as UTF-8$/,
  ],
  [
    "is UTF-16, big-endian",
    manifest(Buffer.from(utf16).swap16()),
    "x",
    UNREADABLE,
    /UTF-16/,
  ],
  [
    "may have UTF-8's mark, and CRLF",
    manifest(`\ufeff${DECLARES}\r\n`),
    "x",
    "missing-dependency",
  ],
  [
    "may have 2 MiB",
    manifest(DECLARES + " ".repeat(2 ** 21)),
    "x",
    "missing-dependency",
  ],
  [
    "has a broken lock file",
    manifest(DECLARES, { "/work/app/package-lock.json": text("<<<<<<<") }),
    "tsc",
    UNREADABLE,
    /^\S+lock\.json is/,
  ],
  [
    "is no cause of a typo",
    manifest("{,}", { "/path/git": {} }),
    "gti",
    "typo",
  ],
  [
    "is no cause if the program is installed",
    manifest("{,}", { "/usr/bin/x": {} }),
    "x",
    "off-path",
  ],
]);

test("tool names an unreadable package.json too", () => {
  const host = memoryHost({ ...POSIX, ...manifest("{,}") });
  assert.throws(() => findTool("x", { host }), /package\.json is unreadable/);
});
