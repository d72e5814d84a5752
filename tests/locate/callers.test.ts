// @ts-nocheck: tests have no types
// What `terminalEnv` makes of the caller's own environment. tests/differential/terminal.test.ts varies that at random.
import assert from "node:assert/strict";
import { test } from "node:test";
import { terminalEnv } from "../../src/locate/mod.ts";
import { PATH_HELPER, terminalEnvOnMac } from "../support/as_mac.ts";
import { COUNT, homeTestOn } from "../support/home_test.ts";
import {
  IS_ROOT,
  MAC,
  program,
  testWith,
  UNIX,
  withFiles,
} from "../support/machine.ts";
import { TOOL } from "../support/shell_home.ts";
import { LOGIN_SHELLS, shellNamed } from "../support/shells.ts";

const { prepend, prependIfAbsent } = shellNamed("bash");
const homeTest = homeTestOn(UNIX);

homeTest(
  "on macOS a caller with the terminal's PATH gets that order, and keeps its other entries",
  "zsh",
  terminalEnvOnMac,
  {
    ".zprofile": [PATH_HELPER],
    ".zshrc": [prependIfAbsent(".local/bin"), COUNT],
    ".local/bin/python3": TOOL,
    "system/python3": TOOL,
  },
  async ({ ask, find, starts }) => {
    const terminal = await ask();
    assert.deepEqual(await ask(terminal), terminal);
    const env = await ask({ PATH: `~/venv::${terminal.PATH}:/last` });
    assert.equal(env.PATH, `${terminal.PATH}:~/venv:/last`);
    assert.equal(await find("python3", env), "~/.local/bin/python3");
    assert.equal(starts(), 3);
  },
);

homeTest(
  "on macOS a file that runs only once, as Nix's do, runs again",
  "zsh",
  terminalEnvOnMac,
  {
    ".zprofile": [PATH_HELPER],
    ".zshrc": [
      '[ -n "$__ETC_PROFILE_NIX_SOURCED" ] && return',
      "export __ETC_PROFILE_NIX_SOURCED=1",
      prepend(".nix-profile/bin"),
    ],
  },
  async ({ ask }) => {
    const terminal = await ask();
    assert.deepEqual(await ask(terminal), terminal);
  },
);

for (const name of ["zsh", "fish"]) {
  const shell = shellNamed(name);
  homeTest(
    `on macOS the answer of ${name} has a UTF-8 locale, unless another is named`,
    name,
    terminalEnvOnMac,
    {
      // Apple's /etc/zprofile would set a LANG of its own.
      ".zshenv": ["unsetopt global_rcs"],
      [shell.rc]: [
        shell.ifUnset("KEEP", shell.ifUnset("LANG", shell.set("LANG", "C"))),
      ],
    },
    async ({ ask }) => {
      for (
        const [given, expected] of [
          [{ KEEP: "1" }, { LANG: "en_US.UTF-8", KEEP: "1" }],
          [{}, { LANG: "C" }],
          [{ KEEP: "1", LC_ALL: "C" }, { KEEP: "1", LC_ALL: "C" }],
          [{ KEEP: "1", LC_CTYPE: "C.UTF-8" }, {
            KEEP: "1",
            LC_CTYPE: "C.UTF-8",
          }],
        ]
      ) {
        const named = Object.entries(await ask(given)).filter(([it]) =>
          /^(?:LANG|LC_|KEEP)/.test(it)
        );
        assert.deepEqual(Object.fromEntries(named), expected);
      }
    },
  );
}

homeTest(
  "fish has a locale while it reads its environment on macOS",
  "fish",
  terminalEnvOnMac,
  {
    ".config/fish/config.fish": ["set -gx SAW $LC_CTYPE"],
  },
  async ({ ask }) => assert.equal((await ask()).SAW, "en_US.UTF-8"),
);

homeTest(
  "on macOS bash logs in, even with XQuartz's display",
  "bash",
  terminalEnvOnMac,
  {
    ".bash_profile": ["export READ=profile"],
  },
  async ({ ask }) =>
    assert.equal((await ask({ DISPLAY: ":0" })).READ, "profile"),
);

homeTest(
  "an editor's private variables are left out, unless the files set them",
  "bash",
  terminalEnv,
  {
    ".bash_profile": [
      'export ELECTRON_MIRROR=own SAW="$ELECTRON_RUN_AS_NODE$VSCODE_RESOLVING_ENVIRONMENT"',
    ],
  },
  async ({ ask }) => {
    const dropped =
      "ELECTRON_RUN_AS_NODE VSCODE_PID VSCODE_IPC_HOOK VSCODE_GITHUB VSCODE_RESOLVING_ENVIRONMENT SNAP SNAP_NAME GDK_PIXBUF_MODULE_FILE"
        .split(" ");
    const kept =
      "VSCODE_PORTABLE VSCODE_IPC_HOOK_CLI VSCODE_ENV_APPEND SNAPSHOT MY_ELECTRON_X GIT_ASKPASS VSCODE_GIT_ASKPASS_NODE VSCODE_GIT_ASKPASS_MAIN VSCODE_GIT_IPC_HANDLE VSCODE_GIT_EDITOR_NODE"
        .split(" ");
    const names = [...dropped, ...kept];
    const env = await ask(Object.fromEntries(names.map((it) => [it, "1"])));
    assert.deepEqual(names.filter((it) => it in env), kept);
    assert.deepEqual([env.ELECTRON_MIRROR, env.SAW], ["own", ""]);
  },
);

homeTest(
  "VSCODE_RESOLVING_ENVIRONMENT is set on the second try, and only then",
  "bash",
  terminalEnv,
  {
    ".bash_profile": [
      COUNT,
      'export SAW="$VSCODE_RESOLVING_ENVIRONMENT"',
      '[ -n "$HANDS_OVER" ] && [ -z "$VSCODE_RESOLVING_ENVIRONMENT" ] && exec /usr/bin/true',
    ],
  },
  async ({ ask, starts }) => {
    assert.deepEqual([(await ask()).SAW, starts()], ["", 1]);
    const env = await ask({ HANDS_OVER: "1" });
    assert.deepEqual([env.SAW, env.VSCODE_RESOLVING_ENVIRONMENT, starts()], [
      "1",
      undefined,
      3,
    ]);
  },
);

homeTest(
  "no variable of ours names a file that the user could damage, and no multiplexer can make a socket there",
  "bash",
  terminalEnv,
  {
    ".bash_profile": [
      'for path in "$TMUX_TMPDIR" "$SCREENDIR" "$ZELLIJ_SOCKET_DIR" "${TMUX%%,*}"; do',
      '  if [ -z "$path" ] || mkdir -p "$path/sockets"; then is=usable',
      '  elif [ "$path" -ef "$WHICH_TS_REPORT_FILE" ]; then is=ours',
      '  elif [ "$path" = /dev/null ]; then is=null',
      '  elif [ -e "$path" ]; then is=foreign',
      "  else is=nothing; fi",
      '  export SAW="$SAW $is"',
      "done",
    ],
  },
  async ({ ask }) => {
    const { SAW } = await ask({ TMUX: "~/socket,1,0", SCREENDIR: "~/screen" });
    // Only root could change /dev/null, so only root gets a file of ours.
    assert.equal(SAW, ` ${IS_ROOT ? "ours" : "null"} nothing nothing nothing`);
  },
);

for (const shell of LOGIN_SHELLS) {
  const { name, login, rc, first = "", set } = shell;
  homeTest(
    `the option login says whether ${name} reads its profile, in a desktop too`,
    name,
    terminalEnv,
    { [login]: [first, set("PROFILE", "read")], [rc]: [set("RC", "read")] },
    async ({ ask }) => {
      const ENV = `~/${rc}`;
      for (
        const [DISPLAY, login, expected] of [
          [":0", true, "read"],
          ["", false, undefined],
          [":0", undefined, MAC ? "read" : undefined],
        ]
      ) {
        const { PROFILE, RC } = await ask({ DISPLAY, ENV }, { login });
        assert.deepEqual([login, PROFILE, RC], [login, expected, "read"]);
      }
    },
  );
}

homeTest(
  "on macOS a shell that does not log in starts from the caller's PATH",
  "zsh",
  terminalEnvOnMac,
  { ".zprofile": [PATH_HELPER], ".zshrc": [prepend("a")] },
  async ({ ask }) => {
    const { PATH } = await ask({ PATH: "~/brew:/usr/bin" }, { login: false });
    assert.equal(PATH, "~/a:~/brew:/usr/bin");
  },
);

homeTest(
  "tcsh's files can tell whether it logs in",
  "tcsh",
  terminalEnv,
  { ".tcshrc": ["setenv LOGIN $?loginsh"] },
  async ({ ask }) => {
    const answers = [
      await ask({}, { login: true }),
      await ask({}, { login: false }),
    ];
    assert.deepEqual(answers.map((it) => it.LOGIN), ["1", "0"]);
  },
);

testWith(
  { on: UNIX, needs: ["mksh"] },
  "a ksh that is not ksh93 logs in only if it is asked to",
  () =>
    withFiles({
      "ksh": { link: program("mksh") },
      ".profile": { content: "export PROFILE=read\n" },
    }, async (HOME) => {
      const ask = async (login) =>
        (await terminalEnv({ env: { HOME }, shell: `${HOME}/ksh`, login }))
          .PROFILE;
      assert.deepEqual([await ask(true), await ask(false)], [
        "read",
        undefined,
      ]);
    }),
);

test("the option login must be a boolean", () =>
  assert.rejects(terminalEnv({ login: "yes" }), {
    name: "TypeError",
    message: /login/,
  }));

homeTest(
  "Deno's own node does not hide the terminal's",
  "bash",
  terminalEnv,
  {
    ".bashrc": ['PATH="$PATH:$HOME/node"'],
    "node/wt-node": {},
    "node_compat_bin/wt-node": {},
    "own/wt-node": {},
  },
  async ({ ask, find }) => {
    const nodeWith = async (first) =>
      await find(
        "wt-node",
        await ask({ PATH: `~/${first}:/bin` }, { login: false }),
      );
    assert.equal(await nodeWith("node_compat_bin"), "~/node/wt-node");
    assert.equal(await nodeWith("own"), "~/own/wt-node");
  },
);
