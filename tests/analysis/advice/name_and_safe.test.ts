// @ts-nocheck: tests have no types
// Two causes that `explain` and `tool` share: the option `safe`, and a name that starts with an assignment.
import assert from "node:assert/strict";
import { test } from "node:test";
import { explainSync } from "../../../src/diagnose/mod.ts";
import { findTool } from "../../../src/run/find_tool.ts";
import { counting } from "../../support/counting.ts";
import { POSIX, table, WINDOWS } from "../../support/explain_table.ts";
import { memoryHost } from "../../support/table.ts";

const safe = { safe: true };
const inEntry = (PATH, file, options = safe) => ({
  env: { PATH },
  files: [file],
  options,
});

table("with safe", POSIX, [
  [
    "a program in node_modules/.bin is passed over",
    inEntry("/path:node_modules/.bin", "/work/app/node_modules/.bin/x"),
    "x",
    "skipped-by-safe",
    [
      /^\/work\/app\/node_modules\/\.bin\/x was skipped, because the relative PATH entry node_modules\/\.bin depends on the current directory \| if you trust/,
      { hint: /^in code, pass localBins: true$/ },
    ],
  ],
  [
    "one in an empty entry is skipped without it too",
    inEntry("/path:", "/work/app/x"),
    "x",
    "needs-dot-slash",
  ],
  [
    "another install is named too",
    {
      env: { PATH: "bin" },
      files: ["/work/app/bin/x", "/me/.cargo/bin/x"],
      options: safe,
    },
    "x",
    "skipped-by-safe off-path",
  ],
  [
    "a relative entry without the program is no cause",
    inEntry("bin", "/work/app/bin/other"),
    "x",
    "not-installed",
  ],
  [
    "nor is the current directory, if PATH lacks it",
    inEntry("/path", "/work/app/x"),
    "x",
    "needs-dot-slash",
  ],
  [
    "nor is a node_modules/.bin that PATH lacks",
    inEntry("/path", "/work/app/node_modules/.bin/x"),
    "x",
    "off-path",
  ],
  ["a hit needs no cause", inEntry("/path:bin", "/path/x"), "x", ""],
]);

table("without safe", POSIX, [
  [
    "a relative entry is searched, with a note",
    inEntry("bin", "/work/app/bin/x", {}),
    "x",
    "relative-match",
    /^\/work\/app\/bin\/x is found through the relative PATH entry bin, /,
  ],
  [
    "a match in an absolute entry has no note",
    inEntry("bin:/path", "/path/x", {}),
    "x",
    "",
  ],
  [
    "nor has a match in an empty entry, for a launcher that searches it",
    inEntry(":", "/work/app/x", { rules: "posix" }),
    "x",
    "",
  ],
]);

table("with safe on Windows", WINDOWS, [[
  "a batch file in a relative entry is passed over",
  {
    env: { Path: ".\\node_modules\\.bin" },
    files: ["C:\\work\\node_modules\\.bin\\x.cmd"],
    options: safe,
  },
  "x",
  "skipped-by-safe",
  { hint: /localBins/ },
]]);

table("with safe on Windows", WINDOWS, [[
  "a file in the current directory does not hide that",
  {
    env: { Path: "bin" },
    files: ["C:\\work\\x.exe", "C:\\work\\bin\\x.exe"],
    options: safe,
  },
  "x",
  "needs-dot-slash skipped-by-safe",
]]);

test("safe makes explain read the registry no more often", () => {
  function registryReads(options) {
    const { host, calls } = counting(memoryHost(WINDOWS));
    explainSync("x", { host, ...options });
    return calls.filter(([, hive]) => /^HK/.test(hive)).length;
  }
  assert.ok(registryReads({}) > 0);
  assert.equal(registryReads(safe), registryReads({}));
});

const ASSIGNS =
  /^the name starts with an assignment to NODE_ENV, which only a POSIX shell understands \| set NODE_ENV with the option env,/;

for (const machine of [POSIX, WINDOWS]) {
  table(
    `an assignment on ${machine.platform ?? "posix"}`,
    machine,
    [
      "NODE_ENV=production node b.js",
      "NODE_ENV=production",
      " NODE_ENV=/a/b node",
    ].map((
      name,
    ) => [`is the cause in ${name}`, {}, name, "malformed-name", ASSIGNS]),
  );
}

table("no assignment", POSIX, [
  [
    "follows a command",
    { files: ["/path/make"] },
    "make CC=gcc",
    "name-has-arguments",
  ],
  ["is in a path", {}, "./a=b", "not-installed"],
  ["starts a path", {}, "arch=x64/tool", "not-installed"],
  ["is a program's name", { files: ["/path/a=b"] }, "a=b", ""],
  ["starts with one", { files: ["/path/a=b"] }, "a=b c", "name-has-arguments"],
]);

test("tool gives these causes too", () => {
  const fails = (machine, name, message) =>
    assert.throws(() => findTool(name, { host: memoryHost(machine) }), {
      name: "WhichError",
      message,
    });
  const inBin = { ...POSIX, env: { PATH: "bin" }, files: ["/work/app/bin/x"] };
  fails(
    inBin,
    "x",
    /: \/work\/app\/bin\/x was skipped, .*absolute$/,
  );
  fails(inBin, "other", /there is no other on PATH/);
  fails(POSIX, "A=1 node", /: the name starts with an assignment to A,/);
  fails(
    { ...WINDOWS, files: ["C:\\work\\x.exe"] },
    "x",
    /: C:\\work\\x\.exe is in the current directory, which is not searched/,
  );
  assert.equal(
    findTool("x", { host: memoryHost(inBin), safe: false }).path,
    "/work/app/bin/x",
  );
});
