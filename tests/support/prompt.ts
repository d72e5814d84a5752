// @ts-nocheck: tests have no types
// A real prompt, on a terminal that tmux emulates.
import assert from "node:assert/strict";
import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { singleQuoted } from "../../src/core/text/shell_word.ts";
import { withOnlyEnv } from "./env_command.ts";
import { output, program, run } from "./machine.ts";
import { assertNoProcessWith } from "./traces.ts";

/** Reads a file that `env -0` wrote. */
export function variablesIn(file) {
  return Object.fromEntries(
    fs.readFileSync(file, "utf8").split("\0").slice(0, -1)
      .map((it) => /([^=]*)=(.*)/s.exec(it).slice(1)),
  );
}

/** Starts the shell with these flags, types `env` and `command -v` for each name, and returns what they print. */
export async function atThePrompt(shell, flags, env, names, cwd = env.HOME) {
  const home = env.HOME;
  const tmux = (...args) =>
    output([program("tmux"), "-f/dev/null", "-S", `${home}/tmux`, ...args]);
  for (
    const file of [
      "tmux",
      "env",
      "done",
      ...names.map((it) => `${it}.txt`),
    ]
  ) {
    fs.rmSync(`${home}/${file}`, { force: true });
  }
  const start = withOnlyEnv(env, [shell.path, ...flags]).map(singleQuoted);
  fs.writeFileSync(`${home}/start.sh`, `exec ${start.join(" ")}`);
  tmux("new-session", "-d", "-c", cwd, "/bin/sh", `${home}/start.sh`);
  try {
    const typed = [
      `/usr/bin/env -0 ${shell.redirect ?? ">"} ${home}/env`,
      // A miss must not end a shell that has `set -e`.
      ...names.map((name) =>
        shell.commandV(name, `${home}/${name}.txt`) +
        (shell.name === "nu" ? "" : " || /usr/bin/true")
      ),
      `/usr/bin/touch ${home}/done`,
    ];
    tmux("send-keys", typed.join("; "), "Enter");
    for (let tries = 0; !fs.existsSync(`${home}/done`); tries++) {
      if (tries === 3000) assert.fail(tmux("capture-pane", "-p"));
      // pwsh takes an Enter that is typed before its prompt for a line break.
      if (shell.name === "pwsh" && tries % 50 === 49) {
        tmux("send-keys", "Enter");
      }
      await sleep(20);
    }
  } finally {
    const pid = tmux("display-message", "-p", "#{pane_pid}").trim();
    // Kill the shell outright, so that it writes no history while its home is removed.
    run(["/bin/sh", "-c", `kill -9 ${pid}`]);
  }
  await assertNoProcessWith(home);
  const paths = names.map((name) =>
    /\/.*wt-\w+$/m.exec(fs.readFileSync(`${home}/${name}.txt`, "utf8"))?.[0]
  );
  return { variables: variablesIn(`${home}/env`), paths };
}
