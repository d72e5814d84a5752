// @ts-nocheck: tests have no types
// The environment of a tool's child.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import process from "node:process";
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
            tool("make", { cwd, ...options }).text(
              "--no-print-directory",
              "-n",
              "clean",
            );
          assert.equal(await clean(), `rm -rf ${cwd}/build secret`);
          assert.equal(await clean({ env }), `rm -rf ${cwd}/build `);
        }),
    ),
);

testWith(
  { on: !WINDOWS },
  "PWD is the child's directory, unless extraEnv names it",
  () =>
    withFiles({
      "real/deep": { directory: true },
      "link": { link: "real/deep" },
    }, (folder) =>
      inDirectory(`${folder}/link`, async () => {
        for (
          const [inherited, options, expected] of [
            ["@/link", {}, "@/link"],
            ["/usr", { env: { PATH: "", PWD: `${folder}/link` } }, "@/link"],
            ["@/link", { env: { PATH: "" } }, "@/real/deep"],
            ["/usr", { cwd: folder, env: { PATH: "", PWD: "/usr" } }, "@"],
            ["@/real", {}, "@/real/deep"],
            [".", {}, "@/real/deep"],
            [undefined, {}, "@/real/deep"],
            ["@/link", { cwd: ".." }, "@/real"],
            ["@/link", { cwd: `${folder}/link/..` }, "@/real"],
            ["@/link", { cwd: `${folder}/real/deep` }, "@/real/deep"],
            ["/usr", { cwd: `${folder}/./link/` }, "@/link"],
            ["/usr", { cwd: folder, extraEnv: { PWD: "/named" } }, "/named"],
            ["/usr", { cwd: folder, extraEnv: { PWD: undefined } }, ""],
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
        assert.deepEqual(envOf(tool("./x", { cwd, env: { Path: "" } })), {
          Path: "",
        }),
    ),
);

test("env is the whole environment, and extraEnv goes over it", () =>
  withFiles({ [FILE]: {} }, (PATH) =>
    withOwnEnv({ PATH, OWN: "1" }, () => {
      for (const option of ["env", "extraEnv"]) {
        assert.throws(
          () => tool("x", { [option]: { PATH: `${PATH}-gone` } }),
          WhichError,
        );
      }
      const env = { PATH, A: "1", B: "2" };
      const alone = tool("x", { env, extraEnv: { B: "3", PWD: undefined } });
      env.A = "changed later";
      assert.equal(alone.path, path.join(PATH, FILE));
      assert.deepEqual(envOf(alone), { PATH, A: "1", B: "3" });
      assert.deepEqual(
        envOf(alone.with({ extraEnv: { A: undefined, C: "4" } })),
        { PATH, B: "3", C: "4" },
      );
      assert.deepEqual(envOf(alone.with({ env: { PATH: "" } })), {
        PATH: "",
        B: "3",
      });
      const { OWN, A } = envOf(tool("x", { extraEnv: { A: "1" } }));
      assert.deepEqual([OWN, A], ["1", "1"]);
    })));

test("an env with no PATH is a TypeError that names extraEnv", () => {
  const runtime = tool(process.execPath);
  for (
    const env of [
      {},
      { A: "1" },
      { PATH: undefined },
      ...WINDOWS ? [] : [{ Path: "" }],
    ]
  ) {
    const error = { name: "TypeError", message: /has no PATH\. .*"extraEnv"$/ };
    assert.throws(() => tool(process.execPath, { env }), error);
    assert.throws(() => runtime.with({ env }), error);
  }
  assert.throws(
    () => runtime.with({ extendEnv: false }),
    /Unknown option "extendEnv"; .* extraEnv/,
  );
});

test("a NUL in a variable is refused by its name alone", () =>
  withFiles({ [FILE]: {} }, async (cwd) => {
    const x = tool("./x", { cwd, env: { PATH: "", KEY: "secret\0" } });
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
      () => x.with({ env: { PATH: "" }, extraEnv: { "A\0": "1" } }).spawnArgs(),
      /"extraEnv" has a NUL in the variable "A\\x00"/,
    );
    assert.equal(envOf(x.with({ env: { PATH: "" } })).KEY, undefined);
  }));
