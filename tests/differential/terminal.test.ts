// @ts-nocheck: tests have no types
// Random start-up files. From any caller, `terminalEnv` must give what typing at the real prompt gives, and leave no trace.
import assert from "node:assert/strict";
import fc from "fast-check";
import { which } from "../../mod.ts";
import { terminalEnv, terminalEnvSync } from "../../src/locate/mod.ts";
import {
  LAUNCHD_PATH,
  PATH_HELPER,
  terminalEnvOnMac,
} from "../support/as_mac.ts";
import {
  cases,
  MAC,
  output,
  testWith,
  UNIX,
  variants,
  withFiles,
} from "../support/machine.ts";
import { atThePrompt, variablesIn } from "../support/prompt.ts";
import { LOGIN_SHELLS, shellNamed } from "../support/shells.ts";
import { withoutTraces } from "../support/traces.ts";

const NAMES = ["wt-a", "wt-b"];
const DIRECTORIES = ["one", "two words", "é=3", ".four/bin"];

/** The state of that one shell, and what bash sets only at a prompt, which `set -a` exports. */
const OF_THE_PROMPT =
  /^(?:_|PWD|OLDPWD|SHLVL|COLUMNS|LINES|HISTSIZE|HISTFILESIZE)$/;

/** CoreFoundation sets it in any process that loads it. */
const ADDED_BY_MACOS = "__CF_USER_TEXT_ENCODING";

const directory = fc.constantFrom(...DIRECTORIES);
const variable = fc.constantFrom("A", "B_1", "lower", "INHERITED");
const value = fc.array(
  fc.constantFrom(..."a é=\n\t'\"$`!*%", "\\n", "\x1b[31m", "\nA=b", "😀"),
  { maxLength: 8 },
).map((it) => it.join(""));

function lineIn(shell) {
  const pathChange = fc.oneof(
    directory.map(shell.prepend),
    directory.map(shell.prependIfAbsent),
    directory.map(shell.append),
  );
  return fc.oneof(
    { weight: 10, arbitrary: pathChange },
    {
      weight: 4,
      arbitrary: fc.tuple(variable, value).map((it) => shell.set(...it)),
    },
    directory.map(shell.replacePath),
    variable.map(shell.unset),
    variable.map(shell.local),
    directory.map((it) => shell.ifUnset("TMUX", shell.prepend(it))),
    fc.constantFrom(...shell.strict, ...shell.extras ?? []),
    fc.constantFrom(
      shell.guard,
      "/bin/echo PATH=/decoy",
      "cd /usr",
      ...["env", "rm", "kill", "printf"].map((it) =>
        shell.alias(it, "/bin/echo")
      ),
    ),
  );
}

function homeOf(shell) {
  const files = [shell.login, shell.rc, ...shell.more ?? []];
  return fc.record({
    lines: fc.tuple(
      ...files.map(() => fc.array(lineIn(shell), { maxLength: 7 })),
    ),
    programs: fc.subarray(
      [...DIRECTORIES, "system"].flatMap((it) =>
        NAMES.map((name) => `${it}/${name}`)
      ),
      { minLength: 4 },
    ),
    inherited: value,
  }).map(({ lines, programs, inherited }) => ({
    inherited,
    files: {
      ...shell.files,
      ...Object.fromEntries(
        programs.map((it) => [it, { content: "#!/bin/sh\n" }]),
      ),
      ...Object.fromEntries(files.map((file, i) => [file, {
        content: [i === 0 ? shell.first : "", ...lines[i], ""].join("\n"),
      }])),
    },
  }));
}

/** What a desktop's apps inherit: the result of a login by bash that is not interactive. */
function desktopSession(env) {
  const file = `${env.HOME}/session`;
  output([shellNamed("bash").path, "-l", "-c", `/usr/bin/env -0 >${file}`], {
    env: { ...env, XDG_CURRENT_DESKTOP: "GNOME" },
    cwd: env.HOME,
  });
  return variablesIn(file);
}

const onMac = (shell) => ({
  ...shell,
  first: `${PATH_HELPER}\n${shell.first ?? ""}`,
});

/** Where a terminal opens: its shell and flags, what it and an app there inherit, and our two forms. */
const SETTINGS = variants(LOGIN_SHELLS).map((shell) => ({
  name: "at a login",
  shell,
}));

// On a Mac, each of those above is the real thing.
if (!MAC) {
  SETTINGS.push(
    ...variants(LOGIN_SHELLS).map((shell) => ({
      name: "in a desktop session",
      shell,
      flags: [],
      inherit: desktopSession,
      homes: shell.name === "bash" ? 25 : 6,
    })),
    ...["zsh", "bash"].map((name) => ({
      name: "as on macOS",
      shell: onMac(shellNamed(name)),
      inherit: (env) => ({ ...env, PATH: LAUNCHD_PATH }),
      forms: [terminalEnvOnMac, terminalEnvOnMac],
    })),
  );
}

async function compareCallers(setting, bare) {
  const {
    shell,
    flags = ["-l"],
    inherit = (env) => env,
    forms = [terminalEnv, terminalEnvSync],
  } = setting;
  const app = inherit(bare);
  const prompt = await atThePrompt(shell, flags, app, NAMES);
  const ask = (form, env) =>
    withoutTraces(bare.HOME, () => forms[form]({ env, timeout: 100_000 }));
  const comparable = (env, ...more) =>
    Object.fromEntries(
      Object.entries(env).filter(([name]) =>
        name !== ADDED_BY_MACOS && !shell.ofPrompt?.includes(name) &&
        !more.some((it) => it.test(name))
      ),
    );

  const answer = await ask(0, app);
  assert.deepEqual(
    comparable(answer),
    comparable(prompt.variables, OF_THE_PROMPT),
  );
  assert.deepEqual(await ask(1, app), answer);
  // On macOS every terminal starts from launchd's PATH. On Linux one inherits the PATH of whoever opens it.
  const next = MAC || setting.forms
    ? prompt
    : await atThePrompt(shell, flags, prompt.variables, NAMES);
  for (
    const [caller, env, expected] of [
      ["an app", answer, prompt],
      ["a program started at the prompt", await ask(0, prompt.variables), next],
      ["the result of an earlier call", await ask(1, answer), next],
    ]
  ) {
    const paths = await Promise.all(
      NAMES.map((it) => which(it, { rules: "posix", env })),
    );
    assert.deepEqual({ caller, paths }, { caller, paths: expected.paths });
  }
  return prompt.paths.filter(Boolean).length;
}

for (const setting of SETTINGS) {
  const { shell } = setting;
  testWith(
    { on: UNIX, needs: [shell.path, "tmux", "perl"] },
    `terminalEnv agrees with the prompt of ${shell.name} ${setting.name}, from any caller`,
    async () => {
      const homes = fc.sample(homeOf(shell), {
        seed: 20,
        numRuns: cases(setting.homes ?? 25),
      });
      let hits = 0;
      for (const { files, inherited } of homes) {
        hits += await withFiles(files, (HOME) =>
          compareCallers(setting, {
            HOME,
            SHELL: shell.path,
            PATH: MAC ? LAUNCHD_PATH : "/usr/bin:/bin",
            TERM: "xterm",
            LANG: MAC ? "en_US.UTF-8" : "C.UTF-8",
            INHERITED: inherited,
          })).catch((error) => {
            throw new Error(
              `${error.message}\n${JSON.stringify(files, null, 1)}`,
            );
          });
      }
      assert.ok(hits > 0);
    },
  );
}
