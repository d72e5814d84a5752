// @ts-nocheck: tests have no types
// Real shells with unruly start-up files. tests/differential/terminal.test.ts compares the answers with a real prompt's.
import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import {
  terminalEnv,
  terminalEnvSync,
  TerminalError,
} from "../../src/locate/mod.ts";
import { singleQuoted } from "../../src/core/text/shell_word.ts";
import { onTerminal } from "../support/cli.ts";
import {
  FULL,
  LINUX,
  plant,
  program,
  run,
  RUNTIME,
  startWith,
  testWith,
  UNIX,
  variants,
} from "../support/machine.ts";
import {
  areRunning,
  assertGone,
  FOR_EVER,
  HANG,
  withShell,
} from "../support/shell_home.ts";
import { LOGIN_SHELLS, shellNamed } from "../support/shells.ts";
import { until } from "../support/until.ts";

const CALLS = ["terminalEnv", "terminalEnvSync"];
const RESOLVING = "WHICH_TS_RESOLVING_ENVIRONMENT";
const ODD = "a=b\n\x1b[31mB=é \\n 'x' \"$y\"";

const isAnswer = (env) =>
  assert.match(env.PATH ?? env.message, /^@\/home\/by \w+:@\/home\/by \w+:/);
const ours = (env) =>
  Object.keys(env).filter((it) =>
    /^(?:WHICH_TS|TMUX|STY|ZELLIJ|SCREENDIR|(?:TERM|_|PWD|OLDPWD|SHLVL)$)/.test(
      it,
    )
  );

/** Puts each job in a process group of its own. Only Linux tells which of those belong to the shell's session. */
const jobControl = ({ strict }) =>
  strict.filter((it) => LINUX && /job-control|set -m/.test(it));

for (const shell of variants(LOGIN_SHELLS)) {
  const { name } = shell;
  const shellTest = (title, lines, body, needs = []) =>
    testWith(
      { on: UNIX, needs: [shell.path, "ps", ...needs] },
      title,
      () => withShell(shell, lines, body),
    );

  shellTest(`${name} answers exactly, through banners, prompts and daemons`, [
    "/bin/echo PATH=/decoy; /usr/bin/head -c 3000000 /dev/zero",
    "/bin/cat",
    `/bin/sh -c '${FOR_EVER} & echo $! >>"$HOME/daemons"'`,
    shell.set("ODD", ODD),
    shell.unset("GONE"),
    "cd /usr",
  ], ({ ask, read }) => {
    for (const call of CALLS) {
      const env = ask([call, {}], {
        env: { GONE: "1", KEPT: ODD, SHLVL: "3" },
      });
      isAnswer(env);
      assert.deepEqual([env.ODD, env.KEPT, env.GONE], [ODD, ODD, undefined]);
      assert.deepEqual(ours(env), []);
    }
    assert.equal(read("starts"), "\n\n");
    assert.ok(areRunning(read("daemons")));
  });

  if (FULL) {
    shellTest(`a ${name} that hangs is a timeout, and is ended`, [
      ...jobControl(shell),
      HANG,
    ], async ({ ask, read }) => {
      for (const call of CALLS) {
        const error = ask([call, { timeout: 3000 }], {
          env: { TOKEN: "secret" },
        });
        assert.deepEqual(error, {
          name: "TerminalError",
          shell: shell.path,
          reason: "timeout",
          message:
            `The shell ${shell.path} gave no environment within 3000 ms: its start-up files hang, or are slow. ` +
            `Make them skip that part when the environment variable ${RESOLVING} is set.`,
        });
      }
      await assertGone(read("pids"));
    });
  }

  shellTest(`${name} can skip its slow part on the documented variable`, [
    shell.ifUnset(RESOLVING, HANG),
  ], ({ ask }) => isAnswer(ask(["terminalEnv", {}])));

  shellTest(
    `a ${name} that execs another program ends early, and leaves nothing running`,
    [
      `/bin/sh -c '${FOR_EVER} & echo $! >>"$HOME/pids"'`,
      "exec /usr/bin/true",
    ],
    async ({ ask, read }) => {
      for (const call of CALLS) {
        const { reason, message } = ask([call, {}]);
        assert.equal(reason, "ended-early");
        assert.match(
          message,
          new RegExp(
            `^The shell ${shell.path} ended \\(exit code 0\\).*${RESOLVING}`,
          ),
        );
      }
      await assertGone(read("pids"));
    },
  );

  for (const [variable, command] of [["TMUX", "tmux"], ["STY", "screen"]]) {
    const guard = shell.ifUnset(variable, `exec ${program(command)}`);
    shellTest(
      `${name} answers past a guarded exec ${command}, even in a file that it sources`,
      [
        shell.source("guard"),
        shell.set("AFTER", "1"),
      ],
      ({ ask, cwd }) => {
        plant(cwd, { "home/guard": { content: `${guard}\n` } });
        for (const call of CALLS) {
          const env = ask([call, {}], {
            env: { TMUX_TMPDIR: cwd, SCREENDIR: `${cwd}/screens` },
          });
          assert.deepEqual([env.AFTER, ours(env).sort()], ["1", [
            "SCREENDIR",
            "TMUX_TMPDIR",
          ]]);
        }
      },
      [command],
    );
  }

  for (const variable of ["TMUX", "STY", "ZELLIJ"]) {
    shellTest(
      `${name} is told that ${variable} is set only on a second try`,
      [shell.ifUnset(variable, "exec /usr/bin/true"), shell.set("AFTER", "1")],
      ({ ask, read }) => {
        const env = ask(["terminalEnv", {}], { env: { TERM: "vt100" } });
        assert.deepEqual([env.AFTER, env.TERM, ours(env), read("starts")], [
          "1",
          "vt100",
          ["TERM"],
          "\n\n",
        ]);
      },
    );
  }

  shellTest(`${name} cannot reach the caller's terminal`, [
    `/bin/sh -c '(echo taken >/dev/tty && read line </dev/tty) 2>>"$HOME/refusals"; true'`,
  ], ({ ask, read }) => {
    for (const call of CALLS) {
      isAnswer(
        ask([call, { shell: shell.path }], { wrap: onTerminal }),
      );
    }
    assert.equal(read("refusals").match(/\/dev\/tty/g).length, 2);
  }, ["python3"]);

  shellTest(
    `${name}'s answer is private, and is deleted even if the caller is killed`,
    [
      `/bin/sh -c 'ls -ld "$WHICH_TS_REPORT_FILE" "\${WHICH_TS_REPORT_FILE%/*}" | cut -c1-10 >"$HOME/modes"; kill -9 $CALLER'`,
      `/bin/sh -c 'echo $PPID >"$HOME/pids"'`,
    ],
    async ({ read, cwd, command, variables }) => {
      // The caller is killed, and so cannot clean up.
      const caller = [
        "/bin/sh",
        "-c",
        'CALLER=$$ exec "$@"',
        "sh",
        ...command(["terminalEnv", {}]),
      ];
      run(caller, { cwd, env: { ...variables, TOKEN: "secret" } });
      await until(() => read("pids"));
      await assertGone(read("pids"));
      assert.equal(read("modes"), "drwx------\n-rw-------\n");
      const [folder] = fs.readdirSync(`${cwd}/tmp`).filter((it) =>
        it.startsWith("which-ts")
      );
      const left = () => fs.readdirSync(`${cwd}/tmp/${folder}`);
      for (let tries = 0; tries < 500 && left().length > 0; tries++) {
        await sleep(20);
      }
      assert.deepEqual(left(), []);
    },
  );
}

const bash = shellNamed("bash");
const bashTest = (title, lines, body, { needs = [] } = {}) =>
  testWith(
    { on: UNIX, needs: ["bash", "ps", ...needs] },
    title,
    () => withShell(bash, lines, body),
  );

testWith(
  { on: UNIX, needs: ["tcsh"] },
  "an error in .tcshrc skips .login, as at a login",
  () =>
    withShell(
      shellNamed("tcsh"),
      ["echo $no_such_variable"],
      ({ ask }) =>
        assert.match(
          ask(["terminalEnv", {}]).PATH,
          /^@\/home\/by rc:(?!.*by login)/,
        ),
    ),
);

bashTest("exported functions arrive, and no logout file runs", [
  "f() { echo 'a=b'; }; export -f f",
], ({ ask, read, cwd }) => {
  plant(cwd, { "home/.bash_logout": { content: 'echo >"$HOME/ran"' } });
  assert.equal(
    ask(["terminalEnv", {}])["BASH_FUNC_f%%"],
    "() {  echo 'a=b'\n}",
  );
  assert.deepEqual([read("ran"), read(".bash_history")], ["", ""]);
});

bashTest("an exit is an error with its code", ["exit 3"], ({ ask }) => {
  for (const call of CALLS) {
    assert.match(ask([call, {}]).message, /bash ended \(exit code 3\) before/);
  }
});

if (FULL) {
  bashTest("the second try has only the time that the first has left", [
    "/bin/sleep 2",
    '[ -n "$TMUX" ] || exit',
  ], ({ ask }) => {
    for (const call of CALLS) {
      assert.equal(ask([call, { timeout: 3500 }]).name, "TerminalError");
    }
  });
}

bashTest("a report that is cut off is no answer", [
  String.raw`printf 'PATH=/cut\0WHICH_TS_END=' >>"$WHICH_TS_REPORT_FILE"; exit`,
], ({ ask }) => {
  for (const call of CALLS) assert.equal(ask([call, {}]).reason, "ended-early");
});

for (
  const [name, link] of [["bash", "bash-5.2"], ["tcsh", "tcsh6"], [
    "mksh",
    "ksh",
  ]]
) {
  const shell = shellNamed(name) ??
    { ...shellNamed("ksh93"), path: program(name), rc: ".mkshrc" };
  testWith(
    { on: UNIX, needs: [name] },
    `${name} is known under the name ${link}, and gives its aliases`,
    () =>
      withShell(
        shell,
        [shell.alias("wt-alias", "~/.cargo/bin/wt-known")],
        ({ ask, cwd }) => {
          plant(cwd, { [link]: { link: shell.path } });
          const env = { SHELL: `${cwd}/${link}` };
          isAnswer(ask(["terminalEnv", {}], { env }));
          assert.equal(
            ask(["locate", "wt-alias", { loginShell: true }], { env })?.path,
            "@/home/.cargo/bin/wt-known",
          );
        },
      ),
  );
}

if (FULL) {
  bashTest("six seconds are within the default timeout, for loginShell too", [
    "/bin/sleep 6",
  ], ({ ask }) => {
    isAnswer(ask(["terminalEnv", { timeout: undefined }]));
    assert.ok(
      ask(["locateSync", "wt-rc", { loginShell: true, timeout: undefined }]),
    );
  });
}

bashTest("a file that stops on a dumb terminal goes on", [
  '[ "$TERM" = dumb ] && return',
  "export AFTER=1",
], ({ ask }) => {
  for (const TERM of [undefined, "dumb"]) {
    const env = ask(["terminalEnv", {}], { env: { TERM } });
    assert.deepEqual([env.AFTER, env.TERM], ["1", TERM]);
  }
});

bashTest("a mere mention of tmux does not make us claim to be inside it", [
  '[ -z "$TMUX" ] && export OUTSIDE=1',
  "alias t='exec tmux' reload='exec bash'",
  '# [ -z "$TMUX" ] && exec tmux',
], ({ ask }) => assert.equal(ask(["terminalEnv", {}]).OUTSIDE, "1"));

bashTest(
  "the options env, shell and cwd, and the prefix that npm run sets",
  ['export WHERE="$PWD at level $SHLVL"'],
  ({ ask, cwd, variables }) => {
    const given = {
      ...variables,
      SHELL: "/no/shell",
      ONLY: "1",
      SHLVL: "3",
      npm_config_prefix: "/p",
    };
    const env = ask(
      ["terminalEnv", { env: given, shell: "bash", cwd: "bin" }],
      { env: { OWN: "1" } },
    );
    assert.deepEqual(
      [env.ONLY, env.OWN, env.WHERE, env.SHELL, env.npm_config_prefix],
      ["1", undefined, "@/bin at level 1", "/no/shell", "/p"],
    );
    assert.equal(ask(["terminalEnv", {}]).WHERE, "@/home at level 1");
    const underNpm = { npm_config_prefix: cwd, npm_execpath: "/npm-cli.js" };
    assert.equal(
      ask(["terminalEnv", {}], { env: underNpm }).npm_config_prefix,
      undefined,
    );
  },
);

bashTest("what keeps a shell from starting is named", [], ({ ask }) => {
  for (const call of CALLS) {
    for (
      const [options, env, shell, message] of [
        [{}, { SHELL: "/no/bash" }, "/no/bash", /the system gave ENOENT/],
        [{}, { SHELL: "/etc/passwd" }, "/etc/passwd", /the system gave EACCES/],
        [{}, { SHELL: "bash" }, "bash", /SHELL holds no absolute path/],
        [
          { shell: "no\x1bsh" },
          {},
          "no\x1bsh",
          /no\\x1bsh cannot start: it is not found/,
        ],
        [{ cwd: "/no/dir" }, {}, bash.path, /\/no\/dir is no directory/],
      ]
    ) {
      const error = ask([call, options], { env });
      assert.deepEqual([error.reason, error.shell], ["cannot-start", shell]);
      assert.match(error.message, message);
    }
    const flags = ["--allow-run", "--allow-write"];
    assert.match(
      ask([call, {}], { env: { TMPDIR: "/no/tmp" }, flags }).message,
      /Set TMPDIR/,
    );
  }
});

bashTest(
  "an unknown shell is tried, and is an error if that fails",
  [],
  ({ ask, cwd }) => {
    plant(cwd, { "home/.yashrc": { content: bash.set("ODD", ODD) } });
    for (const call of CALLS) {
      const env = ask([call, { shell: program("yash") }], {
        env: { LANG: "C.UTF-8" },
      });
      assert.deepEqual([env.ODD, ours(env)], [ODD, []]);
      assert.match(
        ask([call, { shell: "/usr/bin/false" }]).message,
        /ended .* it may not take -l -i -c/,
      );
    }
  },
  { needs: ["yash"] },
);

for (const [stop, expected] of [["abort", "aborted"], ["exit", ""]]) {
  bashTest(
    `the caller's ${stop} ends the shell and its jobs`,
    [...jobControl(bash), HANG],
    async ({ ask, read }) => {
      assert.equal(ask(["terminalEnv", { [stop]: true }]), expected);
      await assertGone(read("pids"));
    },
  );
}

bashTest("a start-up file that calls us does not start the shell again", [
  `${
    startWith("-A").map(singleQuoted).join(" ")
  } ../main.mjs '["terminalEnv", {}]' >inner`,
], ({ ask, read }) => {
  isAnswer(ask(["terminalEnv", {}]));
  assert.match(
    JSON.parse(read("inner")).message,
    /its own start-up files are asking/,
  );
  assert.equal(read("starts"), "\n");
});

if (RUNTIME === "deno") {
  bashTest(
    "on Deno one shell may be allowed, and a denial names its flag",
    [],
    ({ ask }) => {
      for (const call of CALLS) {
        const under = (...flags) => ask([call, {}], { flags });
        isAnswer(under(`--allow-run=${bash.path}`, "--allow-write"));
        assert.match(under("--allow-write"), /Add --allow-run=.*bash$/);
        assert.match(under("--allow-run"), /--allow-write/);
      }
    },
  );
}

test("bad input is a TypeError that names it, and shows no value", async () => {
  for (
    const [options, message] of [
      [{ shell: "" }, /"shell" must be a path or a name/],
      [{ timeout: 0 }, /"timeout" must be/],
      [{ env: { A: 1 } }, /"env" must be/],
      [
        { env: { TOKEN: "secret\0" } },
        /^The option "env" has a NUL in the variable "TOKEN"$/,
      ],
      [{ host: {} }, /Unknown option "host"/],
    ]
  ) {
    assert.throws(() => terminalEnvSync(options), {
      name: "TypeError",
      message,
    });
    await assert.rejects(terminalEnv(options), { name: "TypeError", message });
  }
});

test("a TerminalError is one across copies of the package", async () => {
  const built = await import("../../dist/locate.mjs");
  assert.ok(
    new built.TerminalError("sh", "timeout", "") instanceof TerminalError,
  );
  assert.ok(!(new Error() instanceof TerminalError));
});
