// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import path from "node:path";
import process from "node:process";
import { test } from "node:test";
import * as api from "../../mod.ts";
import { counting } from "../support/counting.ts";
import { WINDOWS, withFiles } from "../support/machine.ts";
import { memoryHost } from "../support/table.ts";

const r = String.raw;
const host = memoryHost({
  cwd: "/cwd",
  env: { PATH: "/a:/b:/a/:/l" },
  files: {
    "/a/x": {},
    "/b/x": {},
    "/l": { link: "/b" },
    "/a/plain": { mode: 0o644 },
    "/b/plain": { link: "gone" },
    "/b/git-lfs": {},
    "/a/owned": { mode: 0o750, uid: 5, gid: 7 },
    "/cwd/x": {},
    "/cwd/node_modules/.bin/x": {},
  },
});

/** Calls a function and its sync twin, which must agree. */
async function both(name, ...args) {
  const answer = await api[name](...args);
  assert.deepEqual(api[`${name}Sync`](...args), answer);
  return answer;
}

test("whichAll gives each path once, and unique each file", async () => {
  assert.deepEqual(await both("whichAll", ["x", "x"], { host }), [
    "/a/x",
    "/b/x",
    "/l/x",
  ]);
  assert.deepEqual(await both("whichAll", "x", { host, unique: true }), [
    "/a/x",
    "/b/x",
  ]);
  assert.deepEqual(await both("whichAll", "x", { host, realPath: true }), [
    "/a/x",
    "/b/x",
  ]);
  assert.deepEqual(await both("whichAll", "absent", { host }), []);
});

test("matches names each source", async () => {
  const options = {
    host,
    path: "/gone:/b",
    implicitCwd: true,
    localBins: true,
  };
  const expected = [
    { path: "/cwd/x", source: { kind: "cwd" } },
    { path: "/cwd/node_modules/.bin/x", source: { kind: "local-bin" } },
    { path: "/b/x", source: { kind: "path", index: 1, entry: "/b" } },
    { path: "/a/x", source: { kind: "explicit" } },
  ];
  const found = [];
  for await (const match of api.matches(["x", "/a/x"], options)) {
    found.push(match);
  }
  assert.deepEqual(found, expected);
  assert.deepEqual([...api.matchesSync(["x", "/a/x"], options)], expected);
});

test("matches is lazy", async () => {
  for (const matches of [api.matches, api.matchesSync]) {
    const spy = counting(host);
    const found = matches("x", { host: spy.host, path: "/gone:/a:/b" });
    assert.equal(spy.calls.length, 0);
    assert.equal((await found.next()).value.path, "/a/x");
    assert.deepEqual(spy.calls.map(([, path]) => path), ["/gone/x", "/a/x"]);
  }
});

test("whichMany keeps the order asked", async () => {
  const found = await both("whichMany", new Set(["__proto__", "x", "./x"]), {
    host,
  });
  assert.deepEqual([...found], [["__proto__", undefined], ["x", "/a/x"], [
    "./x",
    "/cwd/x",
  ]]);
});

test("whichOrThrow names the near misses", async () => {
  assert.equal(await both("whichOrThrow", "x", { host }), "/a/x");
  const expected = (error) => {
    assert.ok(error instanceof api.WhichError && error instanceof Error);
    assert.deepEqual([error.name, error.code, error.command], [
      "WhichError",
      "ENOENT",
      "plain",
    ]);
    assert.deepEqual(error.nearMisses.map((it) => it.verdict), [
      "not-executable",
      "dangling-link",
      "dangling-link",
    ]);
    assert.match(
      error.message,
      /"plain".*\/a\/plain is not executable; \/b\/plain is a dangling link to gone/,
    );
    return true;
  };
  assert.throws(() => api.whichOrThrowSync("plain", { host }), expected);
  await assert.rejects(api.whichOrThrow("plain", { host }), expected);
  assert.throws(() => api.whichOrThrowSync(["a\n\x1b", "b"], { host }), {
    message: /"a\\x0a\\x1b" or "b"/,
  });
  assert.equal(new Error("other") instanceof api.WhichError, false);
  assert.equal(
    new api.WhichError("x") instanceof class extends api.WhichError {},
    false,
  );
});

test("listCommands gives each command once, with what it shadows", async () => {
  assert.deepEqual(await both("listCommands", { host, unique: true }), [
    { name: "git-lfs", path: "/b/git-lfs", shadowed: [] },
    { name: "owned", path: "/a/owned", shadowed: [] },
    { name: "x", path: "/a/x", shadowed: ["/b/x"] },
  ]);
  const names = async (pattern) =>
    (await both("listCommands", { host, pattern })).map((it) => it.name);
  assert.deepEqual(await names("git-*"), ["git-lfs"]);
  assert.deepEqual(await names(/^[a-z]/g), ["git-lfs", "owned", "x"]);
});

test("listCommands on Windows drops the extension", async () => {
  const host = memoryHost({
    platform: "windows",
    files: [
      r`C:\a\Npm.cmd`,
      r`C:\a\npm`,
      r`C:\a\notes.txt`,
      r`C:\b\npm.EXE`,
      r`C:\p\app.exe`,
    ],
    appPaths: { HKLM: { "app.exe": r`C:\p\app.exe` } },
  });
  assert.deepEqual(
    await both("listCommands", {
      host,
      path: r`C:\a;C:\b`,
      pattern: "[AN]*",
    }),
    [
      { name: "Npm", path: r`C:\a\Npm.cmd`, shadowed: [r`C:\b\npm.EXE`] },
    ],
  );
});

test("isExecutable judges exactly one file, for us or another user", async () => {
  const windows = memoryHost({
    platform: "windows",
    files: [r`C:\x.exe`, r`C:\x.txt`],
  });
  for (
    const [file, options, expected] of [
      ["x", {}, true],
      ["git-lfs", {}, false],
      ["/a", {}, false],
      ["/a/plain", { uid: 0 }, false],
      ["/a/owned", { uid: 5 }, true],
      ["/a/owned", { uid: 9 }, false],
      ["/a/owned", { uid: 9, gid: 7 }, true],
      ["/a/owned", { uid: 9, gid: 1, groups: [7] }, true],
      ["x.exe", { host: windows }, true],
      ["x", { host: windows }, false],
      ["x.txt", { host: windows }, false],
      ["x.txt", { host: windows, pathExt: "txt" }, true],
    ]
  ) {
    assert.equal(
      await both("isExecutable", file, { host, ...options }),
      expected,
      file,
    );
  }
});

test("the questions that touch no file answer for any platform", () => {
  assert.deepEqual(api.searchPath({ host, implicitCwd: true }), [
    "/cwd",
    "/a",
    "/b",
    "/l",
  ]);
  assert.deepEqual(api.searchPath({ host, cwd: "sub", path: "." }), [
    "/cwd/sub",
  ]);
  assert.deepEqual(
    api.searchPath({ host, rules: "cmd", path: r`C:\A;c:/a/;rel` }),
    [r`C:\A`],
  );
  assert.deepEqual(
    api.candidateNames("x.bat", {
      rules: "spawn",
      host: memoryHost({ platform: "windows" }),
    }),
    [
      "x.bat",
      "x.bat.com",
      "x.bat.exe",
    ],
  );
  assert.deepEqual(api.candidateNames("./x", { rules: "cygwin" }), [
    "./x",
    "./x.exe",
    "./x.bat",
  ]);
  assert.deepEqual(
    ["cmd", "posix"].map((rules) => api.isPathLike("c:x", { rules })),
    [true, false],
  );
});

test("bad input is a TypeError that names it, and async calls reject", async () => {
  for (
    const [name, args, message] of [
      ["which", [1], /command name must be a string.*got 1/],
      ["whichAll", [["a", null]], /command name/],
      ["whichOrThrow", [undefined], /command name/],
      ["whichMany", ["abc"], /command names must be a list/],
      ["isExecutable", [{}], /path must be a string/],
      ["isExecutable", ["x", { uid: -1 }], /"uid"/],
      ["listCommands", [{ pattern: 1 }], /"pattern"/],
      ["which", ["x", null], /options must be an object/],
      ["which", ["x", { nothrow: true }], /Unknown option "nothrow"/],
      ["which", ["x", { rules: "zsh" }], /"rules" must be one of posix/],
      ["which", ["x", { host, rules: "cmd" }], /needs a windows host/],
      ...[
        "path",
        "pathExt",
        "env",
        "cwd",
        "safe",
        "exclude",
        "host",
        "signal",
        "realPath",
      ].map((
        option,
      ) => [
        "which",
        ["x", { [option]: 1 }],
        new RegExp(`"${option}" must be`),
      ]),
    ]
  ) {
    assert.throws(() => api[`${name}Sync`](...args), {
      name: "TypeError",
      message,
    });
    await assert.rejects(api[name](...args), { name: "TypeError", message });
  }
  await assert.rejects(api.matches(1).next(), TypeError);
  await assert.rejects(api.createResolver().which("x", 1), TypeError);
  assert.throws(() => api.createResolver({ cache: "yes" }), /"cache"/);
});

test("a huge search path is a RangeError that states the limit", async () => {
  for (
    const [path, message] of [["x".repeat(2 ** 20 + 1), /1 MiB/], [
      ":".repeat(65_536),
      /65,536/,
    ]]
  ) {
    assert.throws(() => api.whichSync("x", { host, path }), {
      name: "RangeError",
      message,
    });
    await assert.rejects(api.which("x", { host, path }), RangeError);
  }
  const largest = [...Array.from({ length: 65_535 }, (_, i) => `/${i}`), "/a"];
  assert.equal(await both("which", "x", { host, path: largest }), "/a/x");
});

test("the process's PATH is read at each call, and never changed", () => {
  const file = WINDOWS ? "only-here.cmd" : "only-here";
  return withFiles({ [file]: {} }, async (folder) => {
    const [before, cwd] = [process.env.PATH, process.cwd()];
    assert.equal(
      await both("which", "only-here", { env: { PATH: "." }, cwd: folder }),
      path.join(folder, file),
    );
    assert.deepEqual([process.env.PATH, process.cwd()], [before, cwd]);
    assert.equal(api.whichSync("only-here"), undefined);
    process.env.PATH = folder;
    try {
      assert.equal(api.whichSync("only-here"), path.join(folder, file));
    } finally {
      process.env.PATH = before;
    }
  });
});
