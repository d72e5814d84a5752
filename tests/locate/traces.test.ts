// @ts-nocheck: tests have no types
// `terminalEnv` only looks. tests/differential/terminal.test.ts checks the same on random homes.
import assert from "node:assert/strict";
import fs from "node:fs";
import { condaPath } from "../../scripts/tools.mjs";
import { terminalEnv, terminalEnvSync } from "../../src/locate/mod.ts";
import { singleQuoted } from "../../src/core/text/shell_word.ts";
import {
  FULL,
  LINUX_X64,
  output,
  plant,
  program,
  run,
  testWith,
  UNIX,
  variants,
} from "../support/machine.ts";
import { withShell } from "../support/shell_home.ts";
import { ALL_SHELLS, LOGIN_SHELLS, shellNamed } from "../support/shells.ts";
import { processesWith, withoutTraces } from "../support/traces.ts";
import { until } from "../support/until.ts";

const sh = (code) => `/bin/sh -c ${singleQuoted(code)}`;
/** Writes out the multiplexers' paths, since Homebrew's are not on a bare PATH. */
const byPath = (code) =>
  code.replace(/(?<=^|; |\| )(?:tmux|screen)/g, (it) => program(it) ?? it);

/**
 * Gives `body` a home with a long history, and with socket directories of its own.
 * `ask` calls both forms, and gives each answer or error once it has found no trace.
 */
function withHome(shell, lines, body) {
  const { file, text, keep = [] } = shell.history;
  const rc = [...keep, ...lines, shell.set("AFTER", "1")];
  return withShell(shell, rc, async ({ cwd, variables }) => {
    const home = variables.HOME;
    plant(home, {
      [file]: { content: text, mode: 0o600 },
      // The start-up file counts its starts there.
      "starts": { link: "/dev/null" },
      "tmux": { directory: true },
      "screen": { directory: true, mode: 0o700 },
    });
    const env = {
      ...variables,
      TERM: "xterm",
      TMUX_TMPDIR: `${home}/tmux`,
      SCREENDIR: `${home}/screen`,
      ZELLIJ_SOCKET_DIR: `${home}/zellij`,
    };
    // Let fish create what it does at its first interactive start, such as `fish_variables`.
    if (shell.name.startsWith("fish")) {
      const rcFile = `${home}/${shell.rc}`, text = fs.readFileSync(rcFile);
      fs.rmSync(rcFile);
      run([shell.path, "-i", "-c", "exit"], { cwd, env, stdio: "ignore" });
      fs.writeFileSync(rcFile, text);
    }
    async function ask(more) {
      const answers = [];
      for (const call of [terminalEnv, terminalEnvSync]) {
        const options = { env: { ...env, ...more }, timeout: 100_000 };
        const settled = async () => await call(options);
        answers.push(
          await withoutTraces(
            home,
            () => settled().catch((error) => error),
            shell.rewrites,
          ),
        );
      }
      return answers;
    }
    try {
      await body({ ask, env, home });
    } finally {
      const pids = Object.keys(processesWith(home));
      if (pids.length > 0) run(["kill", "-9", ...pids]);
    }
  });
}

function homeTest(title, shell, lines, body, needs = []) {
  testWith(
    { on: UNIX, needs: [shell.path, "ps", ...needs] },
    `${shell.name}: ${title}`,
    () => withHome(shell, lines, body),
  );
}

/** The answer is whole, and has the caller's socket directories and no claim of ours. */
async function answers({ ask, env }, more = {}) {
  const names = /^(?:AFTER|TERM|TMUX.*|STY|SCREENDIR|ZELLIJ.*|WHICH_TS.*)$/;
  const picked = (it) =>
    Object.entries(it).filter(([name]) => names.test(name)).sort();
  for (const answer of await ask(more)) {
    assert.deepEqual(picked(answer), picked({ ...env, ...more, AFTER: "1" }));
  }
}

for (const shell of ALL_SHELLS) {
  homeTest("an answer leaves no trace", shell, [], answers);

  homeTest(
    "nor does a hand-over by exec",
    shell,
    [shell.ifUnset("TMUX", `exec ${program("tmux")}`)],
    answers,
    ["tmux"],
  );

  homeTest(
    "nor does a failure",
    shell,
    ["exec /usr/bin/true"],
    async ({ ask }) => {
      for (const error of await ask()) {
        assert.equal(error.reason, "ended-early");
      }
    },
  );
}

for (const shell of variants(LOGIN_SHELLS)) {
  for (
    const [name, variable, code] of [
      ["tmux", "TMUX", "tmux has-session || tmux new-session -d; tmux attach"],
      ["screen", "STY", "screen -ls || screen -dmS main; screen -r"],
    ]
  ) {
    const line = shell.ifUnset(variable, sh(`${byPath(code)}; true`));
    homeTest(`no server of ${name} is started`, shell, [line], answers, [name]);
  }
}

homeTest(
  "an exec in .login spares the history file that .tcshrc names",
  shellNamed("tcsh"),
  ["set histfile = ~/own"],
  (it) => {
    plant(it.home, {
      "own": { content: "echo earlier\n" },
      ".login": { content: "if (! $?TMUX) exec /usr/bin/true\n" },
    });
    return answers(it);
  },
);

homeTest(
  "an exec that merges the history adds no command of ours",
  shellNamed("tcsh"),
  [
    "set histfile = ~/own savehist = (99 merge)",
    "if (! $?TMUX) exec /usr/bin/true",
  ],
  (it) => {
    plant(it.home, { "own": { content: "#+1700000000\necho earlier\n" } });
    return answers(it);
  },
);

const bash = shellNamed("bash");

homeTest(
  "a hand-over in a desktop, where it does not log in, leaves no trace",
  bash,
  [bash.ifUnset("TMUX", "exec /usr/bin/true")],
  (it) => answers(it, { DISPLAY: ":0" }),
);

homeTest(
  "nothing is added to a tmux that runs, even if the caller is inside it",
  bash,
  [byPath(
    "tmux new-session -d; tmux new-window; tmux set-environment -g ADDED 1",
  )],
  async (it) => {
    const tmux = (...args) =>
      output([program("tmux"), "-f/dev/null", ...args], { env: it.env });
    tmux("new-session", "-d", "/bin/sleep", "600");
    const state = () =>
      tmux("list-panes", "-a", "-F#D") + tmux("show-environment", "-g");
    const before = state();
    const TMUX = tmux("display", "-p", "#{socket_path},#{pid},0").trim();
    await answers(it);
    await answers(it, { TMUX, TMUX_PANE: "%0" });
    assert.equal(state(), before);
  },
  ["tmux"],
);

homeTest(
  "nothing is added to a screen that runs, even if the caller is inside it",
  bash,
  [byPath("screen -X screen /bin/sleep 600; screen -dm /bin/sleep 600")],
  async (it) => {
    const window = ["/bin/sh", "-c", ': >"$HOME/up"; exec /bin/sleep 600'];
    run([program("screen"), "-dm", ...window], { env: it.env });
    await until(() => fs.existsSync(`${it.home}/up`));
    const [STY] = fs.readdirSync(it.env.SCREENDIR);
    await answers(it);
    await answers(it, { STY });
  },
  ["screen"],
);

if (FULL && LINUX_X64) {
  const zellij = condaPath("bin/zellij");
  for (
    const [how, line] of [
      ["in the background", `${zellij} attach --create-background main`],
      // As `zellij setup --generate-auto-start` has it.
      [
        "by a hand-over",
        `if [ -z "$ZELLIJ" ]; then ${zellij} attach -c; exit; fi`,
      ],
    ]
  ) {
    homeTest(`no server of zellij is started ${how}`, bash, [line], answers, [
      zellij,
    ]);
  }

  for (const backend of ["json", "sqlite"]) {
    const xonsh = shellNamed("xonsh");
    homeTest(
      `no history is written, though its file asks for ${backend}`,
      xonsh,
      [xonsh.set("XONSH_HISTORY_BACKEND", backend)],
      async (it) => {
        await answers(it);
        assert.doesNotMatch(JSON.stringify(await it.ask()), /report\.history/);
      },
    );
  }
}

homeTest("many calls keep no descriptor open", bash, [], async ({ ask }) => {
  const count = () => fs.readdirSync("/dev/fd").length;
  // The runtime opens some of its own at its first child, and Deno closes a worker's later.
  await ask();
  const before = count();
  for (let round = 0; round < 10; round++) await ask();
  assert.ok(count() < before + 10, `${before}, and then ${count()}`);
});
