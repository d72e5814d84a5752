// @ts-nocheck: tests have no types
// Where the `spawn` of Node, Bun and Deno differ.
import assert from "node:assert/strict";
import { test } from "node:test";
import { createResolver, whichAllSync, whichSync } from "../../../mod.ts";
import { table, WINDOWS } from "../../support/explain_table.ts";
import { lookupTable, memoryHost } from "../../support/table.ts";

const RUNTIMES = [undefined, "bun", "deno"];

/** Rows of the reason, the machine, the name, and the answers on Node, Bun and Deno. `-` is a miss. */
function byRuntime(title, defaults, rows) {
  const prefix = defaults.platform === "windows" ? "C:\\" : "/";
  const full = (path) =>
    path === "-" ? undefined : prefix + path.replaceAll("/", prefix.at(-1));
  RUNTIMES.forEach((runtime, i) =>
    lookupTable(
      `spawn on ${runtime ?? "node"}, ${title}`,
      { ...defaults, runtime, rules: "spawn" },
      rows.map(([reason, { files, ...setting }, name, answers]) => [
        reason,
        { ...setting, files: files.split(" ").map(full) },
        name,
        full(answers.split(" ")[i]),
      ]),
    )
  );
}

const env = {
  PATH: "C:\\a;C:\\b",
  PATHEXT: ".COM;.EXE;.BAT;.CMD",
  USERPROFILE: "C:\\me",
};
const child = (PATH, more) => ({ env: { ...env, PATH, ...more } });

byRuntime("Windows", { platform: "windows", cwd: "C:\\cwd", env }, [
  ["a shim", { files: "a/npx a/npx.cmd" }, "npx", "- a/npx.cmd a/npx.cmd"],
  ["the cwd", { files: "cwd/x.exe" }, "x", "cwd/x.exe cwd/x.exe -"],
  [
    "a .cmd before an .exe",
    { files: "a/x.cmd b/x.exe" },
    "x",
    "b/x.exe a/x.cmd a/x.cmd",
  ],
  [
    "a .com before an .exe",
    { files: "a/x.com b/x.exe" },
    "x",
    "a/x.com b/x.exe a/x.com",
  ],
  [
    "a .com in the cwd",
    { files: "cwd/x.com b/x.com" },
    "x",
    "cwd/x.com b/x.com b/x.com",
  ],
  [
    "Bun leaves a batch file to cmd.exe",
    { files: "a/x.cmd a/x.bat" },
    "x",
    "- a/x.bat a/x.bat",
  ],
  [
    "only cmd.exe reads the child's PATHEXT",
    { files: "a/x.cmd", options: child("C:\\a", { PATHEXT: ".EXE" }) },
    "x",
    "- - a/x.cmd",
  ],
  [
    "a dot in the name",
    { files: "a/py3.11 b/py3.11.exe" },
    "py3.11",
    "a/py3.11 b/py3.11.exe a/py3.11",
  ],
  ["a path with \\", { files: "a/x.cmd" }, "..\\a\\x", "- a/x.cmd -"],
  ["a path with /", { files: "a/x.cmd" }, "../a/x", "- - -"],
  [
    "a quoted entry",
    { files: "a/x.exe", options: child('"C:\\a"') },
    "x",
    "a/x.exe - a/x.exe",
  ],
  [
    "~ is the parent's home",
    { files: "me/x.exe", options: child("~", { USERPROFILE: "C:\\a" }) },
    "x",
    "- - me/x.exe",
  ],
  [
    "an `env` with no PATH",
    { files: "a/x.cmd b/x.exe", options: { env: {} } },
    "x",
    "b/x.exe b/x.exe a/x.cmd",
  ],
  [
    "a relative entry, with another cwd",
    {
      files: "app/bin/x.exe b/x.exe",
      options: { ...child("bin;C:\\b"), cwd: "C:\\app" },
    },
    "x",
    "app/bin/x.exe b/x.exe b/x.exe",
  ],
]);

const inApp = (PATH) => ({ env: { PATH }, cwd: "/app" });

byRuntime("POSIX", { cwd: "/cwd", env: { PATH: "/a:/b", HOME: "/me" } }, [
  [
    "an empty entry",
    { files: "cwd/x a/x", path: ":/a" },
    "x",
    "cwd/x a/x cwd/x",
  ],
  [
    "an empty PATH",
    { files: "cwd/x bin/x", path: "" },
    "x",
    "cwd/x bin/x cwd/x",
  ],
  [
    "an `env` with no PATH",
    { files: "a/x bin/x usr/bin/x", options: { env: {} } },
    "x",
    "bin/x usr/bin/x a/x",
  ],
  ["~", { files: "me/bin/x", path: "~/bin" }, "x", "- - me/bin/x"],
  [".. after a missing directory", { files: "a/x" }, "/gone/../a/x", "- - a/x"],
  [
    "a relative entry that the parent's cwd lacks",
    { files: "app/bin/x b/x", options: inApp("bin:/b") },
    "x",
    "app/bin/x app/bin/x b/x",
  ],
  [
    "one that only the parent's cwd has",
    { files: "cwd/bin/x b/x", options: inApp("bin:/b") },
    "x",
    "b/x b/x -",
  ],
  [
    "one that both have",
    { files: "cwd/bin/x app/bin/x", options: inApp("bin") },
    "x",
    "app/bin/x app/bin/x app/bin/x",
  ],
]);

lookupTable("spawn on Bun goes by the owner's x bit", {
  runtime: "bun",
  rules: "spawn",
  user: { uid: 9 },
  path: "/a:/b",
}, [
  [
    "it passes over a file without",
    { files: { "/a/x": { mode: 0o655 }, "/b/x": {} } },
    "x",
    "/b/x",
  ],
  [
    "unless that is named",
    { files: { "/a/x": { mode: 0o655 } } },
    "/a/x",
    "/a/x",
  ],
  [
    "it stops at one that only the owner may run",
    { files: { "/a/x": { mode: 0o744, uid: 0 }, "/b/x": {} } },
    "x",
    undefined,
  ],
  [
    "but not on macOS",
    {
      machine: { system: "darwin", cpu: "arm64" },
      files: { "/a/x": { mode: 0o744, uid: 0 }, "/b/x": {} },
    },
    "x",
    "/b/x",
  ],
]);

test("on Bun, a resolver and whichAll go on to a .com too", () => {
  const files = ["C:\\a\\x.com", "C:\\b\\x.exe", "C:\\a\\y.com"];
  const host = memoryHost({ platform: "windows", runtime: "bun", env, files });
  const options = { host, rules: "spawn" };
  assert.deepEqual(whichAllSync("x", options), [files[1], files[0]]);
  const resolver = createResolver({ ...options, cache: true });
  const answers = ["y", "y"].map((name) => resolver.whichSync(name));
  assert.deepEqual(answers, [files[2], files[2]]);
});

test("on Deno, a cached PATH follows the parent's cwd", () => {
  let cwd = "/app";
  const base = memoryHost({ runtime: "deno", files: ["/app/bin/x"] });
  const host = { ...base, cwd: () => cwd };
  const options = { host, rules: "spawn", ...inApp("bin") };
  assert.equal(whichSync("x", options), "/app/bin/x");
  cwd = "/";
  assert.equal(whichSync("x", options), undefined);
});

const spawn = { rules: "spawn" };
const npx = (runtime, options) => ({
  runtime,
  options,
  files: ["C:\\path\\npx.cmd"],
  env: { PATHEXT: ".EXE;.CMD" },
});

table("explain knows each runtime's spawn", WINDOWS, [
  ["Bun starts a shim", npx("bun", spawn), "npx", ""],
  [
    "and one off PATH is found",
    { ...npx("bun", spawn), files: ["C:\\me\\.cargo\\bin\\npx.cmd"] },
    "npx",
    "off-path",
  ],
  ["so it needs no note", npx("bun"), "npx", ""],
  [
    "Bun refuses its full name",
    npx("bun", spawn),
    "npx.cmd",
    "needs-shell",
    /Bun's spawn refuses with EINVAL/,
  ],
  [
    "and that is noted",
    npx("bun"),
    "npx.cmd",
    "not-for-spawn",
    /Bun's spawn will not start it \|/,
  ],
  ["Deno takes its full name", npx("deno", spawn), "npx.cmd", ""],
  [
    "Deno adds no .cmd to a path",
    npx("deno", spawn),
    "C:\\path\\npx",
    "wrong-extension",
    /Deno's spawn does not add that to this name \| .*tool\(\)/,
  ],
  [
    "Deno passes over the cwd",
    { ...npx("deno", { rules: "cmd" }), files: ["C:\\work\\npx.cmd"] },
    "npx",
    "not-for-spawn",
    /Deno's spawn will not start it/,
  ],
]);
