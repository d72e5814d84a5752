// @ts-nocheck: tests have no types
// States of a machine in which the usual cause or fix would be wrong, each beside one in which it is right.
import assert from "node:assert/strict";
import { test } from "node:test";
import { auditPathSync, explainSync } from "../../../src/diagnose/mod.ts";
import { locateOrThrowSync } from "../../../src/locate/mod.ts";
import { POSIX, table, WINDOWS } from "../../support/explain_table.ts";
import { memoryHost } from "../../support/table.ts";

const ABSENT = "not-installed";

const withNvm = (link, NVM_SYMLINK = "C:\\nodejs") => ({
  env: { NVM_HOME: "C:\\nvm", NVM_SYMLINK },
  files: {
    "C:\\nvm\\v22.1.0\\x.exe": {},
    "C:\\other": { directory: true },
    ...link && { "C:\\nodejs": link },
  },
});
const USE =
  /not on PATH \| in a terminal, load nvm and switch with: nvm use 22\.1\.0$/;

table("NVM_SYMLINK", WINDOWS, [
  [
    "names a real directory",
    withNvm({ directory: true }),
    "x",
    "off-path",
    /since NVM_SYMLINK names C:\\nodejs, which is not a link \| rename .*; then .* nvm use 22\.1\.0$/,
  ],
  ["names a link", withNvm({ link: "C:\\other" }), "x", "off-path", USE],
  [
    "names a link, with a backslash at its end",
    withNvm({ link: "C:\\other" }, "C:\\nodejs\\"),
    "x",
    "off-path",
    USE,
  ],
  ["names nothing yet", withNvm(), "x", "off-path", USE],
]);

test("a host is not asked about a relative NVM_SYMLINK", () => {
  const machine = memoryHost({ ...WINDOWS, ...withNvm(undefined, "nodejs") });
  const asked = [];
  const inspectSync = (path) => (asked.push(path), machine.inspectSync(path));
  const { problems } = explainSync("x", { host: { ...machine, inspectSync } });
  assert.match(problems[0].fix, /^in a terminal, load nvm/);
  assert.ok(!asked.includes("nodejs"));
});

const VENV = { "/work/app/.venv/pyvenv.cfg": {} }, BIN = "/work/app/.venv/bin";
const RECREATE = /\| delete its virtualenv, create it again/;
const inVenv = (files) => ({
  env: { PATH: BIN },
  files: { ...VENV, ...files },
});

table("a virtualenv", POSIX, [
  [
    "has lost the Python that it was made from",
    inVenv({ [`${BIN}/python3`]: { link: "/gone/python3" } }),
    "python3",
    "dangling-link",
    RECREATE,
  ],
  [
    "holds a link to another program",
    inVenv({ [`${BIN}/x`]: { link: "/gone/x" } }),
    "x",
    "dangling-link",
    /\| reinstall the program/,
  ],
  [
    "holds a script in another language",
    inVenv({ [`${BIN}/x`]: { content: "#!/gone/perl\n" } }),
    "x",
    "missing-interpreter",
    /\| restore the interpreter/,
  ],
  [
    "is reached by a link, as pipx's are",
    {
      files: {
        ...VENV,
        [`${BIN}/x`]: { content: "#!/gone/python\n" },
        "/path/x": { link: `${BIN}/x` },
      },
    },
    "x",
    "missing-interpreter",
    RECREATE,
  ],
]);

const CRYPTEX = "/var/run/com.apple.security.cryptexd";

const underRoot = (mode) => ({
  user: { uid: 1000, gid: 1000 },
  env: { PATH: "/root/.local/bin:/path" },
  files: { "/root": { directory: true, mode, uid: 0, gid: 0 }, "/path/ls": {} },
});

table("a PATH entry", POSIX, [
  [
    "is below a closed directory",
    underRoot(0o700),
    "x",
    "unsearchable-entry",
    /^you may not enter \/root, which holds the PATH directory \/root\/\.local\/bin /,
  ],
  ["is missing below an open one", underRoot(0o755), "x", ABSENT],
  [
    "that macOS itself adds is not blamed",
    {
      ...underRoot(0o700),
      machine: { system: "darwin", cpu: "arm64" },
      env: { PATH: `${CRYPTEX}/codex.system/bootstrap/usr/bin` },
      files: { [CRYPTEX]: { directory: true, mode: 0o700 } },
    },
    "x",
    ABSENT,
  ],
  ["that is closed hides no later one", underRoot(0o700), "ls", ""],
]);

test("the audit names a PATH entry's closed parent too", () => {
  const codes = (mode) =>
    auditPathSync({ host: memoryHost(underRoot(mode)) }).problems
      .map((it) => it.code);
  assert.deepEqual(codes(0o700), ["unsearchable-entry"]);
  assert.deepEqual(codes(0o755), ["missing-entry"]);
});

test("swapped letters are a cause only in a name of three or more", () => {
  const host = memoryHost({ ...POSIX, files: ["/path/df", "/path/git"] });
  const answer = (name) => {
    const { problems, suggestions } = explainSync(name, { host });
    return [problems[0].code, ...suggestions];
  };
  assert.deepEqual(answer("fd"), [ABSENT, "df"]);
  assert.deepEqual(answer("gti"), ["typo", "git"]);
});

const unsearchedCwd = (file) => ({
  options: { rules: "spawn" },
  env: { NoDefaultCurrentDirectoryInExePath: "1" },
  files: [`C:\\work\\${file}`],
});
const WITH_TOOL =
  /^C:\\work\\gradlew\.bat is in the current directory.* \| name it as \.\\gradlew(?:\.bat)?, and start it with tool\(\)/;

table("spawn, in a directory that it does not search", WINDOWS, [
  [
    "a batch file",
    unsearchedCwd("gradlew.bat"),
    "gradlew",
    "needs-dot-slash",
    WITH_TOOL,
  ],
  [
    "one named in full",
    unsearchedCwd("gradlew.bat"),
    "gradlew.bat",
    "needs-dot-slash",
    WITH_TOOL,
  ],
  [
    "a program",
    unsearchedCwd("gradlew.exe"),
    "gradlew",
    "needs-dot-slash",
    /\| run it as \.\\gradlew$/,
  ],
  ["another file", unsearchedCwd("gradlew.txt"), "gradlew", ABSENT],
]);

test("an app's user is not told of tool() for that batch file", () => {
  const { options, env, files } = unsearchedCwd("gradlew.bat");
  const host = memoryHost({
    ...WINDOWS,
    env: { ...WINDOWS.env, ...env },
    files,
  });
  assert.throws(
    () => locateOrThrowSync("gradlew", { host, ...options }),
    /name it as \.\\gradlew, and start it through cmd\.exe$/,
  );
});

const noXBit = (content) => ({
  files: { "/work/app/gradlew": { content, mode: 0o644 } },
});

table("a file with no x bit in the current directory", POSIX, [
  [
    "is a script",
    noXBit("#!/bin/sh\n"),
    "gradlew",
    "not-executable",
    [/\| chmod \+x \/work\/app\/gradlew$/, {
      hint: /^then run it as \.\/gradlew$/,
    }],
  ],
  ["is other text", noXBit("notes\n"), "gradlew", ABSENT],
]);

test("a lock file with a merge conflict gets the parser's reason, and none of its own text", () => {
  for (
    const start of [
      "<<<<<<< HEAD\n",
      '{"a": hunter2 }',
      '{\n"a": 1,\n<<<<<<< HEAD\n',
    ]
  ) {
    const content = `${start}"token": "hunter2"`;
    const host = memoryHost({
      ...POSIX,
      files: {
        "/work/app/package.json": { content: '{"dependencies":{"y":"1"}}' },
        "/work/app/package-lock.json": { content },
      },
    });
    const [{ code, message, fix }] = explainSync("x", { host }).problems;
    assert.equal(code, "unreadable-file");
    const [, reason] = /is not valid JSON \((.{15,})\)$/.exec(message);
    assert.throws(
      () => JSON.parse(content),
      (it) => it.message.startsWith(reason),
    );
    assert.doesNotMatch(message + fix, /hunter2|comment/);
  }
});

table("a script off PATH", POSIX, [[
  "has its own fault named before the way to its interpreter",
  {
    machine: { system: "darwin", cpu: "arm64" },
    files: {
      "/usr/bin/env": {},
      "/me/.local/bin/x": { content: "#!/usr/bin/env node --x\n" },
      "/me/.volta/bin/node": {},
    },
  },
  "x",
  "shebang-arguments off-path",
]]);

test("similar names are sorted, whatever the order of PATH", () => {
  const host = memoryHost({
    env: { PATH: "/a:/b" },
    files: ["/a/catz", "/b/cata"],
  });
  assert.deepEqual(explainSync("cat", { host }).suggestions, ["cata", "catz"]);
});
