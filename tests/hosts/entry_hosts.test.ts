// @ts-nocheck: tests have no types
// The runtime's host comes in two sizes. Each entry must get one that has what it calls.
import assert from "node:assert/strict";
import { searchPath } from "../../mod.ts";
import { explain, explainSync } from "../../src/diagnose/mod.ts";
import { terminalEnv, terminalEnvSync } from "../../src/locate/mod.ts";
import { tool } from "../../src/run/mod.ts";
import { cliIn } from "../support/cli.ts";
import {
  inFolder,
  LINUX,
  output,
  testWith,
  UNIX,
  withFiles,
} from "../support/machine.ts";

const account = (user) =>
  output(["getent", "passwd", user]).trim().split(":").slice(5);
const WITH_ACCOUNTS = { on: LINUX, needs: ["getent", "id"] };

testWith(
  WITH_ACCOUNTS,
  "the main entry knows home directories",
  () =>
    assert.deepEqual(searchPath({ rules: "bash", path: "~root/x" }), [
      `${account("root")[0]}/x`,
    ]),
);

testWith(
  { on: UNIX },
  "explain reads a file's content, also on a quiet command line",
  () =>
    withFiles({ "x": { content: "#!/no/such/sh\n" } }, async (path) => {
      assert.equal(explainSync("x", { path }).starts, false);
      assert.equal((await explain("x", { path })).starts, false);
      const { stdout } = cliIn(path, { PATH: "@" })(["--explain", "-q", "x"]);
      assert.match(stdout, /cannot start/);
    }),
);

testWith(
  { on: UNIX },
  "tool reads .npmrc to say where a missing program is",
  () =>
    withFiles({
      ".npmrc": { content: "prefix=~/global\n" },
      "global/bin/wt-x": { content: "#!/bin/sh\n" },
    }, (HOME) =>
      assert.throws(
        () => tool("wt-x", { env: { HOME, PATH: HOME } }),
        /installed in .*global\/bin/,
      )),
);

// Bun's own `userInfo` does not know the shell, so there this needs the text of /etc/passwd.
testWith(
  WITH_ACCOUNTS,
  "with no SHELL, terminalEnv and --terminal ask the account's",
  () =>
    inFolder(async (HOME) => {
      const [, shell] = account(output(["id", "-u"]).trim());
      const env = { HOME, PATH: "/usr/bin:/bin" };
      const shellOf = async (ask) => {
        try {
          return (await ask({ env })).SHELL;
        } catch (error) {
          // A service's account has a shell that refuses.
          return error.shell;
        }
      };
      assert.equal(await shellOf(terminalEnv), shell || "");
      assert.equal(await shellOf(terminalEnvSync), shell || "");
      const { stderr } = cliIn(HOME, env)(["--terminal", "sh"]);
      assert.equal(/SHELL holds no/.test(stderr), !shell);
    }),
);
