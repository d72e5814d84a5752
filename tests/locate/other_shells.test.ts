// @ts-nocheck: tests have no types
// `terminalEnv` in the real pwsh, xonsh and Elvish. traces.test.ts checks what they leave behind.
import assert from "node:assert/strict";
import { terminalEnv } from "../../src/locate/mod.ts";
import { plant, testWith } from "../support/machine.ts";
import { atThePrompt } from "../support/prompt.ts";
import { withShell } from "../support/shell_home.ts";
import { OTHER_SHELLS } from "../support/shells.ts";

function shellTest(name, title, lines, body) {
  const shell = OTHER_SHELLS.find((it) => it.name === name);
  testWith(
    { on: Boolean(shell), needs: [shell?.path ?? name] },
    `${name}: ${title}`,
    () => withShell(shell, lines, body),
  );
}

for (const shell of OTHER_SHELLS) {
  const { name, path, prepend, set } = shell;
  testWith(
    { needs: [path, "tmux"] },
    `${name}: the answer has the prompt's PATH and variables, with and without a login`,
    () =>
      withShell(
        shell,
        [prepend("é b"), set("A", "a b")],
        async ({ variables }) => {
          const env = { ...variables, TERM: "xterm", LANG: "C.UTF-8" };
          for (const login of [true, false]) {
            const answer = await terminalEnv({ env, login, timeout: 100_000 });
            const prompt = await atThePrompt(
              shell,
              login ? ["-l"] : [],
              env,
              [],
            );
            assert.deepEqual([answer.PATH, answer.A], [
              prompt.variables.PATH,
              "a b",
            ]);
            assert.equal(answer.XONSH_LOGIN, prompt.variables.XONSH_LOGIN);
            assert.match(answer.PATH, /^\S+\/é b:/);
            assert.doesNotMatch(
              JSON.stringify(answer),
              /WHICH_TS|dummy|\/report/,
            );
          }
        },
      ),
  );

  shellTest(
    name,
    "the path of the temporary directory stays text",
    [],
    ({ ask, cwd }) => {
      const folder = `tmp/a'";$(exit) b`;
      plant(cwd, { [folder]: { directory: true } });
      const env = { TMPDIR: `${cwd}/${folder}` };
      assert.match(ask(["terminalEnv", {}], { env }).PATH, /by rc/);
    },
  );
}

shellTest(
  "elvish",
  "rc.elv may import a file beside it",
  ["use ./more"],
  ({ ask, cwd }) => {
    plant(cwd, {
      "home/.config/elvish/more.elv": { content: "set-env A more" },
    });
    assert.equal(ask(["terminalEnv", {}]).A, "more");
  },
);

shellTest("elvish", "it needs no rc.elv", [], ({ ask }) => {
  const env = { XDG_CONFIG_HOME: "/none", PATH: "/bin" };
  assert.equal(ask(["terminalEnv", {}], { env }).PATH, "/bin");
});

for (
  const [line, starts] of [
    ["set edit:prompt = { put secret }", ""],
    ["edit:add-var a secret", "\n"],
  ]
) {
  shellTest("elvish", `${line} is an error that says why, after one start`, [
    line,
  ], ({ ask, read }) => {
    const { reason, message } = ask(["terminalEnv", {}]);
    assert.deepEqual([reason, read("starts")], ["cannot-start", starts]);
    assert.match(message, /rc\.elv fails without a terminal.* edit:/);
    assert.doesNotMatch(message, /secret/);
  });
}

shellTest(
  "elvish",
  "the advice of that error works",
  ["if (not (has-env WHICH_TS_RESOLVING_ENVIRONMENT)) { use ./editor }"],
  ({ ask, cwd }) => {
    plant(cwd, {
      "home/.config/elvish/editor.elv": { content: "set edit:prompt = { }" },
    });
    assert.match(ask(["terminalEnv", {}]).PATH, /by rc/);
  },
);

shellTest("xonsh", "it writes no history even beside our report", [
  "import os",
  "@events.on_post_init",
  "def note(**_):",
  "  $FILES = ' '.join(os.listdir(os.path.dirname($WHICH_TS_REPORT_FILE)))",
], ({ ask }) => assert.equal(ask(["terminalEnv", {}]).FILES, "report"));
