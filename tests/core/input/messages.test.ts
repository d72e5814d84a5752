// @ts-nocheck: tests have no types
// A TypeError says in plain words what was given.
import assert from "node:assert/strict";
import { test } from "node:test";
import { isExecutableSync, whichSync } from "../../../mod.ts";
import { memoryHost } from "../../support/table.ts";

const host = memoryHost({ files: ["/bin/x"] });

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
