// @ts-nocheck: tests have no types
// What explain says of all that the search off PATH finds or passes over.
import assert from "node:assert/strict";
import { test } from "node:test";
import fc from "fast-check";
import { createSearch } from "../../../src/api/create_search.ts";
import { explainSync } from "../../../src/diagnose/mod.ts";
import { LOCATE_OPTIONS } from "../../../src/locate/locate_options.ts";
import { selectPrograms } from "../../../src/locate/selection.ts";
import { runSync } from "../../../src/core/port/task.ts";
import {
  assertPlain,
  POSIX,
  table,
  WINDOWS,
} from "../../support/explain_table.ts";
import { cases, LINUX, testWith, withFiles } from "../../support/machine.ts";
import { memoryHost } from "../../support/table.ts";

const CARGO = "/me/.cargo/bin", NVM = "/me/.nvm/versions/node/v22.0.0/bin";
const OPEN = { directory: true, mode: 0o777 };
const ON_NODE = { content: "#!/usr/bin/env node\n" },
  ENV = { "/usr/bin/env": {} };
const NO_ADVICE = /^(?![^]*(?:export|npx))/;

table("passed over", POSIX, [
  [
    "no x bit",
    { files: { [`${CARGO}/x`]: { mode: 0o644 } } },
    "x",
    "not-executable",
    [/\| chmod \+x \S+x$/, { hint: /bin is not on PATH either/ }],
  ],
  [
    "a dangling link",
    { files: { [`${CARGO}/x`]: { link: "gone" } } },
    "x",
    "dangling-link",
  ],
  [
    "but not when a later one works",
    { files: { [`${CARGO}/x`]: { link: "gone" }, "/sbin/x": {} } },
    "x",
    "off-path",
  ],
  [
    "a directory that any user may write to",
    { files: { [CARGO]: OPEN, [`${CARGO}/x`]: {} } },
    "x",
    "untrusted-place",
    [/any user may write to \S+bin \|/, NO_ADVICE, {
      hint: /chmod o-w \/me\/.cargo\/bin$/,
    }],
  ],
  [
    "one above it",
    { files: { "/me": OPEN, [`${CARGO}/x`]: {} } },
    "x",
    "untrusted-place",
    /write to \/me \|/,
  ],
  [
    "the file itself",
    { files: { [`${CARGO}/x`]: { mode: 0o777 } } },
    "x",
    "untrusted-place",
    /write to \S+x \|/,
  ],
  [
    "a near miss there gets no chmod",
    { files: { [CARGO]: OPEN, [`${CARGO}/x`]: { mode: 0o644 } } },
    "x",
    "untrusted-place",
  ],
  [
    "the bin below an entry",
    { files: { "/path/bin": OPEN, "/path/bin/x": {} } },
    "x",
    "untrusted-place",
  ],
  [
    "the project's",
    { files: { "/work": OPEN, "/work/node_modules/.bin/x": {} } },
    "x",
    "untrusted-place",
  ],
  [
    "an interpreter",
    {
      files: {
        ...ENV,
        "/path/x": ON_NODE,
        [CARGO]: OPEN,
        [`${CARGO}/node`]: {},
      },
    },
    "x",
    "missing-interpreter untrusted-place",
    NO_ADVICE,
  ],
  [
    "an entry is not corrected to such a one",
    {
      env: { PATH: "~/.cargo/bin" },
      files: { [CARGO]: OPEN, [`${CARGO}/x`]: {} },
    },
    "x",
    "unexpanded-entry",
    /\| leave \S+ off PATH/,
  ],
  [
    "nor is it the program of the same name",
    { files: { [CARGO]: OPEN, [`${CARGO}/x`]: {} } },
    "/gone/x",
    "not-installed",
    /\| correct the path/,
  ],
  [
    "Apple's stub",
    {
      machine: { system: "darwin", cpu: "arm64" },
      files: ["/usr/bin/xcodebuild"],
    },
    "xcodebuild",
    "apple-stub",
    /\| install Xcode itself/,
  ],
  [
    "an interpreter that is nowhere",
    { files: { ...ENV, [`${CARGO}/x`]: ON_NODE } },
    "x",
    "missing-interpreter off-path",
  ],
]);

test("a directory that the launcher skips needs no fix", () => {
  const host = memoryHost({
    env: { PATH: "/a:/b" },
    files: ["/a/x/y", "/b/x"],
  });
  const [{ code, fix, hint }] = explainSync("x", { host }).problems;
  assert.deepEqual([code, /^none/.test(fix), hint], [
    "directory",
    true,
    undefined,
  ]);
});

testWith(
  { on: LINUX, needs: ["root"] },
  "under sudo, the calling user's home may be in a shared directory",
  () =>
    withFiles({
      "shared": { directory: true, mode: 0o1777 },
      "shared/me": { directory: true, uid: 4321 },
      "shared/me/.cargo/bin/wt-x": { content: "#!/bin/sh\n" },
    }, (folder) => {
      const env = {
        PATH: "/bin",
        HOME: "/none",
        SUDO_USER: "me",
        SUDO_HOME: `${folder}/shared/me`,
      };
      const codes = ["4321", "1234"].map((SUDO_UID) =>
        explainSync("wt-x", { env: { ...env, SUDO_UID } }).problems[0].code
      );
      assert.deepEqual(codes, ["off-path", "untrusted-place"]);
    }),
);

test("a shared directory such as /tmp gets no chmod", () => {
  const host = memoryHost({
    env: { PATH: "/path", GOBIN: "/tmp" },
    files: { "/tmp": { directory: true, mode: 0o1777 }, "/tmp/x": {} },
  });
  const [{ code, fix, hint }] = explainSync("x", { host }).problems;
  assert.deepEqual([code, /chmod/.test(fix + hint)], [
    "untrusted-place",
    false,
  ]);
});

const SUDO = { HOME: "/root", SUDO_USER: "me" };
const PASSWD = { "/etc/passwd": { content: "me:x:1000:1000::/me:/bin/sh" } };

table("in xonsh", POSIX, [[
  "a directory with a $ gets words, since PATH would expand it",
  { env: { SHELL: "/bin/xonsh", HOME: "/$me" }, files: ["/$me/.cargo/bin/x"] },
  "x",
  "off-path",
  [/\| add \/\$me\S+ to the end of PATH$/, { hint: /~\/\.xonshrc$/m }],
]]);

table("under sudo", POSIX, [
  [
    "the calling user's program",
    { env: SUDO, files: { ...PASSWD, [`${CARGO}/x`]: {} } },
    "x",
    "off-path",
    /sudo has replaced PATH \| sudo \/me\/.cargo\/bin\/x$/,
  ],
  [
    "SUDO_HOME names the home",
    { env: { ...SUDO, SUDO_HOME: "/me" }, files: [`${CARGO}/x`] },
    "x",
    "off-path",
    /\| sudo /,
  ],
  [
    "macOS keeps HOME",
    { env: { SUDO_USER: "me" }, files: [`${CARGO}/x`] },
    "x",
    "off-path",
    /\| sudo /,
  ],
  [
    "a script needs its interpreter",
    {
      env: SUDO,
      files: { ...PASSWD, ...ENV, [`${NVM}/x`]: ON_NODE, [`${NVM}/node`]: {} },
    },
    "x",
    "off-path",
    new RegExp(`\\| sudo env PATH=/path:${NVM} ${NVM}/x$`),
  ],
  [
    "that PATH stays text",
    {
      env: { ...SUDO, PATH: "/a b;c" },
      files: { ...PASSWD, ...ENV, [`${NVM}/x`]: ON_NODE, [`${NVM}/node`]: {} },
    },
    "x",
    "off-path",
    new RegExp(`\\| sudo env 'PATH=/a b;c:${NVM}' ${NVM}/x$`),
  ],
  [
    "a script on PATH needs its interpreter too",
    {
      env: SUDO,
      files: { ...PASSWD, ...ENV, "/path/x": ON_NODE, [`${NVM}/node`]: {} },
    },
    "x",
    "missing-interpreter",
    new RegExp(`\\| sudo env PATH=/path:${NVM} /path/x$`),
  ],
  [
    "root's own program",
    { env: SUDO, files: { ...PASSWD, "/root/.cargo/bin/x": {} } },
    "x",
    "off-path",
    /\| export/,
  ],
  ["a place that we do not know", { env: SUDO }, "x", "not-installed", {
    hint: /^sudo replaces PATH/,
  }],
]);

table("an app on Windows", WINDOWS, [
  [
    "needs locate and tool for fnm's programs",
    { files: ["C:\\me\\AppData\\Roaming\\fnm\\aliases\\default\\x.cmd"] },
    "x",
    "off-path",
    { hint: /^(?![^]*(?:terminalEnv|absolute))[^]*locate\(\).*tool\(\)/ },
  ],
  [
    "a program in App Paths",
    {
      files: ["C:\\app\\x.exe"],
      appPaths: { HKLM: { "x.exe": "C:\\app\\x.exe" } },
    },
    "x",
    "off-path",
  ],
  [
    "a key whose file is gone",
    { appPaths: { HKLM: { "x.exe": "C:\\app\\x.exe" } } },
    "x",
    "stale-app-path",
  ],
  [
    "nvm's switch is for the machine",
    { files: ["C:\\me\\AppData\\Roaming\\nvm\\v16.0.0\\x.cmd"] },
    "x",
    "off-path",
    { hint: /whole machine/ },
  ],
]);

const KINDS = [
  {},
  {},
  {},
  { mode: 0o644 },
  { mode: 0o777 },
  { link: "gone" },
  { directory: true },
  { content: "" },
  ON_NODE,
  { content: "#!/gone\n" },
];

const SYSTEMS = {
  Linux: {
    base: POSIX,
    places: [
      "/path",
      "/path/bin",
      CARGO,
      NVM,
      "/me/.local/bin",
      "/me/.npm-own/bin",
      "/usr/bin",
      "/work/node_modules/.bin",
    ],
    names: ["git", "node"],
    files: { ...ENV, "/me/.npmrc": { content: "prefix=~/.npm-own" } },
  },
  macOS: {
    base: { ...POSIX, machine: { system: "darwin", cpu: "arm64" } },
    places: [
      "/path",
      CARGO,
      "/saved",
      "/usr/local/bin",
      "/usr/bin",
      "/opt/homebrew/bin",
    ],
    names: ["git", "node"],
    files: { ...ENV, "/etc/paths": { content: "/usr/local/bin\n/saved\n" } },
  },
  Windows: {
    base: {
      ...WINDOWS,
      appPaths: { HKLM: { "git.exe": "C:/app/git.exe" } },
      savedEnvironment: { HKCU: { Path: "C:\\saved" } },
    },
    places: [
      "C:/path",
      "C:/saved",
      "C:/app",
      "C:/me/.cargo/bin",
      "C:/me/AppData/Local/Microsoft/WindowsApps",
    ],
    names: ["git.exe", "git.cmd", "git", "python.exe"],
  },
};

/** What `locate` finds for a name, and a sentence for each file that it passes over. */
function located(name, options) {
  const trace = { passedOver: new Set(), aliases: new Set() };
  const search = createSearch(options, LOCATE_OPTIONS);
  const { found } = runSync(selectPrograms(search, name, Infinity, trace));
  return { found, passedOver: [...trace.passedOver] };
}

for (
  const [system, { base, places, names, files }] of Object.entries(SYSTEMS)
) {
  test(`on random machines with ${system}, explain knows what locate knows`, () => {
    const machine = fc.record({
      programs: fc.array(
        fc.tuple(
          fc.constantFrom(...places),
          fc.constantFrom(...names),
          fc.constantFrom(...KINDS),
        ),
        { maxLength: 5 },
      ),
      open: fc.subarray(places, { maxLength: 2 }),
      rules: fc.constantFrom(undefined, "spawn"),
    });
    const codes = new Set();
    for (
      const { programs, open, rules } of fc.sample(machine, {
        seed: 29,
        numRuns: cases(1500),
      })
    ) {
      const host = memoryHost({
        ...base,
        files: Object.fromEntries([
          ...open.map((it) => [it, OPEN]),
          ...Object.entries(files ?? {}),
          ...programs.map(([place, name, kind]) => [`${place}/${name}`, kind]),
        ]),
      });
      for (const name of new Set(names.map((it) => it.split(".")[0]))) {
        const { found, passedOver } = located(name, { host, rules });
        const { problems } = explainSync(name, { host, rules });
        const about = JSON.stringify({ name, rules, programs, open, problems });
        for (const problem of problems) {
          assertPlain(problem);
          codes.add(problem.code);
          if (problem.code === "not-installed") {
            assert.deepEqual([...found, ...passedOver], [], about);
          }
          if (
            system === "Windows" ||
            !["off-path", "missing-interpreter"].includes(problem.code)
          ) continue;
          // The fix, or the message's directory, must lead to nothing that locate refuses.
          const advised = `${problem.message} ${problem.fix}`.match(
            /\/[^\s,:]+/g,
          );
          for (const directory of open.filter((it) => it !== "/path")) {
            assert.ok(
              !advised.includes(directory) &&
                !advised.includes(`${directory}/node`),
              about,
            );
          }
          assert.ok(
            !passedOver.includes(
              `${problem.subject} is where any user could have put it`,
            ),
            about,
          );
        }
      }
    }
    const met = [
      "off-path",
      "not-installed",
      system === "Windows" ? "stale-path" : "untrusted-place",
    ];
    assert.deepEqual(met.filter((it) => !codes.has(it)), []);
  });
}
