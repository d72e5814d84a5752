// @ts-nocheck: tests have no types
// Who searches the implicit cwd, and who searches a relative entry.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as api from "../../../mod.ts";
import { auditPathSync, explainSync } from "../../../src/diagnose/mod.ts";
import { locateSync } from "../../../src/locate/mod.ts";
import { counting } from "../../support/counting.ts";
import { table } from "../../support/explain_table.ts";
import { lookupTable, memoryHost } from "../../support/table.ts";

const r = String.raw;
const [GIT, CLONES_GIT] = [r`C:\Git\git.exe`, r`C:\clone\git.bat`];
const ON_WINDOWS = {
  platform: "windows",
  cwd: r`C:\clone`,
  env: { Path: r`C:\Git` },
  files: [
    GIT,
    r`C:\Git\node.exe`,
    CLONES_GIT,
    r`C:\clone\node.js`,
    r`C:\clone\gradlew.bat`,
  ],
};
const ON_POSIX = {
  cwd: "/clone",
  env: { PATH: ":/bin" },
  files: ["/bin/git", "/bin/ls", "/clone/git", "/clone/gradlew"],
};

lookupTable("in a clone on Windows", ON_WINDOWS, [
  ["its git.bat is skipped", {}, "git", GIT],
  ["so is its node.js", {}, "node", r`C:\Git\node.exe`],
  ["and a file that hides nothing", {}, "gradlew", undefined],
  ["a path finds it", {}, "./git", CLONES_GIT],
  ["so does a dot entry", { path: r`.;C:\Git` }, "git", CLONES_GIT],
  ["so do the rules of cmd.exe", { rules: "cmd" }, "git", CLONES_GIT],
  ["so does implicitCwd", { implicitCwd: true }, "git", CLONES_GIT],
  [
    "implicitCwd outranks rules",
    { rules: "cmd", implicitCwd: false },
    "git",
    GIT,
  ],
  ["safe outranks implicitCwd", { implicitCwd: true, safe: true }, "git", GIT],
  ["safe: false changes nothing", { safe: false }, "git", GIT],
]);

lookupTable("in a clone on POSIX", ON_POSIX, [
  ["an empty entry is skipped", {}, "git", "/bin/git"],
  ["so is one in a list", { path: ["", "/bin"] }, "git", "/bin/git"],
  ["so is an empty PATH", { env: { PATH: "" } }, "git", undefined],
  ["a dot entry is searched", { path: ".:/bin" }, "git", "/clone/git"],
  ["rules search an empty entry", { rules: "posix" }, "git", "/clone/git"],
  [
    "unless implicitCwd is false",
    { rules: "bash", implicitCwd: false },
    "git",
    "/bin/git",
  ],
  [
    "which leaves a dot entry",
    { path: ".:/bin", implicitCwd: false },
    "git",
    "/clone/git",
  ],
]);

const MACHINES = [
  ["Windows", ON_WINDOWS, GIT, CLONES_GIT, r`C:\clone\gradlew.bat`, "cmd"],
  ["POSIX", ON_POSIX, "/bin/git", "/clone/git", "/clone/gradlew", "posix"],
];

for (const [system, machine, git, clonesGit, gradlew, rules] of MACHINES) {
  const host = memoryHost(machine);
  const missOf = (name, options) =>
    api.whichOrThrow(name, { host, ...options }).then(assert.fail, (it) => it);

  test(`on ${system}, every kind of lookup skips the implicit cwd`, () => {
    const listed = api.listCommandsSync({ host, pattern: "g*" });
    assert.deepEqual(listed.map(({ path }) => path), [git]);
    assert.deepEqual(api.whichAllSync("git", { host }), [git]);
    assert.equal(api.whichManySync(["git"], { host }).get("git"), git);
    assert.equal(api.searchPath({ host }).includes(machine.cwd), false);
    assert.equal(locateSync("git", { host, safe: false }).path, git);
  });

  test(`on ${system}, a cache keeps the default apart from named rules`, () => {
    const resolver = api.createResolver({ host, cache: true });
    for (let round = 0; round < 2; round++) {
      assert.equal(resolver.whichSync("git", { rules }), clonesGit);
      assert.equal(resolver.whichSync("git"), git);
    }
  });

  test(`on ${system}, WhichError names the skipped file, and how to ask for it`, async () => {
    const { message, nearMisses } = await missOf(["absent", "gradlew"]);
    assert.equal(
      message,
      `Command not found: "absent" or "gradlew" (${gradlew} is in the current directory, so you must ask for it as ./gradlew).`,
    );
    const [{ path, verdict, detail }, ...others] = nearMisses;
    assert.deepEqual([path, verdict, others], [gradlew, "skipped", []]);
    assert.equal(api.whichSync(detail, { host }), gradlew);
    assert.deepEqual((await missOf("absent")).nearMisses, []);
  });

  test(`on ${system}, safe does not even look there`, () => {
    const { host, calls } = counting(memoryHost(machine));
    assert.throws(() => api.whichOrThrowSync("gradlew", { host, safe: true }), {
      nearMisses: [],
    });
    assert.deepEqual(calls.filter(([, path]) => path.includes("clone")), []);
  });

  test(`on ${system}, the audit still has the implicit cwd`, () => {
    const { problems } = auditPathSync({ host });
    assert.ok(
      problems.some((it) => it.message === `${clonesGit} shadows ${git}`),
    );
  });

  table(`explain in a clone on ${system}`, machine, [
    [
      "a miss names the skipped file",
      {},
      "gradlew",
      "needs-dot-slash",
      /gradlew(\.bat)? is in the current directory, .* \| run it as \.[\\/]gradlew$/,
    ],
    [
      "so does a hit",
      {},
      "git",
      "cwd-hides-path",
      /clone.git(\.bat)? is in the current directory, so it was skipped, .* \| .* run it as \.[\\/]git$/,
    ],
    ["but not with safe", { options: { safe: true } }, "git", ""],
    [
      "nor if the cwd is on PATH",
      { cwd: git.replace(/.git(\.exe)?$/, "") },
      "git",
      "",
    ],
    ["nor if it lacks the name", { files: [git] }, "git", ""],
  ]);
}

table("explain in a clone", ON_POSIX, [
  [
    "an empty entry after the match hides nothing",
    { env: { PATH: "/bin:" } },
    "git",
    "",
  ],
  [
    "nor does a cwd that is a link to the match's directory",
    { cwd: "/link", files: { "/link": { link: "/bin" }, "/bin/git": {} } },
    "git",
    "",
  ],
]);

test("with realPath, WhichError still names the link in the cwd", () => {
  const files = { "/clone/x": { link: "/opt/y" }, "/opt/y": {} };
  const host = memoryHost({ ...ON_POSIX, files });
  assert.throws(
    () => api.whichOrThrowSync("x", { host, realPath: true }),
    /\(\/clone\/x is in the current/,
  );
});

test("WhichError names no file that the launcher would not run either", () => {
  const host = memoryHost({ ...ON_POSIX, env: { PATH: "/bin" } });
  assert.throws(() => api.whichOrThrowSync("gradlew", { host }), {
    nearMisses: [],
  });
});

test("a script's interpreter is still looked for as its launcher would", () => {
  const script = { content: "#!/usr/bin/env lang\n" };
  const launcher = {
    content: ':find_dp0\r\n@IF EXIST "%~dp0\\node.exe" (\r\n',
  };
  for (
    const [machine, files, interpreter] of [
      [ON_POSIX, { "/usr/bin/env": {}, "/bin/x": script }, "/clone/lang"],
      [ON_WINDOWS, { "C:\\Git\\x.cmd": launcher }, r`C:\clone\node.exe`],
    ]
  ) {
    const starts = (files) =>
      explainSync("x", { host: memoryHost({ ...machine, files }) }).starts;
    assert.deepEqual([starts(files), starts({ ...files, [interpreter]: {} })], [
      false,
      true,
    ]);
  }
});
