// @ts-nocheck: tests have no types
// A `.bashrc` that hands over to another shell, unless bash was given `-c`.
import assert from "node:assert/strict";
import fs from "node:fs";
import { EXEC_REPORTER } from "../../src/analysis/shells/bash_exec.ts";
import { cliIn } from "../support/cli.ts";
import {
  LINUX,
  plant,
  run,
  testWith,
  UNIX,
  variants,
} from "../support/machine.ts";
import {
  afterMounting,
  assertGone,
  HANG,
  TOOL,
  withShell,
} from "../support/shell_home.ts";
import { LOGIN_SHELLS, shellNamed } from "../support/shells.ts";

const bash = shellNamed("bash"), zsh = shellNamed("zsh");
const guarded = (code) =>
  `if [[ -z \${BASH_EXECUTION_STRING} && $SHLVL == 1 ]]; then ${code}; fi`;
const lines = (...all) => ({ content: `${all.join("\n")}\n` });

/** Gives `body` a bash home whose `.bashrc` ends in `rc`, and in which `next` puts `by next` on PATH. */
function inHome(title, next, rc, body, need = {}) {
  testWith(
    { on: UNIX, needs: ["bash", next.path, "ps"], ...need },
    title,
    () =>
      withShell(bash, rc, (home) => {
        plant(`${home.cwd}/home`, {
          ...next.files,
          [next.rc]: lines(
            next.guard,
            next.prepend("by next"),
            next.alias("wt-alias", "ls"),
          ),
          [next.login]: lines(next.first ?? "", next.set("NEXT_LOGIN", "read")),
          "by next/wt-next": TOOL,
        });
        const firstOf = ({ PATH }) =>
          PATH.split(":").find((it) => it.startsWith("@/home/"));
        return body({ ...home, firstOf });
      }),
  );
}

for (
  const next of variants(
    LOGIN_SHELLS.filter(({ name }) => /^(?:zsh|fish|nu)/.test(name)),
  )
) {
  inHome(
    `the answer is that of ${next.name}, with what bash gave it`,
    next,
    [
      "export BEFORE=1",
      guarded(
        `shopt -q login_shell && how=--login; SHELL=${next.path} exec ${next.path} $how`,
      ),
      "export AFTER=1",
    ],
    ({ ask, firstOf }) => {
      for (
        const [call, login] of [["terminalEnv", true], [
          "terminalEnvSync",
          false,
        ]]
      ) {
        const env = ask([call, { login }]);
        assert.deepEqual(
          [firstOf(env), env.BEFORE, env.AFTER, env.SHELL, env.NEXT_LOGIN],
          [
            "@/home/by next",
            "1",
            undefined,
            next.path,
            login ? "read" : undefined,
          ],
        );
        assert.match(env.PATH, /\/by rc:/);
        assert.deepEqual(
          Object.keys(env).filter((it) => /WHICH_TS|BASH_FUNC|TMUX/.test(it)),
          [],
        );
      }
    },
  );
}

const EXEC_ZSH = `exec ${zsh.path}`;

for (
  const [reason, rc, first, starts] of [
    ["a home without the guard is asked once", [], "by login", 1],
    [
      "a guard that tests whether it is set works too",
      [`[ -n "\${BASH_EXECUTION_STRING+x}" ] || ${EXEC_ZSH}`],
      "by next",
      2,
    ],
    [
      "the shell may be a name on PATH",
      [`PATH=$PATH:$(dirname ${zsh.path})`, guarded("exec -l zsh")],
      "by next",
      2,
    ],
    [
      "an exec in a subshell or a child is left alone",
      [
        "exec 7>/dev/null; [ \"$(exec echo a)$(bash -c 'exec echo b')\" = ab ] || return",
        guarded(EXEC_ZSH),
      ],
      "by next",
      2,
    ],
    [
      "strict options do no harm",
      ["set -euC", `[ -n "\${BASH_EXECUTION_STRING-}" ] || ${EXEC_ZSH}`],
      "by next",
      2,
    ],
    [
      "a guard with no exec leaves bash's answer",
      [guarded("PATH=$HOME/wrong")],
      "by login",
      2,
    ],
    [
      "so does a program that is no shell, which does not run",
      [guarded('exec touch "$HOME/ran"')],
      "by login",
      2,
    ],
    [
      "so does a shell that is given a command",
      [guarded(`${EXEC_ZSH} -c ': >~/ran'`)],
      "by login",
      2,
    ],
    [
      "so does a shell that is missing",
      [guarded("exec /no/such/fish")],
      "by login",
      2,
    ],
    [
      "so does a shell that ends early",
      ["echo exit >>~/.zshrc", guarded(EXEC_ZSH)],
      "by login",
      2,
    ],
  ]
) {
  inHome(reason, zsh, rc, ({ ask, read, firstOf, cwd }) => {
    assert.equal(firstOf(ask(["terminalEnv", {}])), `@/home/${first}`);
    assert.equal(read("starts").length, starts);
    assert.equal(fs.existsSync(`${cwd}/home/ran`), false);
  });
}

for (
  const [reason, rc] of [
    ["it hands over", [guarded(EXEC_ZSH), "HISTFILESIZE=9000"]],
    ["it returns before it sets HISTFILESIZE", [
      "[ -t 0 ] || return",
      "HISTFILESIZE=9000",
      guarded(EXEC_ZSH),
    ]],
    ["it writes the history at its exit", [
      "trap 'history -w' EXIT",
      guarded(":"),
    ]],
  ]
) {
  inHome(
    `bash's history is untouched if ${reason}`,
    zsh,
    rc,
    ({ ask, read, cwd }) => {
      const { file, text } = bash.history;
      fs.writeFileSync(`${cwd}/home/${file}`, text);
      for (const login of [true, false]) {
        assert.ok(ask(["terminalEnv", { login }]).PATH);
      }
      assert.equal(read("starts").length, 4);
      assert.ok(
        read(file) === text,
        `${read(file).length} characters are left`,
      );
    },
  );
}

inHome(
  "a guarded hang is ended by a timeout or an abort",
  zsh,
  [guarded(HANG)],
  async ({ ask, read, firstOf }) => {
    assert.equal(ask(["terminalEnv", { abort: true }]), "aborted");
    assert.equal(
      firstOf(ask(["terminalEnv", { timeout: 5000 }])),
      "@/home/by login",
    );
    await assertGone(read("pids"));
  },
);

inHome(
  "the files run without job control, though macOS's bash starts with it",
  zsh,
  ['echo $- >"$HOME/options"'],
  ({ variables, read }) => {
    const args = EXEC_REPORTER.args("", "plain");
    run([bash.path, ...args.with(-1, `set -m; ${args.at(-1)}`)], {
      env: variables,
    });
    assert.match(read("options"), /^[^m]*i[^m]*$/);
  },
);

inHome(
  "locate and --terminal follow it too",
  zsh,
  [guarded(EXEC_ZSH)],
  ({ ask, cwd, variables }) => {
    assert.equal(
      ask(["locate", "wt-next", { loginShell: true }]).path,
      "@/home/by next/wt-next",
    );
    const cli = cliIn(cwd, { ...variables, DISPLAY: ":0" });
    assert.match(
      cli(["--explain", "--terminal", "wt-alias"]).stdout,
      /is an alias of your shell/,
    );
    const [{ rules }] = JSON.parse(
      cli(["--explain", "--terminal", "--json", "ls"]).stdout,
    );
    assert.equal(rules, "posix");
  },
);

inHome(
  "the guard may be in the system's file, as on NixOS",
  zsh,
  [],
  ({ ask, cwd, firstOf }) => {
    fs.writeFileSync(`${cwd}/bashrc`, guarded(EXEC_ZSH));
    const wrap = afterMounting(`mount --bind ${cwd}/bashrc /etc/bash.bashrc`);
    assert.equal(
      firstOf(ask(["terminalEnv", { login: false }], { wrap })),
      "@/home/by next",
    );
  },
  { on: LINUX, needs: ["bash", zsh.path, "root", "mount namespaces"] },
);

inHome("a guard in bash's files costs another shell no run", zsh, [
  guarded(EXEC_ZSH),
], ({ ask, cwd, read }) => {
  const shell = `${cwd}/sh`;
  plant(cwd, {
    sh: lines("#!/bin/sh", 'echo >>"$HOME/runs"; exec /bin/sh "$@"'),
  });
  assert.ok(ask(["terminalEnv", { shell }]).PATH);
  assert.equal(read("runs").length, 1);
});
