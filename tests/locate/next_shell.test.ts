// @ts-nocheck: tests have no types
// A start-up file of bash or zsh that hands over to another shell with `exec`.
import assert from "node:assert/strict";
import fs from "node:fs";
import { dirname } from "node:path";
import { execReporter } from "../../src/analysis/shells/exec_stand_in.ts";
import { BASH } from "../../src/analysis/shells/sh.ts";
import { terminalEnv } from "../../src/locate/mod.ts";
import { killJobsOf } from "../../src/system/process/kill_session.ts";
import { runtimeSpawner } from "../../src/system/process/run_process.ts";
import { terminalEnvOnMac } from "../support/as_mac.ts";
import { cliIn } from "../support/cli.ts";
import {
  LINUX,
  plant,
  run,
  testWith,
  UNIX,
  variants,
} from "../support/machine.ts";
import { atThePrompt } from "../support/prompt.ts";
import {
  afterMounting,
  areRunning,
  assertGone,
  FOR_EVER,
  HANG,
  TOOL,
  withShell,
} from "../support/shell_home.ts";
import { LOGIN_SHELLS, shellNamed } from "../support/shells.ts";
import { withoutTraces } from "../support/traces.ts";

const bash = shellNamed("bash"), zsh = shellNamed("zsh");
const GUARDS = { bash: "BASH_EXECUTION_STRING", zsh: "ZSH_EXECUTION_STRING" };
const guarded = (code, { name } = bash) =>
  `if [[ -z \${${GUARDS[name]}} && $SHLVL == 1 ]]; then ${code}; fi`;
const lines = (...all) => ({ content: `${all.join("\n")}\n` });

/** Gives `body` a home of the shell `first`, whose interactive file ends in `rc`. In it, `next` puts `by next` on PATH. */
function inHome(title, next, rc, body, { first = bash, ...need } = {}) {
  const needs = [first.path, next.path, "ps"];
  testWith(
    { on: UNIX, ...need, needs: [...needs, ...need.needs ?? []] },
    title,
    () =>
      withShell(first, rc, (home) => {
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
          PATH?.split(":").find((it) => it.startsWith("@/home/"));
        const append = (file, ...added) =>
          fs.appendFileSync(
            `${home.cwd}/home/${file}`,
            lines(...added).content,
          );
        return body({ ...home, firstOf, append });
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
const PLAIN = ["terminalEnv", { login: false }];

for (const [first, next] of [[bash, zsh], [zsh, bash]]) {
  const EXEC = `exec ${next.path}`, guard = GUARDS[first.name];
  const ifGuarded = (code) => guarded(code, first);
  const home = (title, rc, body, need) =>
    inHome(`${first.name}: ${title}`, next, rc, body, { first, ...need });

  // Each of these is compared with a real terminal. `starts` counts the runs of the first shell's file.
  for (
    const { reason, rc, files, starts = 1, on = UNIX } of [
      { reason: "a plain exec", rc: [EXEC] },
      {
        reason: "an exec of a name on PATH",
        rc: [`PATH=$PATH:${dirname(next.path)}`, `exec ${next.name}`],
      },
      {
        reason: "an exec of SHELL",
        rc: [`export SHELL=${next.path}`, 'exec "$SHELL" -l'],
      },
      {
        reason: "an exec of a variable",
        rc: [`fish_cmd=${next.path}`, "exec $fish_cmd --login"],
      },
      { reason: "exec -l", rc: [`exec -l ${next.path}`] },
      { reason: "exec -a", rc: [`exec -a -${next.name} ${next.path}`] },
      {
        reason: "an exec through env",
        rc: [
          "export GONE=1",
          `exec -l env -u GONE SHELL=${next.path} KEPT='a\nb=c' ${next.path}`,
        ],
      },
      { reason: "a guard", rc: [`[[ -z $${guard} ]] && ${EXEC}`] },
      {
        reason: "a guard that tests whether it is set",
        rc: [`[ -n "\${${guard}+x}" ] || ${EXEC}`],
      },
      {
        reason: "a guard, and an exec in another file",
        rc: [`[[ -z $${guard} ]] && . ~/other`],
        files: { other: lines(EXEC) },
      },
      { reason: "[ -t 1 ]", rc: [`if [ -t 1 ]; then ${EXEC}; fi`] },
      { reason: "test ! -t 1", rc: ["test ! -t 1 && return", EXEC] },
      { reason: "[[ -t 1 ]]", rc: [`[[ -t 1 ]] && ${EXEC}`], on: LINUX },
      {
        reason: "much output before [ -t 1 ], which a pipe still fails",
        rc: [
          "seq 20000",
          'export KEPT="$([ -t 1 ] || echo pipe)"',
          `[ -t 1 ] && ${EXEC}`,
        ],
      },
      {
        reason: "an exec in a function that the file calls",
        rc: ["switch() {", `  [ -t 1 ] && ${EXEC}`, "}", "switch"],
      },
      {
        reason: "an exec in a subshell, a job and a child before it",
        rc: [
          "exec 7>/dev/null",
          "exec true & wait",
          "exec true | cat",
          "cat <(exec true)",
          "export KEPT=\"$(exec echo a)$(sh -c 'exec echo b')\"",
          EXEC,
        ],
      },
      { reason: "strict options", rc: ["set -euC", EXEC] },
      {
        reason: "a cd before it",
        rc: ["cd ~/'by rc'", `exec ./${next.name}`],
        files: { [`by rc/${next.name}`]: { link: next.path } },
      },
      {
        reason: "an exec in a file that it sources",
        rc: [". ~/other"],
        files: { other: lines(EXEC) },
        starts: 2,
      },
    ]
  ) {
    home(
      `with ${reason}, the answer is that of the prompt`,
      [...rc, "export AFTER=1"],
      async ({ ask, read, firstOf, cwd, variables, append }) => {
        plant(`${cwd}/home`, files ?? {});
        append(next.rc, 'export WHERE="$PWD"');
        const env = ask(PLAIN);
        assert.equal(firstOf(env), "@/home/by next", env.message);
        assert.equal(read("starts").length, starts);
        const real = await atThePrompt(
          first,
          [],
          { ...variables, TERM: "xterm" },
          [],
        );
        for (
          const name of "PATH SHELL NEXT_LOGIN AFTER KEPT GONE WHERE".split(" ")
        ) {
          assert.equal(
            env[name],
            real.variables[name]?.replaceAll(cwd, "@"),
            name,
          );
        }
      },
      { on, needs: ["tmux"] },
    );
  }

  // The file notes whether the shell's own `exec` is there, and so which kind of run it had.
  const NOTE_KIND = "typeset -f exec >/dev/null && echo stand-in >>~/kind";
  for (
    const { reason, rc, kind = "" } of [
      { reason: "no such line", rc: [] },
      { reason: "only a comment", rc: [`: # [[ -z $${guard} ]] && ${EXEC}`] },
      {
        reason: "only an alias",
        rc: [`alias a='${EXEC}' b="clear; ${EXEC}"`],
      },
      {
        reason: "only functions that it does not call",
        rc: [`reload() { ${EXEC}; }`, "function again {", `  ${EXEC}`, "}"],
      },
      {
        reason: "only a redirection, which works",
        rc: ["exec 7>~/bash", "echo >&7 || exit"],
      },
      {
        reason: "only an exec of another program",
        rc: ['[ -n "$NEVER" ] && exec ~/start.sh'],
      },
      {
        reason: "a guard with no exec",
        rc: [ifGuarded(":")],
        kind: "stand-in\n",
      },
      {
        reason: "an exec that is not reached, and set -e",
        rc: ["set -e", `[ -n "$NEVER" ] && ${EXEC}`],
        kind: "stand-in\n",
      },
    ]
  ) {
    home(
      `with ${reason}, it runs once, and gives its own answer`,
      [
        NOTE_KIND,
        "_direnv_hook() { export HOOK=ran; }",
        "alias wt-own=~/'by\\ rc/wt-rc'",
        ...rc,
      ],
      ({ ask, read, firstOf }) => {
        const env = ask(PLAIN);
        assert.deepEqual(
          [firstOf(env), env.HOOK, read("starts"), read("kind")],
          ["@/home/by rc", "ran", "\n", kind],
        );
        const found = ask(["locate", "wt-own", { loginShell: true }], {
          env: { DISPLAY: ":0" },
        });
        assert.equal(found.path, "@/home/by rc/wt-rc");
      },
    );
  }

  home(
    "the stand-in's run gives what a plain run gives, with and without a login",
    [],
    ({ ask, append }) => {
      for (const file of [".zshenv", ".zprofile", ".zshrc", ".zlogin"]) {
        append(file, `export ORDER="$ORDER ${file}"`);
      }
      const answers = () => [PLAIN, ["terminalEnv", {}]].map((it) => ask(it));
      const plain = answers();
      append(first.rc, `[ -n "$NEVER" ] && ${EXEC}`);
      assert.deepEqual(answers(), plain);
    },
  );

  home(
    "--terminal takes none of our functions for the user's",
    [`[ -t 1 ] && [ -n "$NEVER" ] && ${EXEC}`, "wt-own() { :; }"],
    ({ cwd, variables }) => {
      const cli = cliIn(cwd, { ...variables, DISPLAY: ":0" });
      const isFunction = (name) =>
        /function of your shell/.test(
          cli(["--explain", "--terminal", name]).stdout,
        );
      assert.deepEqual(["exec", "test", "[", "wt-own"].filter(isFunction), [
        "wt-own",
      ]);
    },
  );

  home(
    "only a file with such an exec is told that it has a terminal",
    [ifGuarded(":"), "[ -t 1 ] && export SAW=1", "[[ -t 1 ]] && export SAW=2"],
    ({ ask }) => {
      const { PATH, SAW } = ask(PLAIN);
      assert.deepEqual([typeof PATH, SAW], ["string", undefined]);
    },
  );

  home(
    "on a Mac, [ -t 1 ] is followed, and no terminal is opened",
    ["[[ -t 1 ]] && export SAW=1", `if [ -t 1 ]; then ${EXEC}; fi`],
    async ({ variables }) => {
      const { PATH, SAW } = await terminalEnvOnMac({ env: variables });
      assert.match(PATH, /by next:/);
      assert.equal(SAW, undefined);
    },
  );

  home(
    "it gets past a multiplexer to the exec after it",
    ['[ -z "$TMUX" ] && exec touch ~/ran', ifGuarded(EXEC)],
    ({ ask, read, firstOf, cwd }) => {
      const env = ask(PLAIN);
      assert.deepEqual(
        [
          firstOf(env),
          env.TMUX,
          read("starts"),
          fs.existsSync(`${cwd}/home/ran`),
        ],
        ["@/home/by next", undefined, "\n\n", false],
      );
    },
  );

  /** Starts a job that outlives the shell, unless we end it. */
  const JOB = `${FOR_EVER} & echo $! >>~/jobs`;
  for (
    const { reason, rc, inNext = [], timeout, error } of [
      {
        reason: "a program that is no shell",
        rc: ifGuarded("exec env TOKEN=secret touch ~/ran"),
        error: [first.path, "ended-early", /files exec "touch", which is no/],
      },
      {
        reason: "a shell that is given a command",
        rc: ifGuarded(`${EXEC} -c ': secret >~/ran'`),
        error: [first.path, "ended-early", /options that we cannot follow/],
      },
      {
        reason: "a shell that is missing",
        rc: ifGuarded("exec /no/such/fish"),
        error: ["/no/such/fish", "cannot-start", /not found, but the start-up/],
      },
      {
        reason: "a shell that ends early",
        rc: ifGuarded(EXEC),
        inNext: ["exit"],
        error: [next.path, "ended-early", /ended \(exit code/],
      },
      {
        reason: "a shell that hangs",
        rc: ifGuarded(EXEC),
        inNext: [HANG],
        timeout: 3000,
        error: [next.path, "timeout", /within 3000 ms/],
      },
      {
        reason: "a shell that starts the first again",
        rc: EXEC,
        inNext: [JOB, `exec ${first.path}`],
        error: [next.path, "ended-early", /We follow only one exec/],
      },
    ]
  ) {
    home(
      `an exec of ${reason} is an error, which leaves nothing running`,
      [JOB, rc],
      async ({ ask, read, append, cwd }) => {
        append(next.rc, ...inNext);
        for (const call of variants(["terminalEnv", "terminalEnvSync"])) {
          const got = ask([call, { login: false, ...timeout && { timeout } }]);
          assert.deepEqual([got.shell, got.reason], error.slice(0, 2));
          assert.match(got.message, error[2]);
          assert.doesNotMatch(got.message, /secret/);
        }
        assert.equal(fs.existsSync(`${cwd}/home/ran`), false);
        await assertGone(read("jobs") + read("pids"));
      },
    );
  }

  for (const file of [first.rc, next.rc]) {
    home(
      `an abort or an exit ends both shells' jobs, if ${file} hangs`,
      [JOB, ...file === first.rc ? [ifGuarded(HANG)] : [], EXEC],
      async ({ ask, read, append, cwd }) => {
        append(next.rc, HANG);
        for (const how of ["abort", "exit"]) {
          const answer = ask(["terminalEnv", { login: false, [how]: true }]);
          assert.equal(answer, how === "abort" ? "aborted" : "");
          await assertGone(read("jobs") + read("pids"));
          fs.rmSync(`${cwd}/home/pids`);
        }
      },
    );
  }

  home(
    "an agent above the exec starts once, and stays for the answer",
    [
      `${FOR_EVER} >/dev/null 2>&1 & export AGENT=$!; echo $! >>~/daemons`,
      ifGuarded(EXEC),
    ],
    ({ ask, read }) => {
      assert.equal(`${ask(PLAIN).AGENT}\n`, read("daemons"));
      assert.ok(areRunning(read("daemons")));
    },
  );

  for (
    const [reason, rc] of [
      ["a line below the exec would cut it", [
        ifGuarded(EXEC),
        "HISTFILESIZE=10",
      ]],
      ["it hands over with no guard", ["HISTSIZE=5 SAVEHIST=5", EXEC]],
      ["it returns before it sets HISTFILESIZE", [
        "[ -t 0 ] || return",
        "HISTFILESIZE=9000",
        ifGuarded(EXEC),
      ]],
      ["it writes the history at its exit", [
        "trap 'history -w' EXIT",
        ifGuarded(":"),
      ]],
    ]
  ) {
    home(
      `the history is untouched, and nothing is left, if ${reason}`,
      [...first.history.keep ?? [], ...rc],
      async ({ variables, append }) => {
        for (const { history } of [first, next]) {
          append(history.file, history.text);
        }
        for (const login of [true, false]) {
          const { PATH } = await withoutTraces(
            variables.HOME,
            () => terminalEnv({ env: variables, login, timeout: 100_000 }),
            /\/(?:starts|\.zcompdump.*)$/,
          );
          assert.match(PATH, /by rc/);
        }
      },
    );
  }
}

inHome(
  "a shell may exec itself once",
  zsh,
  ['[ -n "$AGAIN" ] || AGAIN=1 exec "$SHELL" -l'],
  ({ ask, read, firstOf }) => {
    const env = ask(PLAIN);
    assert.deepEqual([firstOf(env), env.AGAIN, read("starts")], [
      "@/home/by login",
      "1",
      "\n\n",
    ]);
  },
);

inHome(
  "bash finds the next shell through a ~ in PATH",
  zsh,
  ['PATH="~/own"', "exec zsh-5"],
  ({ ask, cwd, firstOf }) => {
    plant(`${cwd}/home`, { "own/zsh-5": { link: zsh.path } });
    assert.equal(firstOf(ask(PLAIN)), "@/home/by next");
  },
);

testWith(
  { on: UNIX, needs: ["ps"] },
  "a stranger that has taken the first shell's pid is not killed",
  async () => {
    const stranger = runtimeSpawner()
      .spawn({ file: "/bin/sleep", args: ["600"], detached: true });
    killJobsOf(stranger.pid);
    stranger.kill("SIGTERM");
    assert.equal((await stranger.exited).signal, "SIGTERM");
  },
);

inHome(
  "zsh's guard is found in the caller's ZDOTDIR",
  bash,
  [],
  ({ ask, cwd, firstOf }) => {
    plant(cwd, { "dots/.zshrc": lines(guarded(`exec ${bash.path}`, zsh)) });
    const env = { ZDOTDIR: `${cwd}/dots` };
    assert.equal(firstOf(ask(PLAIN, { env })), "@/home/by next");
  },
  { first: zsh },
);

inHome(
  "zsh reads the system's file, unless it is told not to",
  bash,
  [`exec ${bash.path}`],
  ({ ask, append, cwd }) => {
    fs.writeFileSync(`${cwd}/zshrc`, "export SYSTEM=read");
    const wrap = afterMounting(`mount --bind ${cwd}/zshrc /etc/zsh/zshrc`);
    assert.equal(ask(PLAIN, { wrap }).SYSTEM, "read");
    append(".zshenv", "unsetopt global_rcs");
    const { SYSTEM, PATH } = ask(PLAIN, { wrap });
    assert.deepEqual([SYSTEM, PATH.includes("by next")], [undefined, true]);
  },
  { first: zsh, on: LINUX, needs: ["root", "mount namespaces"] },
);

for (
  const [line, folder] of [
    ['export ZDOTDIR="$HOME/dots"', "dots"],
    ["ZDOTDIR=${XDG_CONFIG_HOME:-$HOME/.config}/zsh", ".config/zsh"],
  ]
) {
  inHome(
    `zsh's guard is found after ${line}`,
    bash,
    [],
    ({ ask, cwd, firstOf }) => {
      plant(`${cwd}/home`, {
        ".zshenv": lines(line),
        [`${folder}/.zshrc`]: lines(guarded(`exec ${bash.path}`, zsh)),
      });
      assert.equal(firstOf(ask(PLAIN)), "@/home/by next");
    },
    { first: zsh },
  );
}

inHome(
  "a zsh that is told to read no more files reaches no exec in them",
  bash,
  [`exec ${bash.path}`],
  ({ ask, append, read }) => {
    append(".zshenv", "export ONLY=1; unsetopt rcs");
    assert.deepEqual([ask(PLAIN).ONLY, read("starts")], ["1", ""]);
  },
  { first: zsh },
);

inHome(
  "the files run without job control, though macOS's bash starts with it",
  zsh,
  ['echo $- >"$HOME/options"'],
  ({ variables, read }) => {
    const args = execReporter(BASH, []).args("", "plain");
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
  { on: LINUX, needs: ["root", "mount namespaces"] },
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
