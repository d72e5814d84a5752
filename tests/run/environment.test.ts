// @ts-nocheck: tests have no types
// The environment of a tool's child.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { WhichError } from "../../mod.ts";
import { terminalEnv } from "../../src/locate/mod.ts";
import { tool } from "../../src/run/mod.ts";
import {
  inDirectory,
  LINUX,
  testWith,
  WINDOWS,
  withFiles,
  withOwnEnv,
} from "../support/machine.ts";
import { withShell } from "../support/shell_home.ts";
import { shellNamed } from "../support/shells.ts";

const FILE = WINDOWS ? "x.cmd" : "x";
const envOf = (it) => it.spawnArgs()[2].env;

testWith(
  { on: LINUX, needs: ["bash", "make"] },
  "with the terminal's environment, make cleans the project, and an unset token stays unset",
  () =>
    withShell(
      shellNamed("bash"),
      ["unset TOKEN"],
      ({ cwd, variables }) =>
        withOwnEnv({ ...variables, TOKEN: "secret" }, async () => {
          const rule = "clean:\n\trm -rf $(PWD)/build $(TOKEN)\n";
          fs.writeFileSync(`${cwd}/Makefile`, rule);
          const env = await terminalEnv();
          const clean = (options) =>
            tool("make", { env, cwd, log: false, ...options })
              .text("--no-print-directory", "-n", "clean");
          assert.equal(await clean(), `rm -rf ${cwd}/build secret`);
          assert.equal(
            await clean({ extendEnv: false }),
            `rm -rf ${cwd}/build `,
          );
        }),
    ),
);

testWith(
  { on: !WINDOWS },
  "PWD is the child's directory, unless env names it",
  () =>
    withFiles({
      "real/deep": { directory: true },
      "link": { link: "real/deep" },
    }, (folder) =>
      inDirectory(`${folder}/link`, async () => {
        for (
          const [inherited, options, expected] of [
            ["@/link", {}, "@/link"],
            ["@/link", { extendEnv: false }, "@/link"],
            ["@/real", {}, "@/real/deep"],
            [".", {}, "@/real/deep"],
            [undefined, {}, "@/real/deep"],
            ["@/link", { cwd: ".." }, "@/real"],
            ["@/link", { cwd: `${folder}/link/..` }, "@/real"],
            ["@/link", { cwd: `${folder}/real/deep` }, "@/real/deep"],
            ["/usr", { cwd: `${folder}/./link/` }, "@/link"],
            ["/usr", { cwd: folder, env: { PWD: "/named" } }, "/named"],
            ["/usr", { cwd: folder, env: { PWD: undefined } }, ""],
          ]
        ) {
          const PWD = inherited?.replace("@", folder);
          const printed = await withOwnEnv({ PWD }, () =>
            tool("printenv", { log: false, check: false }).with(options)
              .text("PWD"));
          assert.equal(
            printed,
            expected.replace("@", folder),
            JSON.stringify([PWD, options]),
          );
        }
      })),
);

testWith(
  { on: WINDOWS },
  "no PWD is set on Windows",
  () =>
    withFiles(
      { [FILE]: {} },
      (cwd) =>
        assert.deepEqual(envOf(tool("./x", { cwd, extendEnv: false })), {}),
    ),
);

test("with extendEnv: false, env is the whole environment, for the lookup and the child", () =>
  withFiles({ [FILE]: {} }, (PATH) =>
    withOwnEnv({ PATH, OWN: "1" }, () => {
      for (const env of [undefined, { A: "1" }]) {
        assert.equal(tool("x", { env }).path, path.join(PATH, FILE));
        assert.throws(() => tool("x", { env, extendEnv: false }), WhichError);
      }
      const alone = tool("x", {
        env: { PATH, PWD: undefined },
        extendEnv: false,
      });
      assert.deepEqual(envOf(alone), { PATH });
      assert.deepEqual(envOf(alone.with({ env: { A: "1" } })), {
        PATH,
        A: "1",
      });
      assert.equal(envOf(alone.with({ extendEnv: true })).OWN, "1");
      assert.equal(envOf(tool("x").with({ extendEnv: false })).OWN, undefined);
      assert.throws(() => tool("x", { extendEnv: 0 }), /"extendEnv" must be/);
    })));

test("a NUL in a variable is refused by its name alone", () =>
  withFiles({ [FILE]: {} }, async (cwd) => {
    const x = tool("./x", { cwd, env: { KEY: "secret\0" } });
    const why = 'The option "env" has a NUL in the variable "KEY"';
    function check({ name, message, command, cause }) {
      assert.deepEqual([name, message, cause.name, cause.message], [
        "CommandError",
        `Command could not start (${why}): ${command}`,
        "TypeError",
        why,
      ]);
      return true;
    }
    await assert.rejects(x(), check);
    assert.throws(() => x.spawnArgs(), check);
    assert.throws(
      () => x.with({ env: { KEY: "1", "A\0": "1" } }).spawnArgs(),
      /variable "A\\x00"/,
    );
    assert.equal(envOf(x.with({ env: { KEY: undefined } })).KEY, undefined);
  }));
