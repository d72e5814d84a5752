// @ts-nocheck: tests have no types
// A TypeError says in plain words what was given.
import assert from "node:assert/strict";
import process from "node:process";
import { test } from "node:test";
import {
  createResolver,
  isExecutableSync,
  which,
  whichSync,
} from "../../../mod.ts";
import { explain } from "../../../src/diagnose/mod.ts";
import { locate, terminalEnv } from "../../../src/locate/mod.ts";
import { tool } from "../../../src/run/mod.ts";
import { memoryHost } from "../../support/table.ts";

const host = memoryHost({ files: ["/bin/x"] });
const PROMISE = "a promise (is an await missing?)";

for (
  const [bad, given, sound] of [
    [{ safe: [] }, "an empty list", { safe: true }],
    [{ safe: ["yes"] }, "a list"],
    [{ safe: "yes" }, '"yes"'],
    [{ safe: 1 }, "1"],
    [{ safe: null }, "null"],
    [{ safe: {} }, "an object"],
    [{ safe() {} }, "a function"],
    [{ safe: new Error() }, "an Error"],
    [{ safe: { [Symbol.toStringTag]: "\x1b[2J" } }, "a \\x1b[2J"],
    [{ cwd: new URL("file:///bin") }, "a URL", { cwd: "/bin" }],
    [{ path: ["/bin", 7] }, "a list that holds 7", { path: ["/bin"] }],
    [{ path: ["/bin", undefined] }, "a list that holds undefined"],
    [{ path: new Set(["/bin"]) }, "a Set"],
    [
      { env: { A: "a", B: undefined, PORT: 3000 } },
      'a number in the variable "PORT"',
      { env: { A: "a", B: undefined, PORT: "3000" } },
    ],
    [{ env: { DEBUG: true } }, 'a boolean in the variable "DEBUG"'],
    [{ env: { KEY: null } }, 'null in the variable "KEY"'],
    [{ env: "KEY=secret" }, "a string"],
    [{ env: ["KEY=secret"] }, "a list"],
    [{ env: new Map([["PATH", "/bin"]]) }, "a Map"],
    [{ env: new URLSearchParams("PATH=/bin") }, "a URLSearchParams"],
    [{ env: Promise.resolve({}) }, PROMISE, { env: { then: "a variable" } }],
    [{ env: { then() {} } }, PROMISE],
    [{ env: { KEY: Promise.resolve("") } }, `${PROMISE} in the variable "KEY"`],
    [{ path: Promise.resolve("/bin") }, PROMISE],
  ]
) {
  const [option] = Object.keys(bad);
  test(`${option} is ${given}`, () => {
    assert.throws(() => whichSync("x", { host, ...bad }), (error) => {
      assert.equal(error.name, "TypeError");
      assert.ok(error.message.startsWith(`The option "${option}" must be `));
      assert.equal(error.message.split("; got ")[1], given);
      return true;
    });
    if (sound) assert.equal(whichSync("x", { host, ...sound }), "/bin/x");
  });
}

test("a list of names or ids says which item is wrong", () => {
  assert.throws(() => whichSync(["x", {}]), /got a list that holds an object$/);
  assert.throws(
    () => isExecutableSync("/bin/x", { host, groups: [1, -2] }),
    /0 or more; got a list that holds -2$/,
  );
});

const ENTRIES = {
  which: (options) => which("x", options),
  explain: (options) => explain("x", options),
  locate: (options) => locate("x", options),
  tool: (options) => tool("x", options),
  createResolver: (options) => createResolver(options).which("x"),
  "a resolver": (options) => createResolver().which("x", options),
};

for (
  const [entry, call] of Object.entries({
    ...ENTRIES,
    terminalEnv,
    with: (options) => tool(process.execPath).with(options),
  })
) {
  test(`${entry} refuses a promise or a Map, as the options and as env`, async () => {
    for (
      const [bad, given] of [[Promise.resolve({}), PROMISE], [
        new Map(),
        "a Map",
      ]]
    ) {
      for (const options of [bad, { env: bad }]) {
        const error = await new Promise((resolve) => resolve(call(options)))
          .catch((it) => it);
        assert.deepEqual([error.name, error.message?.split("; got ")[1]], [
          "TypeError",
          given,
        ]);
      }
    }
  });
}

for (const [entry, call] of Object.entries(ENTRIES)) {
  test(`${entry} refuses an async exclude`, async () => {
    const excluding = async (exclude) =>
      await (entry === "tool"
        ? tool(process.execPath, { exclude })
        : call({ host, path: "/bin", exclude }));
    for (
      const exclude of [
        () => Promise.resolve(false),
        () => Promise.reject(new Error("lost")),
      ]
    ) {
      await assert.rejects(excluding(exclude), {
        name: "TypeError",
        message: /^The option "exclude" returned a promise, .*await/,
      });
    }
    assert.ok(await excluding(() => false));
  });
}

test("a promise from exclude is refused for a real path too", () => {
  const host = memoryHost({ files: { "/bin/x": { link: "/y" }, "/y": {} } });
  const exclude = (path) => path === "/y" && Promise.resolve(false);
  assert.throws(
    () => whichSync("x", { host, exclude, realPath: true }),
    /returned a promise/,
  );
});
