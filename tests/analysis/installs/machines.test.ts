// @ts-nocheck: tests have no types
// What installers leave on real machines, on the in-memory host.
import assert from "node:assert/strict";
import { test } from "node:test";
import { explainSync } from "../../../src/diagnose/mod.ts";
import { locateAllSync } from "../../../src/locate/mod.ts";
import { memoryHost } from "../../support/table.ts";
import { hostOf, POSIX, table, WINDOWS } from "../../support/locate_table.ts";

const MAC = {
  env: { PATH: "/usr/bin", HOME: "/me" },
  machine: { system: "darwin", cpu: "arm64" },
};
const text = (...lines) => ({ content: lines.join("\n") + "\n" });
const programs = (...paths) => Object.fromEntries(paths.map((it) => [it, {}]));
const BREW = "/opt/homebrew/bin";
const TOOLS = "/Library/Developer/CommandLineTools";
const XCODE = "/Applications/Xcode 26.app";
const BETA = "/Applications/Xcode-beta.app/Contents/Developer/usr/bin/git";

/** The stub is on PATH, and a real program in Homebrew. */
function stubRow(reason, name, isStub, { files, env } = {}) {
  const order = [
    `/usr/bin/${name} path`,
    `${BREW}/${name} homebrew ${BREW}:/usr/bin`,
  ];
  return [
    reason,
    {
      env,
      files: { ...programs(`/usr/bin/${name}`, `${BREW}/${name}`), ...files },
    },
    name,
    ...isStub ? order.reverse() : order,
  ];
}

const ETC_PATHS = {
  "/etc/paths": text("/usr/local/bin", "/usr/bin"),
  "/etc/paths.d/dotnet": {
    content: "/usr/local/share/dotnet\r\n~/.dotnet/tools",
  },
  "/etc/paths.d/TeX": text("/Library/TeX/texbin", "", "relative", "/open"),
  "/etc/paths.d/folder": { directory: true },
  "/open": { directory: true, mode: 0o777 },
};
const SAVED =
  "saved-path /usr/local/bin:/usr/bin:/Library/TeX/texbin:/usr/local/share/dotnet";

table(MAC, [
  ...["git", "python3", "make", "cc", "java", "javac"].map((name) =>
    stubRow(`Apple's stub of ${name} comes last`, name, true)
  ),
  stubRow("curl in /usr/bin is no stub", "curl", false),
  ...[TOOLS, "/Applications/Xcode.app/Contents/Developer"].map((root) =>
    stubRow(`git is real with ${root}`, "git", false, {
      files: programs(`${root}/usr/bin/git`),
    })
  ),
  stubRow("but not with what an upgrade leaves of the tools", "git", true, {
    files: programs(`${TOOLS}/usr/share/x`),
  }),
  ...["/var/db/xcode_select_link", "/var/select/developer_dir"].flatMap((
    link,
  ) => [
    stubRow(`git is real with what ${link} selects`, "git", false, {
      files: { [link]: { link: "/dev-dir" }, "/dev-dir/usr/bin/git": {} },
    }),
    stubRow(`git is a stub if ${link} dangles`, "git", true, {
      files: { [link]: { link: "/dev-dir" } },
    }),
    stubRow(`but not with the tools beside a dangling ${link}`, "git", false, {
      files: { [link]: { link: "/dev-dir" }, [`${TOOLS}/usr/bin/git`]: {} },
    }),
    stubRow(
      `xcodebuild is a stub if ${link} selects the tools`,
      "xcodebuild",
      true,
      {
        files: {
          [link]: { link: TOOLS },
          ...programs(`${TOOLS}/usr/bin/git`, BETA),
        },
      },
    ),
  ]),
  ...["git", "xcodebuild"].map((name) =>
    stubRow(`${name} is real with Xcode-beta.app`, name, false, {
      files: programs(BETA),
    })
  ),
  stubRow("xcodebuild is real with Xcode and the tools", "xcodebuild", false, {
    files: programs(BETA, `${TOOLS}/usr/bin/git`),
  }),
  stubRow("xcodebuild is a stub with the tools alone", "xcodebuild", true, {
    files: programs(`${TOOLS}/usr/bin/git`),
  }),
  stubRow("git is real with DEVELOPER_DIR", "git", false, {
    env: { DEVELOPER_DIR: XCODE },
    files: programs(`${XCODE}/Contents/Developer/usr/bin/git`),
  }),
  stubRow("the developer tools hold no JDK", "java", true, {
    env: { JAVA_HOME: "/usr" },
    files: programs(
      `${TOOLS}/usr/bin/git`,
      "/Library/Java/JavaVirtualMachines/.DS_Store",
    ),
  }),
  ...["", "/me"].map((root) =>
    stubRow(`java is real with a JDK in ${root}/Library`, "java", false, {
      files: programs(
        `${root}/Library/Java/JavaVirtualMachines/21.jdk/Contents/Home/bin/java`,
      ),
    })
  ),
  [
    ...stubRow("java is real with JAVA_HOME", "java", false, {
      env: { JAVA_HOME: "/jdk" },
      files: programs("/jdk/bin/java"),
    }),
    "/jdk/bin/java java /jdk/bin:/usr/bin",
  ],
  [
    "a link to a stub comes after every name's matches",
    {
      files: {
        "/me/bin/python": { link: "/usr/bin/python3" },
        ...programs("/usr/bin/python3", "/sbin/pypy"),
      },
    },
    ["python", "pypy"],
    "/sbin/pypy system /sbin:/usr/bin",
    "/me/bin/python user /me/bin:/usr/bin",
  ],
  [
    "a script gets a real interpreter in place of a stub",
    {
      files: {
        ...programs("/usr/bin/env", "/usr/bin/python3", `${BREW}/python3`),
        "/usr/bin/x": text("#!/usr/bin/env python3"),
      },
    },
    "x",
    `/usr/bin/x path ${BREW}:/usr/bin`,
  ],
  ...["/usr/bin/env python3", "/usr/bin/python3"].map((line) => [
    `a script comes last if #!${line} is a stub`,
    {
      files: {
        ...programs("/usr/bin/env", "/usr/bin/python3", "/sbin/x"),
        "/usr/bin/x": text(`#!${line}`),
      },
    },
    "x",
    "/sbin/x system /sbin:/usr/bin",
    "/usr/bin/x path",
  ]),

  [
    "/etc/paths.d is read, but for what is relative or unsafe",
    {
      files: {
        ...ETC_PATHS,
        ...programs(
          "/open/x",
          "/relative/x",
          "/usr/local/share/dotnet/x",
          "/Library/TeX/texbin/x",
          "/me/.dotnet/x",
        ),
      },
    },
    "x",
    `/Library/TeX/texbin/x ${SAVED}`,
    `/usr/local/share/dotnet/x ${SAVED}`,
    "/me/.dotnet/x dotnet /me/.dotnet:/usr/bin",
  ],
  [
    "so is /etc/paths",
    { files: { "/etc/paths": text("/own"), "/own/x": {} } },
    "x",
    "/own/x saved-path /own:/usr/bin",
  ],
  [
    "a version manager's Node stays before that of /usr/local",
    {
      files: {
        ...ETC_PATHS,
        ...programs("/usr/local/bin/node", "/me/.volta/bin/node"),
      },
    },
    "node",
    "/me/.volta/bin/node volta /me/.volta/bin:/usr/bin",
    "/usr/local/bin/node system /usr/local/bin:/usr/bin",
  ],
  [
    "macOS splits the words after env",
    {
      files: {
        ...programs("/usr/bin/env", `${BREW}/node`),
        "/me/bin/x": text("#!/usr/bin/env node --no-warnings"),
      },
    },
    "x",
    `/me/bin/x user /me/bin:${BREW}:/usr/bin`,
  ],
  [
    "keg-only formulae come last, the newest first",
    {
      files: programs(
        "/opt/homebrew/opt/node@8/bin/node",
        "/opt/homebrew/opt/node@22/bin/node",
        "/usr/local/opt/node@20/bin/node",
        "/sbin/node",
      ),
    },
    "node",
    "/sbin/node system /sbin:/usr/bin",
    ...[
      "/opt/homebrew/opt/node@22",
      "/opt/homebrew/opt/node@8",
      "/usr/local/opt/node@20",
    ]
      .map((it) => `${it}/bin/node homebrew ${it}/bin:/usr/bin`),
  ],
]);

test("explain finds a program through /etc/paths.d, and does not advise a restart", () => {
  const host = hostOf(MAC, {
    files: { ...ETC_PATHS, "/Library/TeX/texbin/x": {} },
  });
  const [{ code, subject }] = explainSync("x", { host }).problems;
  assert.deepEqual([code, subject], ["off-path", "/Library/TeX/texbin/x"]);
});

const RUSTUP = {
  "/a/rustup": {},
  "/a/rust-analyzer": { link: "rustup" },
  "/me/.local/bin/rust-analyzer": {},
};
const [PROXY, COPY] = [
  "/a/rust-analyzer path",
  "/me/.local/bin/rust-analyzer pipx /me/.local/bin:/a:/b",
];
const NODE = "/me/.nvm/versions/node/v24.0.0/bin";
const SH = { "/bin/sh": {} };
const shim = text(
  "#!/bin/sh",
  'if [ -x "$basedir/node" ]; then exec "$basedir/node" x.js; fi',
  "exec node x.js",
  "# cmd-shim-target=/x.js",
);
const byName = text("#!/bin/sh", '  exec deno run x.ts "$@"');

const place = (owner, directory, env) => [
  `${directory} is a known place${env ? ` by ${Object.keys(env)}` : ""}`,
  { env, files: [`${directory}/x`, "/etc/profiles/per-user/other/bin/x"] },
  "x",
  `${directory}/x ${owner} ${directory}:/a:/b`,
];

table(POSIX, [
  [
    "Linux has no Apple stubs, and no /etc/paths",
    {
      env: { PATH: "/usr/bin" },
      files: {
        ...ETC_PATHS,
        ...programs("/usr/bin/git", "/sbin/git", "/Library/TeX/texbin/git"),
      },
    },
    "git",
    "/usr/bin/git path",
    "/sbin/git system /sbin:/usr/bin",
  ],
  ["Linux passes the words after env as one", {
    files: {
      ...programs("/usr/bin/env", `${BREW}/node`),
      "/a/x": text("#!/usr/bin/env node --no-warnings"),
    },
  }, "x"],

  [
    "rustup's proxy for what no toolchain has comes last",
    { files: { ...RUSTUP, "/me/.rustup/toolchains/stable/bin/cargo": {} } },
    "rust-analyzer",
    COPY,
    PROXY,
  ],
  [
    "it is real if one has it",
    {
      env: { RUSTUP_HOME: "/r" },
      files: { ...RUSTUP, "/r/toolchains/nightly/bin/rust-analyzer": {} },
    },
    "rust-analyzer",
    PROXY,
    COPY,
  ],
  [
    "rustup itself is no proxy",
    { files: { ...RUSTUP, "/sbin/rustup": {} } },
    "rustup",
    "/a/rustup path",
    "/sbin/rustup system /sbin:/a:/b",
  ],

  [
    "a package manager's launcher gets its node",
    { files: { ...SH, "/a/x": shim, [`${NODE}/node`]: {} } },
    "x",
    `/a/x path ${NODE}:/a:/b`,
  ],
  [
    "it needs nothing with a node on PATH",
    { files: { ...SH, "/a/x": shim, "/b/node": {} } },
    "x",
    "/a/x path",
  ],
  [
    "nor with one beside it",
    { files: { ...SH, "/c/x": shim, "/c/node": {} } },
    "/c/x",
    "/c/x explicit",
  ],
  ["it is skipped if there is none", { files: { ...SH, "/a/x": shim } }, "x"],
  [
    "another launcher gets the interpreter that it names",
    { files: { ...SH, "/a/x": byName, "/me/.deno/bin/deno": {} } },
    "x",
    "/a/x path /me/.deno/bin:/a:/b",
  ],
  [
    "and is trusted if there is none",
    { files: { ...SH, "/a/x": byName } },
    "x",
    "/a/x path",
  ],
  [
    "a launcher that sets PATH is left to it",
    {
      files: {
        ...SH,
        "/a/x": text("#!/bin/sh", "PATH=/n", "exec node x.js"),
        [`${NODE}/node`]: {},
      },
    },
    "x",
    "/a/x path",
  ],

  place("nix", "/etc/profiles/per-user/ann/bin", { USER: "ann" }),
  place("nix", "/etc/profiles/per-user/ann/bin", { LOGNAME: "ann" }),
  place("nix", "/etc/profiles/per-user/me/bin"),
  ["a user's name is no path", {
    env: { USER: "../../../c" },
    files: ["/c/bin/x"],
  }, "x"],
  place("conda", "/opt/anaconda3/bin"),
  place("user", "/me/bin"),
  place("orbstack", "/me/.orbstack/bin"),
  place("rancher-desktop", "/me/.rd/bin"),
  place("docker", "/Applications/Docker.app/Contents/Resources/bin"),
  place("nvm.fish", "/me/.local/share/nvm/v24.0.0/bin"),
  place("deno", "/d/bin", { DENO_INSTALL_ROOT: "/d/bin/" }),
  place("deno", "/cabin/bin", { DENO_INSTALL_ROOT: "/cabin" }),
]);

const NPM = "C:\\me\\AppData\\Roaming\\npm",
  NODEJS = "C:\\Program Files\\nodejs";
const CARGO = "C:\\me\\.cargo\\bin", LOCAL = "C:\\me\\.local\\bin";
const exe = (size) => ({ content: "MZqFpD".padEnd(size) });

table(WINDOWS, [
  ...[["python", "C:\\me\\AppData\\Local\\Python\\bin"], [
    "system",
    "C:\\Windows\\System32\\Wbem",
  ]].map(([owner, directory]) => [
    `${directory} is a known place`,
    { files: [`${directory}\\x.exe`] },
    "x",
    `${directory}\\x.exe ${owner} ${directory};C:\\a`,
  ]),
  ...['IF EXIST "%dp0%\\node.exe" (', '@IF EXIST "%~dp0\\node.exe" ('].map((
    line,
  ) => [
    `a launcher with ${line} gets its node`,
    {
      files: {
        [`${NPM}\\x.cmd`]: text(":find_dp0", line),
        [`${NODEJS}\\node.exe`]: {},
      },
    },
    "x",
    `${NPM}\\x.cmd npm ${NPM};${NODEJS};C:\\a`,
  ]),
  [
    "rustup's proxy is known by its size",
    {
      files: {
        [`${CARGO}\\rustup.exe`]: exe(9),
        [`${CARGO}\\rls.exe`]: exe(9),
        [`${LOCAL}\\rls.exe`]: exe(9),
      },
    },
    "rls",
    `${LOCAL}\\rls.exe pipx ${LOCAL};C:\\a`,
    `${CARGO}\\rls.exe cargo ${CARGO};C:\\a`,
  ],
]);

test("the files of /etc/paths.d go by their numbers, as in path_helper", () => {
  const names = ["9-a", "10-a", "10-b", "100", "a"];
  const files = Object.fromEntries(
    names.toReversed().flatMap((
      it,
    ) => [[`/etc/paths.d/${it}`, text(`/${it}`)], [`/${it}/x`, {}]]),
  );
  assert.deepEqual(
    locateAllSync("x", { host: memoryHost({ ...MAC, files }) }).map((it) =>
      it.path
    ),
    names.map((it) => `/${it}/x`),
  );
});
