// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import path from "node:path";
import { test } from "node:test";
import { mergeEnv } from "../../src/run/child_env.ts";
import { tool } from "../../src/run/mod.ts";
import { INHERITING } from "../support/inheriting.ts";
import { testWith, WINDOWS, withFiles } from "../support/machine.ts";

const FILE = WINDOWS ? "x.cmd" : "x";

for (const [how, inherit] of Object.entries(INHERITING)) {
  test(`tool and with take options from ${how}`, () =>
    withFiles({ [FILE]: {} }, (cwd) => {
      const x = tool("x", inherit({ path: [cwd], cwd, extraEnv: { A: "1" } }));
      assert.equal(x.path, path.join(cwd, FILE));
      assert.equal(x.spawnArgs()[2].cwd, cwd);
      const [, , options] = x.with(
        inherit({ cwd: "..", extraEnv: { B: "2" } }),
      )
        .spawnArgs();
      assert.deepEqual([options.cwd, options.env.A, options.env.B], [
        "..",
        "1",
        "2",
      ]);
    }));
}

test("inherited variables of `env` reach the lookup and the child", () =>
  withFiles({ [FILE]: {} }, (PATH) => {
    const x = tool("x", { env: Object.create({ PATH }) })
      .with({ extraEnv: Object.create({ A: "1" }) });
    const { env } = x.spawnArgs()[2];
    assert.deepEqual([env.PATH, env.A], [PATH, "1"]);
  }));

testWith(
  { on: !WINDOWS },
  "an option that is undefined leaves the tool's own in force",
  () =>
    withFiles({}, async (cwd) => {
      const logged = [];
      const options = {
        cwd,
        extraEnv: { A: "1" },
        check: false,
        input: "typed",
        log: (line) => logged.push(line),
        signal: undefined,
        timeout: undefined,
      };
      const unset = Object.fromEntries(
        Object.keys(options).map((key) => [key, undefined]),
      );
      const sh = (more) => tool("sh", { ...options, ...more }).with(unset);
      assert.equal(sh({ input: undefined }).spawnArgs()[2].cwd, cwd);
      assert.equal(await sh().text("-c", "echo $A; cat; exit 3"), "1\ntyped");
      assert.equal(logged.length, 1);
      await assert.rejects(sh({ timeout: 50 })("-c", "sleep 60"), {
        timedOut: true,
      });
      await assert.rejects(sh({ signal: AbortSignal.abort() })("-c", ":"), {
        name: "AbortError",
      });
    }),
);

test("a merge keeps a value that is no string, which Jest's process.env can hold", () => {
  assert.deepEqual(mergeEnv({ PORT: 3000 }, { A: "1" }), {
    PORT: 3000,
    A: "1",
  });
});
