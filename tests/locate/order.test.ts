// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import { test } from "node:test";
import {
  locate,
  locateAll,
  locateAllSync,
  locateSync,
} from "../../src/locate/mod.ts";
import { counting } from "../support/counting.ts";
import { hostOf, POSIX, table, WINDOWS } from "../support/locate_table.ts";

const dead = { content: "#!/gone\n" };
const onNode = { content: "#!/usr/bin/env node\n" };
const ENV = { "/usr/bin/env": {} };
const open = { directory: true, mode: 0o777 };

table(POSIX, [
  [
    "PATH, then the user's places, then the machine's",
    { files: ["/usr/sbin/x", "/me/.cargo/bin/x", "/b/x"] },
    "x",
    "/b/x path",
    "/me/.cargo/bin/x cargo /me/.cargo/bin:/a:/b",
    "/usr/sbin/x system /usr/sbin:/a:/b",
  ],
  [
    "each name goes through all sources before the next",
    { files: ["/a/y", "/sbin/x"] },
    ["x", "y"],
    "/sbin/x system /sbin:/a:/b",
    "/a/y path",
  ],
  ["a miss", {}, "x"],
  ["no name", {}, []],
  [
    "what cannot start is skipped",
    { files: { "/a/x": dead, "/b/x": { content: "" }, "/sbin/x": {} } },
    "x",
    "/sbin/x system /sbin:/a:/b",
  ],
  [
    "unless any file will do",
    { files: { "/a/x": dead }, options: { executable: false } },
    "x",
    "/a/x path",
  ],
  [
    "each file once",
    {
      files: {
        "/a/x": {},
        "/b": { link: "a" },
        "/sbin/x": { link: "/a/x" },
        "/a/y": { link: "x" },
      },
    },
    ["x", "y"],
    "/a/x path",
  ],
  ["a path is not searched for", { files: ["/work/bin/x", "/sbin/x"] }, [
    "bin/x",
    "./x",
  ], "/work/bin/x explicit"],
  [
    "exclude holds off PATH",
    {
      files: ["/sbin/x", "/bin/x"],
      options: { exclude: (it) => it === "/bin/x" },
    },
    "x",
    "/sbin/x system /sbin:/a:/b",
  ],
  [
    "realPath keeps the place's directory",
    {
      files: { "/sbin/x": { link: "/opt/x" }, "/opt/x": {} },
      options: { realPath: true },
    },
    "x",
    "/opt/x system /sbin:/a:/b",
  ],
  [
    "with no PATH the default is kept, less its dot",
    {
      env: { PATH: undefined },
      files: ["/snap/bin/x"],
      options: { rules: "bash" },
    },
    "x",
    "/snap/bin/x snap /snap/bin:/usr/local/bin:/usr/local/sbin:/usr/bin:/usr/sbin:/bin:/sbin",
  ],
  ["another host's login shell is not asked", {
    env: { SHELL: "/bin/bash" },
    options: { loginShell: true },
  }, "ls"],

  [
    "an interpreter beside a path",
    { files: { ...ENV, "/n/x": onNode, "/n/node": {} } },
    "/n/x",
    "/n/x explicit /n:/a:/b",
  ],
  [
    "an interpreter beside a link's target",
    {
      files: {
        ...ENV,
        "/a/x": { link: "/n/x" },
        "/n/x": onNode,
        "/n/node": {},
      },
    },
    "x",
    "/a/x path /n:/a:/b",
  ],
  [
    "an interpreter in another place",
    {
      files: {
        ...ENV,
        "/me/.npm-global/bin/x": onNode,
        "/me/.volta/bin/node": dead,
        "/opt/homebrew/bin/node": {},
      },
    },
    "x",
    "/me/.npm-global/bin/x npm /me/.npm-global/bin:/opt/homebrew/bin:/a:/b",
  ],
  [
    "on PATH, one that starts as it is goes first",
    { files: { ...ENV, "/a/x": onNode, "/b/x": {}, "/sbin/node": {} } },
    "x",
    "/b/x path",
    "/a/x path /sbin:/a:/b",
  ],
  [
    "the child does not inherit the option path",
    {
      files: { ...ENV, "/c/x": onNode, "/d/node": {} },
      options: { path: "/c:/d" },
    },
    "x",
    "/c/x path /d:/a:/b",
  ],
  ["no interpreter anywhere", { files: { ...ENV, "/a/x": onNode } }, "x"],

  ["safe by default", {
    env: { PATH: ".:bin" },
    files: ["/work/x", "/work/bin/x"],
  }, "x"],
  [
    "unless told otherwise",
    { env: { PATH: "." }, files: ["/work/x"], options: { safe: false } },
    "x",
    "/work/x path",
  ],
  ["nothing off PATH depends on the cwd", {
    env: { HOME: ".", GOBIN: "bin", CARGO_HOME: "" },
    files: ["/work/node_modules/.bin/x", "/work/.cargo/bin/x", "/work/bin/x"],
    options: { safe: false },
  }, "x"],
  [
    "PATH is the caller's, even if world-writable",
    { files: { "/a": open, "/a/x": {} } },
    "x",
    "/a/x path",
  ],
  ["not from a world-writable place", {
    files: { "/sbin": open, "/sbin/x": {} },
  }, "x"],
  ["nor a sticky one", {
    files: { "/sbin": { ...open, mode: 0o1777 }, "/sbin/x": {} },
  }, "x"],
  ["nor one below such a directory", {
    files: { "/me/.cargo": open, "/me/.cargo/bin/x": {} },
  }, "x"],
  ["nor through a link into one", {
    files: { "/tmp": open, "/tmp/x": {}, "/sbin/x": { link: "/tmp/x" } },
  }, "x"],
  ["nor a world-writable file", { files: { "/sbin/x": { mode: 0o777 } } }, "x"],
  ["nor with an interpreter from one", {
    files: {
      ...ENV,
      "/a/x": { link: "/n/x" },
      "/n": open,
      "/n/x": onNode,
      "/n/node": {},
    },
  }, "x"],
]);

for (
  const [reason, pattern, versions, settings, expected] of [
    [
      "the newest first",
      "/me/.nvm/versions/node/*/bin",
      "v9.11.2 v20.9.0 v20.10.0",
      {},
      "v20.10.0 v20.9.0 v9.11.2",
    ],
    [
      "nvm's default",
      "/me/.nvm/versions/node/*/bin",
      "v2.0.0 v20.1.0 v20.2.0 v22.0.0",
      { "/me/.nvm/alias/default": "20\n" },
      "v20.2.0 v22.0.0 v20.1.0 v2.0.0",
    ],
    [
      "a default is no prefix of digits",
      "/me/.nvm/versions/node/*/bin",
      "v2.0.0 v20.1.0",
      { "/me/.nvm/alias/default": "v2\r\n" },
      "v2.0.0 v20.1.0",
    ],
    ["nvm's aliases", "/me/.nvm/versions/node/*/bin", "v20.1.0 v22.0.0", {
      "/me/.nvm/alias/default": "lts/*",
      "/me/.nvm/alias/lts/*": "lts/iron",
      "/me/.nvm/alias/lts/iron": "v20.1.0",
    }, "v20.1.0 v22.0.0"],
    ["aliases in a ring", "/me/.nvm/versions/node/*/bin", "v20.1.0 v22.0.0", {
      "/me/.nvm/alias/default": "default",
    }, "v22.0.0 v20.1.0"],
    [
      "pyenv's defaults",
      "/me/.pyenv/versions/*/bin",
      "2.7.18 3.9.1 3.13.0 3.13.0rc1 pypy3.10-7.3.1",
      { "/me/.pyenv/version": "3.9.1\n2.7\n" },
      "3.9.1 2.7.18 3.13.0 3.13.0rc1 pypy3.10-7.3.1",
    ],
    ["asdf's default", "/me/.asdf/installs/ruby/*/bin", "3.1.0 3.2.0 3.3.0", {
      "/me/.tool-versions": "node 3.2.0\nruby 3.1.0 # 3.2.0\n",
    }, "3.1.0 3.3.0 3.2.0"],
  ]
) {
  test(`versions: ${reason}`, () => {
    const pathOf = (version) => `${pattern.replace("*", version)}/x`;
    const files = Object.fromEntries([
      ...versions.split(" ").map((it) => [pathOf(it), {}]),
      ...Object.entries(settings).map(([path, content]) => [path, { content }]),
    ]);
    assert.deepEqual(
      locateAllSync("x", { host: hostOf(POSIX, { files }) }).map((it) =>
        it.path
      ),
      expected.split(" ").map(pathOf),
    );
  });
}

const APPS = "C:\\me\\AppData\\Local\\Microsoft\\WindowsApps";
const PYTHONS = "C:\\me\\AppData\\Local\\Programs\\Python";
const REGISTRY = {
  savedEnvironment: {
    HKLM: { Path: "%M%;relative;C:\\a", M: "C:\\m" },
    HKCU: { Path: '"C:\\u;1"' },
  },
  appPaths: { HKLM: { "x.exe": "C:\\app\\x.exe" } },
  files: [
    "C:\\me\\go\\bin\\x.exe",
    "C:\\app\\x.exe",
    "C:\\u;1\\x.cmd",
    "C:\\m\\x.exe",
    "C:\\work\\x.exe",
    "C:\\work\\relative\\x.exe",
  ],
};
const SAVED = 'saved-path C:\\m;C:\\a;"C:\\u;1"';

table(WINDOWS, [
  [
    "the machine's PATH, the user's, App Paths, the places",
    REGISTRY,
    "x",
    `C:\\m\\x.exe ${SAVED}`,
    `C:\\u;1\\x.cmd ${SAVED}`,
    "C:\\app\\x.exe app-paths C:\\app;C:\\a",
    "C:\\me\\go\\bin\\x.exe go C:\\me\\go\\bin;C:\\a",
  ],
  [
    "each PATH has its own hive's value of a variable that is in both",
    {
      savedEnvironment: {
        HKLM: { Path: "%SDK%", SDK: "C:\\machine" },
        HKCU: { Path: "%SDK%", SDK: "C:\\user" },
      },
      files: ["C:\\machine\\x.exe", "C:\\user\\x.exe"],
    },
    "x",
    "C:\\machine\\x.exe saved-path C:\\machine;C:\\user;C:\\a",
    "C:\\user\\x.exe saved-path C:\\machine;C:\\user;C:\\a",
  ],
  ["App Paths can be turned off", {
    ...REGISTRY,
    files: ["C:\\app\\x.exe"],
    options: { appPaths: false },
  }, "x"],
  [
    "the next extension stands in for a broken file",
    { files: { "C:\\a\\x.exe": { content: "" }, "C:\\a\\x.cmd": {} } },
    "x",
    "C:\\a\\x.cmd path",
  ],
  [
    "the Store's stub comes after every name's matches",
    {
      env: { Path: APPS },
      files: [
        `${APPS}\\python3.exe`,
        `${PYTHONS}\\Python39\\python.exe`,
        `${PYTHONS}\\Python312\\python.exe`,
      ],
    },
    ["python3", "python"],
    `${PYTHONS}\\Python312\\python.exe python ${PYTHONS}\\Python312;${APPS}`,
    `${PYTHONS}\\Python39\\python.exe python ${PYTHONS}\\Python39;${APPS}`,
    `${APPS}\\python3.exe path`,
  ],
]);

test("a hit on PATH looks at nothing else, and a miss reads each source once", () => {
  const posix = counting(hostOf(POSIX, { files: ["/a/x"] }));
  locateSync("x", { host: posix.host });
  assert.deepEqual(
    [...new Set(posix.calls.map(([, path]) => path).filter(Boolean))],
    ["/a/x", "/proc/self/mountinfo"],
  );
  const { host, calls } = counting(
    hostOf(WINDOWS, { files: ["C:\\a\\x.exe"] }),
  );
  const registry = () =>
    calls.filter(([, hive]) => /^HK/.test(hive)).map((it) => it.join(" "));
  locateSync("x", { host });
  assert.deepEqual(registry(), []);
  locateSync(["y", "z"], { host });
  assert.deepEqual(registry(), [
    "savedEnvironmentSync HKLM",
    "savedEnvironmentSync HKCU",
    "appPathsSync HKCU",
    "appPathsSync HKLM",
  ]);
});

test("accept is asked in order, once for each entry, and no further than needed", async () => {
  const files = {
    "/a/x": {},
    "/b": { link: "a" },
    "/me/.cargo/bin/x": dead,
    "/me/.bun/bin/x": { link: "/a/x" },
    "/sbin/x": {},
  };
  const host = hostOf(POSIX, { files });
  const asked = [];
  const accept = ({ path, env }) => asked.push(`${path} ${env.PATH}`) === 2;
  assert.equal(locateSync("x", { host, accept }).path, "/me/.bun/bin/x");
  assert.deepEqual(asked.splice(0), [
    "/a/x /a:/b",
    "/me/.bun/bin/x /me/.bun/bin:/a:/b",
  ]);
  const all = await locateAll("x", {
    host,
    accept: (it) => Promise.resolve(accept(it)),
  });
  assert.deepEqual([all.map((it) => it.path), asked.length], [[
    "/me/.bun/bin/x",
  ], 3]);
  await assert.rejects(
    locate("x", { host, accept: () => Promise.reject(new Error("mine")) }),
    /mine/,
  );
  assert.throws(
    () => locateSync("x", { host, accept: () => Promise.reject(new Error()) }),
    { name: "TypeError", message: /"accept" returned a promise/ },
  );
});

test("bad input is a TypeError that names it", async () => {
  for (
    const [name, options, message] of [
      [1, {}, /command name/],
      ["x", { loginShell: "yes" }, /"loginShell" must be true or false/],
      ["x", { timeout: 0 }, /"timeout" must be/],
      ["x", { timeout: NaN }, /"timeout" must be/],
      ["x", { accept: true }, /"accept" must be a function/],
      ["x", { loginshell: true }, /Unknown option "loginshell"/],
    ]
  ) {
    const error = { name: "TypeError", message };
    for (const call of [locateSync, locateAllSync]) {
      assert.throws(() => call(name, options), error);
    }
    for (const call of [locate, locateAll]) {
      await assert.rejects(call(name, options), error);
    }
  }
});

test("a script's interpreter is looked for no further than env would", () => {
  const files = { ...ENV, "/a/x": onNode, "/a/node": {} };
  const { host, calls } = counting(hostOf(POSIX, { files }));
  assert.equal(locateSync("x", { host }).path, "/a/x");
  assert.deepEqual(calls.filter(([, path]) => path?.startsWith("/b")), []);
});
