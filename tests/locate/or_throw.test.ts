// @ts-nocheck: tests have no types
// The error of `locateOrThrow`, which an app shows to its own user.
import assert from "node:assert/strict";
import { test } from "node:test";
import { WhichError } from "../../mod.ts";
import { PERMISSIONS } from "../../src/core/port/permissions.ts";
import { explainSync } from "../../src/diagnose/mod.ts";
import {
  locateOrThrow,
  locateOrThrowSync,
  locateSync,
} from "../../src/locate/mod.ts";
import { counting } from "../support/counting.ts";
import { hostOf, POSIX, WINDOWS } from "../support/locate_table.ts";
import { testWith, UNIX, withFiles } from "../support/machine.ts";

const BROKEN = { content: "#!/gone\n" };
const NEEDS_NODE = { content: "#!/usr/bin/env node\n" };
const LOCAL = "/work/node_modules/.bin";

for (
  const { reason, base = POSIX, name = "x", options, message, ...machine } of [
    {
      reason: "it is not installed",
      message:
        /^Command not found: "x": there is no x on PATH, .*; fix: install it[^;]*$/,
    },
    {
      reason: "it is misspelt",
      name: "gti",
      files: ["/a/git"],
      message: /: gti is close to .*; fix: did you mean git\?$/,
    },
    {
      reason: "a relative entry holds the only match",
      env: { PATH: "./node_modules/.bin:/a" },
      files: [`${LOCAL}/x`],
      message:
        /: \/work\/node_modules\/\.bin\/x was skipped, because the relative PATH entry \.\/node_modules\/\.bin .*; fix: .*absolute$/,
    },
    {
      reason: "only the project has it",
      files: [`${LOCAL}/x`],
      message: /which only package scripts have on PATH; fix: npx x$/,
    },
    {
      reason: "it is below a PATH entry",
      files: ["/a/bin/x"],
      message: /PATH has only \/a; fix: export .*; hint: to keep that, [^;]*$/,
    },
    {
      reason: "the environment that was given lacks it",
      files: { "/a/x": {}, "/c/x": { mode: 0o644 } },
      options: { env: { PATH: "/c" } },
      message: /: \/c\/x has no execute permission .*; fix: chmod \+x \/c\/x$/,
    },
    {
      reason: "the first of two files cannot start",
      files: { "/a/x": BROKEN, "/b/x": { content: "" } },
      message:
        /^Command cannot start: "x": \/a\/x needs the interpreter \/gone/,
    },
    {
      reason: "a file off PATH cannot start, which PATH would not mend",
      files: { "/me/.cargo/bin/x": BROKEN },
      message: /^Command cannot start: "x": \/me\/\.cargo\/bin\/x needs the/,
    },
    {
      reason: "only the project has its interpreter",
      files: { "/usr/bin/env": {}, "/a/x": NEEDS_NODE, [`${LOCAL}/node`]: {} },
      message:
        /cannot start: "x": \/a\/x needs \S+\/node, which is not on PATH/,
    },
    {
      reason: "a later name has a cause",
      name: ["x", "y"],
      files: { "/a/y": { link: "/gone" } },
      message: /^Command not found: "x" or "y": \/a\/y is a dangling link/,
    },
    {
      reason: "accept refuses each",
      files: ["/a/x", "/b/x"],
      options: { accept: () => false },
      message: /^Command not accepted: "x": \/a\/x does not meet .*; fix: /,
    },
    {
      reason: "exclude turns it down, beside an unrelated fault of PATH",
      env: { PATH: "/a:~/bin" },
      files: ["/a/x"],
      options: { exclude: () => true },
      message: /^Command not found: "x": \/a\/x is excluded$/,
    },
    {
      reason: "exclude turns one down, and the other would not run",
      files: { "/a/x": {}, "/b/x": { mode: 0o644 } },
      options: { exclude: (path) => path === "/a/x" },
      message: /: \/b\/x has no execute permission/,
    },
    {
      reason: "a name holds a control character",
      name: "x\x1b",
      files: ["/a/x\x1b"],
      options: { accept: () => false },
      message: /: \/a\/x\\x1b does not meet/,
    },
    {
      reason: "no name is given",
      name: [],
      message: /the name is empty/,
    },
    {
      reason: "spawn would not start its batch file",
      base: WINDOWS,
      files: ["C:\\a\\x.cmd"],
      options: { rules: "spawn" },
      message: /x\.cmd ends in \.CMD, .*; fix: start it through cmd\.exe$/,
    },
    {
      reason: "App Paths names a file that is gone",
      base: WINDOWS,
      appPaths: { HKLM: { "x.exe": "C:\\gone\\x.exe" } },
      message: /is named by App Paths but does not exist; fix: reinstall/,
    },
  ]
) {
  test(`locateOrThrow throws if ${reason}`, async () => {
    const given = { host: hostOf(base, machine), ...options };
    assert.equal(locateSync(name, given), undefined);
    const error = await locateOrThrow(name, given).catch((it) => it);
    assert.ok(error instanceof WhichError, error.stack);
    assert.deepEqual([error.code, error.command], ["ENOENT", name]);
    assert.match(error.message, message);
    assert.doesNotMatch(error.message, /which-ts|\w\(\)|localBins|option/);
    assert.ok(error.stack.includes(error.message));
    assert.throws(() => locateOrThrowSync(name, given), {
      message: error.message,
      stack: /or_throw\.test/,
    });
  });
}

test("on a hit it gives what locate gives, with no more calls", async () => {
  const files = { "/a/x": BROKEN, "/me/.cargo/bin/x": {} };
  const [plain, throwing] = [locateSync, locateOrThrowSync].map((find) => {
    const { host, calls } = counting(hostOf(POSIX, { files }));
    const found = find("x", { host });
    return { found, env: found.env, calls };
  });
  assert.deepEqual(throwing, plain);
  const found = await locateOrThrow("x", { host: hostOf(POSIX, { files }) });
  assert.equal(found.path, "/me/.cargo/bin/x");
});

test("a miss has its near misses, and bad input is a TypeError", async () => {
  const host = hostOf(POSIX, { files: { "/a/x": { mode: 0o644 } } });
  const { nearMisses } = await locateOrThrow("x", { host }).catch((it) => it);
  assert.deepEqual(nearMisses.map((it) => it.verdict), ["not-executable"]);
  await assert.rejects(locateOrThrow(1), TypeError);
  await assert.rejects(locateOrThrow("x", { shell: "sh" }), TypeError);
});

test("the diagnosis asks neither the registry nor accept again", () => {
  const registryReads = (find) => {
    const { host, calls } = counting(hostOf(WINDOWS, {}));
    try {
      find("x", { host });
    } catch (error) {
      assert.equal(error.name, "WhichError");
    }
    return calls.filter(([, hive]) => /^HK/.test(hive));
  };
  assert.equal(registryReads(locateSync).length, 4);
  assert.deepEqual(registryReads(locateOrThrowSync), registryReads(locateSync));
  // A runtime's permissions make each search a copy, which has not read the registry.
  const limited = (find) => (name, { host }) =>
    find(name, {
      host: {
        ...host,
        [PERMISSIONS]: () => ({ canRead: () => true, canReadRegistry: true }),
      },
    });
  assert.deepEqual(
    registryReads(limited(locateOrThrowSync)),
    registryReads(locateSync),
  );
  let asked = 0;
  const host = hostOf(POSIX, { files: ["/a/x"] }), accept = () => !++asked;
  assert.throws(() => locateOrThrowSync("x", { host, accept }), WhichError);
  assert.equal(asked, 1);
});

test("a program that joins locate and explain has a problem to show for a relative entry", () => {
  for (const entry of ["./node_modules/.bin", "~"]) {
    const machine = {
      env: { PATH: entry },
      files: [`${LOCAL}/x`, "/work/~/x"],
    };
    const host = hostOf(POSIX, machine);
    assert.equal(locateSync("x", { host }), undefined);
    const { starts, problems } = explainSync("x", { host });
    assert.deepEqual([starts, problems.at(-1).code], [true, "relative-match"]);
  }
});

test("an entry of the option path is searched, unless safe is given", () => {
  const host = hostOf(POSIX, { files: ["/work/bin/x", "/work/x"] });
  const find = (options) => locateSync("x", { host, ...options })?.path;
  assert.equal(find({ path: ["bin"] }), "/work/bin/x");
  assert.equal(find({ path: ":bin", rules: "posix" }), "/work/bin/x");
  assert.equal(find({ path: ["bin"], safe: true }), undefined);
  assert.equal(find({ env: { PATH: "bin" } }), undefined);
});

testWith(
  { on: UNIX },
  "a login shell that fails is named",
  () =>
    withFiles({ ".profile": { content: "exit" } }, async (HOME) => {
      const env = { HOME, PATH: "/usr/bin:/bin", SHELL: "/bin/bash" };
      const options = { env, loginShell: true };
      await assert.rejects(locateOrThrow("wt-absent", options), {
        name: "WhichError",
        message: /there is no wt-absent .*; note: The shell \/bin\/bash ended /,
      });
    }),
);
