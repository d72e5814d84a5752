// @ts-nocheck: tests have no types
// Every function of every entry reads its options alike.
import assert from "node:assert/strict";
import { test } from "node:test";
import * as api from "../../../mod.ts";
import * as diagnose from "../../../src/diagnose/mod.ts";
import { createMemoryHost } from "../../../src/hosts/testing.ts";
import * as locating from "../../../src/locate/mod.ts";
import { INHERITING } from "../../support/inheriting.ts";
import { memoryHost } from "../../support/table.ts";

const host = memoryHost({
  cwd: "/cwd",
  env: { PATH: ".:/bin" },
  files: { "/cwd/x": {}, "/bin/x": {}, "/bin/y": { mode: 0o700, uid: 5 } },
});

/** Each function, the arguments before its options, and options that change its answer. */
const CALLS = [
  ...["which", "whichAll", "whichOrThrow", "matches", "explain"]
    .map((name) => [name, ["x"], { safe: true }]),
  ["whichMany", [["x"]], { safe: true }],
  ["listCommands", [], { safe: true }],
  ["listCommands", [], { pattern: "y" }],
  ["isExecutable", ["/bin/y"], { uid: 9 }],
  ["searchPath", [], { safe: true }],
  ["candidateNames", ["x"], { rules: "cygwin" }],
  ["isPathLike", ["c:x"], { rules: "cmd" }],
  ["auditPath", [], { safe: true }],
  ["locate", ["x"], { safe: false }],
  ["locateAll", ["x"], { accept: () => false }],
];

/** The sync and async forms that `entry` has of each function in `CALLS`. */
function callsOf(entry) {
  return CALLS.flatMap(([stem, args, options]) =>
    [stem, `${stem}Sync`].filter((name) => name in entry).map((name) => ({
      name,
      options,
      async call(given, on = entry) {
        const result = await on[name](...args, given);
        if (stem !== "matches") return result;
        const found = [];
        for await (const match of result) found.push(match);
        return found;
      },
    }))
  );
}

const EVERY_CALL = [
  ...callsOf({ ...api, ...diagnose, ...locating }),
  ...callsOf(api.createResolver()),
];

for (const [how, inherit] of Object.entries(INHERITING)) {
  test(`options from ${how} count in every function`, async () => {
    assert.equal(EVERY_CALL.length, 46);
    for (const { name, options, call } of EVERY_CALL) {
      const expected = await call({ host, ...options });
      assert.notDeepEqual(await call({ host }), expected, name);
      assert.deepEqual(
        await call(inherit({ host, ...options })),
        expected,
        name,
      );
    }
  });

  test(`options from ${how} are checked in every function`, async () => {
    for (const { name, call } of EVERY_CALL) {
      await assert.rejects(
        call(inherit({ host, safe: "yes" })),
        /"safe" must be true or false/,
        name,
      );
    }
  });

  test(`createResolver binds options from ${how}`, async () => {
    const resolver = api.createResolver(inherit({ host, safe: true }));
    assert.equal(await resolver.which("x"), "/bin/x");
    assert.equal(resolver.whichSync("x", inherit({ safe: false })), "/cwd/x");
  });

  test(`createMemoryHost takes options and files from ${how}`, () => {
    const files = { "/a": inherit({ link: "b" }) };
    assert.equal(createMemoryHost(inherit({ files })).readLinkSync("/a"), "b");
  });
}

test("an inherited option that is misspelt is refused by every function", async () => {
  for (const { name, call } of EVERY_CALL) {
    await assert.rejects(
      call(Object.create({ host, saef: true })),
      /Unknown option "saef"/,
      name,
    );
  }
});

test("a getter is read once, so the value that was checked is the one used", async () => {
  for (const { name, call } of EVERY_CALL) {
    let reads = 0;
    await call({
      host,
      get safe() {
        return ++reads === 1;
      },
    });
    assert.equal(reads, 1, name);
  }
});

test("a change to the options does not reach a lookup that has begun", async () => {
  const options = { host, safe: true };
  const pending = [
    api.which(["absent", "x"], options),
    api.whichAll(["absent", "x"], options),
  ];
  const lazy = api.matchesSync("x", options);
  options.safe = false;
  assert.deepEqual(await Promise.all(pending), ["/bin/x", ["/bin/x"]]);
  assert.equal(lazy.next().value.path, "/bin/x");
});

test("inherited variables of `env` count in any letter case, as they do for spawn", () => {
  const options = {
    host: memoryHost({ platform: "windows", files: ["C:\\bin\\x.exe"] }),
    env: Object.create({ Path: "C:\\bin" }),
  };
  assert.equal(api.whichSync("x", options), "C:\\bin\\x.exe");
});
