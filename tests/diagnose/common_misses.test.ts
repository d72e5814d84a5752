// Git's bash, JAVA_HOME, a project's package manager, and wrappers that we must leave alone.
import * as explained from "../support/explain_table.ts";
import * as located from "../support/locate_table.ts";

const SYSTEM32 = "C:\\Windows\\System32", WSL = `${SYSTEM32}\\bash.exe`;
const gitIn = (root) => [`${root}\\cmd\\git.exe`, `${root}\\bin\\bash.exe`];
const FOR_ALL = "C:\\Program Files\\Git",
  FOR_ME = "C:\\me\\AppData\\Local\\Programs\\Git";
const bashOf = (root, Path) =>
  `${root}\\bin\\bash.exe git ${root}\\bin;${Path}`;

located.table(located.WINDOWS, [
  ...["D:\\dev tools\\Git", "D:"].map((root) => [
    `bash is beside the git in ${root}, which comes before another`,
    {
      env: { Path: `${root}\\cmd` },
      files: [...gitIn(root), ...gitIn(FOR_ALL)],
    },
    "bash",
    bashOf(root, `${root}\\cmd`),
    bashOf(FOR_ALL, `${root}\\cmd`),
  ]),
  [
    "also if PATH has Git's own programs",
    {
      env: { Path: "D:\\g\\mingw64\\bin" },
      files: ["D:\\g\\mingw64\\bin\\git.exe", "D:\\g\\bin\\bash.exe"],
    },
    "bash",
    bashOf("D:\\g", "D:\\g\\mingw64\\bin"),
  ],
  ...[FOR_ALL, FOR_ME].map((root) => [
    `bash is in ${root}, with no git on PATH`,
    { files: gitIn(root) },
    "bash",
    bashOf(root, "C:\\a"),
  ]),
  [
    "WSL's bash on PATH comes first",
    { env: { Path: SYSTEM32 }, files: [WSL, ...gitIn(FOR_ME)] },
    "bash",
    `${WSL} path`,
    bashOf(FOR_ME, SYSTEM32),
  ],
  ["a git in the current directory leads to no bash", {
    cwd: "C:\\work\\cmd",
    env: { Path: ".;..\\cmd" },
    files: gitIn("C:\\work"),
    options: { safe: false },
  }, "bash"],
  ["nor does a git of another layout", {
    env: { Path: "D:\\g\\shims" },
    files: ["D:\\g\\shims\\git.exe", "D:\\g\\bin\\bash.exe"],
  }, "bash"],
  [
    "java is in JAVA_HOME on Windows",
    { env: { JAVA_HOME: "D:\\jdk\\" }, files: ["D:\\jdk\\bin\\java.exe"] },
    "java",
    "D:\\jdk\\bin\\java.exe java D:\\jdk\\bin;C:\\a",
  ],
]);

located.table(located.POSIX, [
  [
    "java is in JAVA_HOME, before Homebrew's unlinked one",
    {
      env: { JAVA_HOME: "/jdk" },
      files: ["/jdk/bin/java", "/opt/homebrew/opt/openjdk/bin/java"],
    },
    "java",
    "/jdk/bin/java java /jdk/bin:/a:/b",
    "/opt/homebrew/opt/openjdk/bin/java homebrew /opt/homebrew/opt/openjdk/bin:/a:/b",
  ],
  [
    "a JAVA_HOME of /usr moves nothing",
    {
      env: { JAVA_HOME: "/usr" },
      files: ["/usr/bin/x", "/opt/homebrew/bin/x"],
    },
    "x",
    "/opt/homebrew/bin/x homebrew /opt/homebrew/bin:/a:/b",
    "/usr/bin/x system /usr/bin:/a:/b",
  ],
  ["a relative JAVA_HOME is ignored", {
    env: { JAVA_HOME: "jdk" },
    files: ["/work/jdk/bin/java"],
  }, "java"],
]);

const withGit = (root, ...files) => ({
  env: { Path: `${SYSTEM32};${root}\\cmd` },
  files: [...gitIn(root), ...files],
});

explained.table("bash", explained.WINDOWS, [
  [
    "is in Git's bin",
    withGit("D:\\Git"),
    "bash",
    "off-path",
    /installed in D:\\Git\\bin,/,
  ],
  [
    "is WSL's, and the fix names Git's",
    withGit("D:\\my Git", WSL, "C:\\me\\.cargo\\bin\\bash.exe"),
    "bash",
    "wsl-bash",
    /\| for Git's bash, run "D:\\my Git\\bin\\bash\.exe"$/,
  ],
  [
    "also if that is later on PATH",
    {
      env: { Path: `${SYSTEM32};${FOR_ALL}\\bin` },
      files: [WSL, ...gitIn(FOR_ALL)],
    },
    "bash",
    "wsl-bash",
    /run "C:\\Program Files\\Git\\bin\\bash\.exe"$/,
  ],
  [
    "a Git without bash names none",
    { ...withGit("D:\\Git"), files: [WSL, "D:\\Git\\cmd\\git.exe"] },
    "bash",
    "wsl-bash",
    /\| for Git's bash, install Git for Windows/,
  ],
]);

explained.table("java", explained.POSIX, [
  [
    "is in JAVA_HOME",
    { env: { JAVA_HOME: "/jdk" }, files: ["/jdk/bin/java"] },
    "java",
    "off-path",
    /\| export PATH="\$PATH":\/jdk\/bin$/,
  ],
  ["is not there", { env: { JAVA_HOME: "/jdk" } }, "java", "not-installed"],
]);

const manifest = (packageManager, more) => ({
  content: JSON.stringify({ packageManager, ...more }),
});
const pinning = (field, files) => ({
  files: { "/work/package.json": manifest(field), "/path/npm": {}, ...files },
});

explained.table("a package manager", explained.POSIX, [
  ...[
    ["pnpm", "10.1.0", "pnpm@10.1.0"],
    ["pnpm", "11.0.0-rc.1+sha512.ab12", "pnpm@11.0.0-rc.1"],
    ["yarn", "1.22.22", "yarn@1.22.22"],
    ["yarn", "4.18.1+sha224.ab12", "@yarnpkg/cli-dist@4.18.1"],
    ["bun", "1.3.0", "--allow-scripts=bun bun@1.3.0"],
  ].map(([name, version, words]) => [
    `is ${name}@${version}`,
    pinning(`${name}@${version}`),
    name,
    "missing-dependency",
    [
      /^\/work\/package\.json asks for .* in its packageManager field/,
      new RegExp(`\\| npm install --global ${words}$`),
    ],
  ]),
  [
    "has no npm to install it",
    { files: { "/work/package.json": manifest("pnpm@10.1.0") } },
    "pnpm",
    "missing-dependency",
    /\| install it; with npm, that is: npm install/,
  ],
  [
    "cannot install itself",
    pinning("", {
      "/work/app/package.json": manifest("pnpm@10.1.0", {
        devDependencies: { pnpm: "10" },
      }),
    }),
    "pnpm",
    "missing-dependency",
    /\| npm install --global pnpm@10\.1\.0$/,
  ],
  [
    "is a workspace's",
    pinning("pnpm@10.1.0", { "/work/app/package.json": manifest() }),
    "pnpm",
    "missing-dependency",
  ],
  [
    "is another one nearby",
    pinning("pnpm@10.1.0", { "/work/app/package.json": manifest("bun@1.3.0") }),
    "pnpm",
    "not-installed",
  ],
  [
    "is installed off PATH",
    pinning("pnpm@10.1.0", { "/me/.local/share/pnpm/pnpm": {} }),
    "pnpm",
    "off-path",
  ],
  ["is not the name", pinning("pnpm@10.1.0"), "yarn", "not-installed"],
  ["is unknown", pinning("evil@1.0.0"), "evil", "not-installed"],
  ...["pnpm@https://a:b@c.test/d.tgz", "pnpm@10.1.0; id", ["pnpm@10.1.0"]].map((
    field,
  ) => [
    `is ${JSON.stringify(field)}`,
    pinning(field),
    "pnpm",
    "not-installed",
  ]),
  [
    "is named where any user can write",
    pinning("pnpm@10.1.0", { "/work": { directory: true, mode: 0o777 } }),
    "pnpm",
    "not-installed",
  ],
]);

explained.table("a package manager on Windows", explained.WINDOWS, [[
  "is asked for as spawn needs it",
  {
    files: {
      "C:\\work\\package.json": manifest("pnpm@10.1.0"),
      "C:\\path\\npm.cmd": {},
    },
    options: { rules: "spawn" },
  },
  "pnpm.cmd",
  "missing-dependency",
  /\| npm install --global pnpm@10\.1\.0$/,
]]);

explained.table("another wrapper", explained.POSIX, [[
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

explained.table("pnpm's launcher", explained.WINDOWS, [[
  "is two lines for a binary",
  batch("@SETLOCAL DisableDelayedExpansion", '@"%~dp0\\..\\p\\x.exe"   %*'),
  "x",
  "stale-launcher",
  /for C:\\p\\x\.exe, which/,
]]);

explained.table("another batch file", explained.WINDOWS, [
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

explained.table("npm's launcher below a ^", explained.WINDOWS, [
  ["fails", npmLauncher(), "x", "unquoted-path", /\^ in C:\\a\^b \| rename/],
  [
    "would fail in tool too",
    npmLauncher("spawn"),
    "x",
    "wrong-extension unquoted-path",
  ],
  ["by any name", npmLauncher("spawn"), "x.cmd", "needs-shell unquoted-path"],
]);
