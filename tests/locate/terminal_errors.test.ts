// @ts-nocheck: tests have no types
// Each error of `terminalEnv` names its true cause, in the sync and the async form alike.
import assert from "node:assert/strict";
import { terminalEnv, terminalEnvSync } from "../../src/locate/mod.ts";
import {
  MAC,
  plant,
  program,
  RUNTIME,
  testWith,
  UNIX,
  variants,
} from "../support/machine.ts";
import { withShell } from "../support/shell_home.ts";
import { LOGIN_SHELLS, shellNamed } from "../support/shells.ts";

/** Linux takes 128 KiB for one variable, and macOS 1 MiB for all. */
const TOO_LARGE = "x".repeat(MAC ? 1_100_000 : 140_000);
const bash = shellNamed("bash");

function errorTest(
  title,
  { shell = bash, lines = [], needs = [] },
  body,
) {
  testWith(
    { on: UNIX, needs: [shell.path, ...needs] },
    title,
    () =>
      withShell(shell, lines, (home) =>
        body((options, how) => {
          const error = home.ask(["terminalEnv", options], how);
          assert.deepEqual(home.ask(["terminalEnvSync", options], how), error);
          return error;
        }, home)),
  );
}

errorTest(
  "the system's error is the cause, and too large an environment is named",
  {},
  async (_, { variables }) => {
    for (
      const [more, code, message] of [
        [{ SHELL: "/no/bash" }, "ENOENT", /Check that it is installed/],
        [
          { BIG: TOO_LARGE },
          "E2BIG",
          /: the environment is too large \(E2BIG\)\. Its largest variable is "BIG"\.$/,
        ],
      ]
    ) {
      for (const call of [terminalEnv, terminalEnvSync]) {
        await assert.rejects(
          async () => await call({ env: { ...variables, ...more } }),
          (error) => {
            assert.deepEqual([error.reason, error.cause.code], [
              "cannot-start",
              code,
            ]);
            assert.match(error.message, message);
            return true;
          },
        );
      }
    }
  },
);

for (const shell of variants(LOGIN_SHELLS)) {
  errorTest(
    `${shell.name}: so is one that the start-up files make too large`,
    { shell, lines: [shell.set("BIG", TOO_LARGE)] },
    (failure, { read }) => {
      const { reason, message } = failure({});
      assert.equal(reason, "cannot-start");
      assert.match(message, /env fails there, .* too large\.$/);
      assert.equal(read("starts"), "\n\n");
    },
  );
}

errorTest(
  "a shell that refuses logins is named, and not run",
  {},
  (failure) => {
    for (
      const [options, SHELL] of [
        [{}, "/usr/sbin/nologin"],
        [{}, "/usr/bin/false"],
        [{ shell: "/sbin/nologin" }, bash.path],
      ]
    ) {
      const { reason, message } = failure(options, { env: { SHELL } });
      assert.equal(reason, "cannot-start");
      assert.match(message, /only refuses a login.* the option "shell"/);
    }
  },
);

errorTest(
  "for an exec that we do not follow, the advice is the option shell, which works",
  {
    shell: shellNamed("dash"),
    lines: ["exec zsh"],
    needs: ["zsh"],
  },
  (failure, { ask, cwd }) => {
    assert.match(
      failure({}).message,
      /If that is another shell, name it in the option "shell"/,
    );
    plant(cwd, { "home/.zshrc": { content: "export IN=zsh\n" } });
    assert.equal(ask(["terminalEnv", { shell: program("zsh") }]).IN, "zsh");
  },
);

errorTest(
  "calls that run out of open files say so, and leave no directory",
  {},
  (_, { ask }) => {
    const wrap = (
      words,
    ) => ["/bin/sh", "-c", 'ulimit -n 64; exec "$@"', "sh", ...words];
    // `ask` itself checks that the temporary directory is empty.
    const answers = ask(["terminalEnv", { atOnce: 100 }], { wrap });
    const messages = answers.map((it) => it.message).join();
    assert.match(
      messages,
      /cannot start: this process has too many open files/,
    );
    assert.doesNotMatch(messages, /TMPDIR/);
  },
);

if (RUNTIME === "deno") {
  errorTest(
    "Deno's refusal of LD_LIBRARY_PATH is passed on as it is",
    {},
    (failure, { variables }) => {
      const flags = [`--allow-run=${bash.path}`, "--allow-write"];
      const env = { ...variables, LD_LIBRARY_PATH: "/opt/lib" };
      for (const [options, own] of [[{ env }, {}], [{}, env]]) {
        assert.match(
          failure(options, { flags, env: own }),
          /^NotCapable: .*--allow-run.*LD_LIBRARY_PATH/,
        );
      }
    },
  );
}
