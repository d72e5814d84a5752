// @ts-nocheck: tests have no types
// On Linux a terminal inherits the session's PATH, and in a desktop no shell logs in.
import assert from "node:assert/strict";
import { terminalEnv } from "../../src/locate/mod.ts";
import { cliIn } from "../support/cli.ts";
import { COUNT, homeTestOn } from "../support/home_test.ts";
import { LINUX, plant, testWith } from "../support/machine.ts";
import { FOR_EVER, TOOL, withShell } from "../support/shell_home.ts";
import { shellNamed } from "../support/shells.ts";
import { assertNoProcessWith } from "../support/traces.ts";
import { until } from "../support/until.ts";

const { prepend, prependIfAbsent } = shellNamed("bash");
const homeTest = homeTestOn(LINUX);

homeTest(
  "on Linux no locale is made up",
  "zsh",
  terminalEnv,
  {},
  async ({ ask }) => assert.equal((await ask()).LANG, undefined),
);

homeTest(
  "in a Linux desktop bash is no login shell, and elsewhere it is",
  "bash",
  terminalEnv,
  {
    ".bash_profile": ["export READ=profile"],
    ".bashrc": ["export READ=bashrc"],
  },
  async ({ ask }) => {
    for (
      const [env, expected] of [
        [{ XDG_CURRENT_DESKTOP: "GNOME" }, "bashrc"],
        [{ WAYLAND_DISPLAY: "wayland-0" }, "bashrc"],
        [{ DISPLAY: ":0" }, "bashrc"],
        [{}, "profile"],
        [{ DISPLAY: "" }, "profile"],
        [{ DISPLAY: ":0", WSL_DISTRO_NAME: "Debian" }, "profile"],
        [{ DISPLAY: "localhost:10", SSH_CONNECTION: "a 1 b 22" }, "profile"],
      ]
    ) assert.equal((await ask(env)).READ, expected, JSON.stringify(env));
  },
);

homeTest(
  "in a desktop, nvm comes before what Debian's .profile adds",
  "bash",
  terminalEnv,
  {
    ".profile": ['. "$HOME/.bashrc"', prepend(".local/bin")],
    ".bashrc": [shellNamed("bash").guard, prepend(".nvm/bin")],
  },
  async ({ ask }) => {
    const { PATH } = await ask({
      DISPLAY: ":0",
      PATH: "~/.local/bin:/usr/bin",
    });
    assert.equal(PATH, "~/.nvm/bin:~/.local/bin:/usr/bin");
  },
);

homeTest(
  "on Linux the shell starts once, from the caller's PATH, even if its files have made that PATH",
  "zsh",
  terminalEnv,
  {
    ".zshrc": [prepend("b"), prependIfAbsent("a"), COUNT],
  },
  async ({ ask, starts }) => {
    const rows = [
      ["/usr/bin", "~/a:~/b:/usr/bin"],
      ["~/a:~/b:/usr/bin", "~/b:~/a:~/b:/usr/bin"],
      ["/venv:~/a:~/b:/usr/bin", "~/b:/venv:~/a:~/b:/usr/bin"],
    ];
    for (const [index, [given, expected]] of rows.entries()) {
      const { PATH } = await ask({ PATH: given });
      assert.deepEqual([PATH, starts()], [expected, index + 1], given);
    }
  },
);

homeTest(
  "a line that needs a tool of the session's still moves its directory",
  "zsh",
  terminalEnv,
  {
    ".zshrc": [`command -v wt-manager && ${prepend("shims")}`],
    "session/wt-manager": TOOL,
  },
  async ({ ask }) => {
    const PATH = "~/session:~/shims:/usr/bin";
    assert.equal((await ask({ PATH })).PATH, `~/shims:${PATH}`);
  },
);

testWith(
  { on: LINUX, needs: ["bash"] },
  "--explain tells a file that only this shell's PATH has",
  () =>
    withShell(shellNamed("bash"), [], ({ cwd, read, variables }) => {
      const cli = cliIn(cwd, variables);
      plant(cwd, { "venv/wt-venv": TOOL, "venv/sh": TOOL });
      const env = {
        DISPLAY: ":0",
        PATH: "@/venv:@/home/by rc:@/home/by login:/bin",
      };
      const { stdout } = cli([
        "--terminal",
        "--explain",
        "wt-venv",
        "sh",
        "wt-rc",
        "wt-login",
        "ls",
      ], { env });
      const only = (name) =>
        `only this shell's PATH has @/venv/${name}, so a new terminal`;
      const [venv, sh, ...others] = stdout.match(/(?<=note: ).*/g);
      assert.equal(venv, `${only("wt-venv")} finds no wt-venv`);
      assert.match(sh, new RegExp(`^${only("sh")} runs (/usr)?/bin/sh$`));
      assert.deepEqual(others, []);
      // Once for the answer, and once for all the notes.
      assert.equal(read("starts"), "\n\n");
    }),
);

testWith(
  { on: LINUX, needs: ["bash"] },
  "--explain makes no such run from a PATH that direnv has set, or that has no system directory",
  () =>
    withShell(shellNamed("bash"), [], ({ cwd, read, variables }) => {
      const cli = cliIn(cwd, variables);
      for (const env of [{ DIRENV_DIFF: "x" }, { PATH: "@/bin" }]) {
        const { stdout } = cli(["--terminal", "--explain", "wt-near"], {
          env: { DISPLAY: ":0", ...env },
        });
        assert.doesNotMatch(stdout, /note:/);
      }
      assert.equal(read("starts"), "\n\n");
    }),
);

testWith(
  { on: LINUX, needs: ["bash", "ps"] },
  "one abort ends the jobs of every shell, though each job has a process group of its own",
  () =>
    withShell(shellNamed("bash"), [
      "set -m",
      `/bin/sh -c '${COUNT}; exec ${FOR_EVER}'`,
    ], async (home) => {
      const controller = new AbortController();
      const options = { env: home.variables, signal: controller.signal };
      const calls = [1, 2, 3].map(() =>
        terminalEnv({ ...options, timeout: 100_000 }).catch((it) => it.name)
      );
      // Each shell counts once as it starts, and once in its job.
      await until(() => home.read("starts").length >= 6);
      controller.abort();
      assert.deepEqual(await Promise.all(calls), Array(3).fill("AbortError"));
      await assertNoProcessWith(home.variables.HOME);
    }),
);
