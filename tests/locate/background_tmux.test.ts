// @ts-nocheck: tests have no types
// A start-up file that starts tmux in the background, where it outlives the shell and our temporary file.
import assert from "node:assert/strict";
import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import {
  IS_ROOT,
  NO_SHIM,
  output,
  program,
  run,
  RUNTIME,
  testWith,
  UNIX,
  withFiles,
} from "../support/machine.ts";
import {
  asStranger,
  stageRuntime,
  STRANGER,
  STRANGER_NEEDS,
} from "../support/stranger.ts";

const TMUX = `${program("tmux")} -L "\${HOME##*-}"`;

/** Waits until the shell has answered, as a tmux on a busy machine does, and then notes tmux's exit code. */
const BASHRC = `(
  while [ -e "$WHICH_TS_REPORT_FILE" ]; do sleep 0.05; done
  ${TMUX} has-session || ${TMUX} new-session -d sleep 600
  echo $? >~/ending; mv ~/ending ~/ended
) &
`;

const MAIN = `import * as api from "./dist/locate.mjs";
const env = await api[process.argv[2]]({ login: false, timeout: 100_000 });
console.log(env.HOME, env.TMUX_TMPDIR);`;

testWith(
  { on: UNIX, needs: ["bash", "tmux", ...STRANGER_NEEDS] },
  "for any user but root, a tmux in the background starts no server",
  () =>
    withFiles(
      { ".bashrc": { content: BASHRC }, "main.mjs": { content: MAIN } },
      async (HOME) => {
        if (IS_ROOT) fs.chownSync(HOME, STRANGER.uid, STRANGER.gid);
        // On Deno these are the permissions that the docs name, which do not tell who the user is.
        const start = stageRuntime(HOME).filter((it) => it !== "--allow-sys");
        if (RUNTIME === "deno") {
          start.push("--allow-run", `--allow-write=${HOME}`);
        }
        const env = {
          HOME,
          TMPDIR: HOME,
          PATH: "/usr/bin:/bin",
          SHELL: program("bash"),
          ...NO_SHIM,
        };
        const tmux = (command) =>
          run(asStranger(["/bin/sh", "-c", `${TMUX} ${command}`]), { env });
        try {
          for (const call of ["terminalEnv", "terminalEnvSync"]) {
            fs.rmSync(`${HOME}/ended`, { force: true });
            assert.equal(
              output(asStranger([...start, "main.mjs", call]), {
                cwd: HOME,
                env,
              }),
              `${HOME} undefined\n`,
            );
            for (
              let tries = 0;
              tries < 1200 && !fs.existsSync(`${HOME}/ended`);
              tries++
            ) {
              await sleep(50);
            }
            assert.equal(fs.readFileSync(`${HOME}/ended`, "utf8"), "1\n");
            assert.notEqual(tmux("has-session").status, 0);
          }
        } finally {
          tmux("kill-server");
        }
      },
    ),
);
