// @ts-nocheck: tests have no types
// The real direnv and mise, which add a project's tools only at a prompt.
import assert from "node:assert/strict";
import fs from "node:fs";
import { which } from "../../mod.ts";
import { toolPath } from "../../scripts/tools.mjs";
import { terminalEnv, terminalEnvSync } from "../../src/locate/mod.ts";
import { terminalEnvOnMac } from "../support/as_mac.ts";
import {
  FULL,
  LINUX_X64,
  output,
  plant,
  program,
  testWith,
  UNIX,
  withFiles,
} from "../support/machine.ts";
import { atThePrompt } from "../support/prompt.ts";
import { assertGone, HANG, TOOL } from "../support/shell_home.ts";
import { LOGIN_SHELLS, shellNamed } from "../support/shells.ts";
import { until } from "../support/until.ts";

const MISE = toolPath("@jdxcode/mise-linux-x64/bin/mise");
const DIRENV = program("direnv");
const OTHER = '/bin/sh -c "touch ~/other"';

/** For each shell: how its manual installs a tool's hook, and how to install any other. */
const HOOKS = {
  bash: {
    direnv: `eval "$(${DIRENV} hook bash)"`,
    mise: `eval "$(${MISE} activate bash)"`,
    other: `PROMPT_COMMAND='${OTHER}'`,
  },
  zsh: {
    direnv: `eval "$(${DIRENV} hook zsh)"`,
    mise: `eval "$(${MISE} activate zsh)"`,
    other: `precmd() { ${OTHER} }`,
  },
  fish: {
    direnv: `${DIRENV} hook fish | source`,
    mise: `${MISE} activate fish | source`,
    other: `function other --on-event fish_prompt; ${OTHER}; end`,
  },
  tcsh: {
    direnv: `eval \`${DIRENV} hook tcsh\``,
    other: `alias precmd '${OTHER}'`,
  },
  nu: {
    mise: "use ~/mise.nu",
    other:
      `$env.config.hooks.pre_prompt = [{ code: { ${OTHER} } } { ${OTHER} }]`,
  },
};

const PROJECT = {
  "project/.envrc": { content: "PATH_add bin\nexport IN_PROJECT=1\n" },
  "project/mise.toml": {
    content: '[env]\n_.path = ["bin"]\nIN_PROJECT = "1"\n',
  },
  "project/bin/wt-tool": TOOL,
  "second/.envrc": { content: "PATH_add bin\n" },
  "second/bin/wt-tool": TOOL,
  "own/wt-tool": TOOL,
};

function withProject(shell, lines, body) {
  const rc = [shell.prepend("own"), ...lines, ""].join("\n");
  return withFiles({
    ...PROJECT,
    ...shell.files,
    [shell.login]: { content: `${shell.first ?? ""}\n` },
    [shell.rc]: { content: rc },
  }, (HOME) =>
    body({
      HOME,
      SHELL: shell.path,
      PATH: "/usr/bin:/bin",
      LANG: "C.UTF-8",
      MISE_OFFLINE: "1",
    }, `${HOME}/project`));
}

async function assertFinds(answer, directory) {
  assert.equal(await which("wt-tool", { env: answer }), `${directory}/wt-tool`);
  assert.equal(answer.IN_PROJECT, directory.endsWith("own") ? undefined : "1");
}

const SET_UP = {
  direnv: (env, cwd) => output([DIRENV, "allow"], { env, cwd }),
  mise(env, cwd) {
    output([MISE, "trust"], { env, cwd });
    // mise writes the PATH of this moment into its module.
    const PATH = `${env.HOME}/own:${env.PATH}`;
    const content = output([MISE, "activate", "nu"], { env: { ...env, PATH } });
    plant(env.HOME, { "mise.nu": { content } });
  },
};

for (const shell of LOGIN_SHELLS.filter((it) => HOOKS[it.name])) {
  const hooks = HOOKS[shell.name];
  for (const tool of ["direnv", "mise"].filter((it) => hooks[it])) {
    const isMise = tool === "mise";
    testWith(
      {
        on: isMise ? FULL && LINUX_X64 : UNIX,
        needs: [shell.path, "tmux", isMise ? MISE : tool],
      },
      `${shell.name} has the project's tools of ${tool}, from any caller`,
      () =>
        withProject(
          shell,
          [hooks.other, hooks[tool]],
          async (env, cwd) => {
            SET_UP[tool](env, cwd);
            await assertFinds(await terminalEnv({ env }), `${env.HOME}/own`);
            const inProject = terminalEnvSync({ env, cwd });
            await assertFinds(inProject, `${cwd}/bin`);
            // direnv does not load a project twice, so in a shell that this caller opens the files' own line wins.
            for (const ask of [terminalEnv, terminalEnvOnMac]) {
              const again = await ask({ env: inProject, cwd });
              const winner = isMise ? `${cwd}/bin` : `${env.HOME}/own`;
              assert.deepEqual(
                [await which("wt-tool", { env: again }), again.IN_PROJECT],
                [`${winner}/wt-tool`, "1"],
              );
            }
            assert.ok(!fs.existsSync(`${env.HOME}/other`));
            // A later line that changes PATH wins or loses, as the tool decides at a real prompt.
            fs.appendFileSync(
              `${env.HOME}/${shell.rc}`,
              `${shell.prepend("own")}\n`,
            );
            const path = await which("wt-tool", {
              env: await terminalEnv({ env, cwd }),
            });
            const { paths } = await atThePrompt(
              shell,
              ["-l"],
              { ...env, TERM: "xterm" },
              ["wt-tool"],
              cwd,
            );
            assert.deepEqual([path], paths);
          },
        ),
    );
  }

  if (hooks.direnv) {
    testWith(
      { on: UNIX, needs: [shell.path, "direnv"] },
      `in ${shell.name}, direnv unloads the project that the caller was started in`,
      () =>
        withProject(shell, [hooks.direnv], async (env, first) => {
          const second = `${env.HOME}/second`;
          for (const cwd of [first, second]) SET_UP.direnv(env, cwd);
          for (const ask of [terminalEnv, terminalEnvOnMac]) {
            const caller = await ask({ env, cwd: first });
            await assertFinds(caller, `${first}/bin`);
            for (
              const [cwd, winner] of [[second, "bin"], [env.HOME, "own"]]
            ) {
              const answer = await ask({ env: caller, cwd });
              assert.deepEqual([
                await which("wt-tool", { env: answer }),
                answer.IN_PROJECT,
                answer.PATH.includes(first),
              ], [`${cwd}/${winner}/wt-tool`, undefined, false]);
            }
          }
        }),
    );

    testWith(
      { on: UNIX, needs: [shell.path, "direnv", "ps"] },
      `in ${shell.name}, an abort ends an .envrc that hangs`,
      () =>
        withProject(shell, [hooks.direnv], async (env, cwd) => {
          plant(env.HOME, { "project/.envrc": { content: HANG }, pids: {} });
          SET_UP.direnv(env, cwd);
          const stop = new AbortController(), { signal } = stop;
          const call = terminalEnv({ env, cwd, signal, timeout: 100_000 });
          const pids = await until(() =>
            fs.readFileSync(`${env.HOME}/pids`, "utf8")
          );
          stop.abort();
          await assert.rejects(call, { name: "AbortError" });
          await assertGone(pids);
        }),
    );
  }

  testWith(
    { on: UNIX, needs: [shell.path, "direnv"] },
    `${shell.name} runs no other prompt hook, nor one that is not installed`,
    () =>
      withProject(shell, [hooks.other], async (env, cwd) => {
        SET_UP.direnv(env, cwd);
        await assertFinds(await terminalEnv({ env, cwd }), `${env.HOME}/own`);
        assert.ok(!fs.existsSync(`${env.HOME}/other`));
      }),
  );
}

testWith(
  { on: UNIX, needs: ["bash", "direnv"] },
  "an .envrc that is not allowed is not run, and is no error",
  () =>
    withProject(
      shellNamed("bash"),
      ["set -eu", HOOKS.bash.direnv],
      async (env, cwd) =>
        assertFinds(await terminalEnv({ env, cwd }), `${env.HOME}/own`),
    ),
);
