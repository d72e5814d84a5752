// On Linux a terminal inherits the session's PATH, and in a desktop bash does not log in.
import assert from "node:assert/strict";
import { terminalEnv } from "../../src/locate/mod.ts";
import { cliIn } from "../support/cli.ts";
import { COUNT, homeTestOn } from "../support/home_test.ts";
import { LINUX, plant, testWith } from "../support/machine.ts";
import { TOOL, withShell } from "../support/shell_home.ts";
import { shellNamed } from "../support/shells.ts";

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
  "on Linux the shell is asked again only if its files just reorder the caller's PATH",
  "zsh",
  terminalEnv,
  {
    ".zshrc": [prepend("b"), prependIfAbsent("a"), COUNT],
  },
  async ({ ask, starts }) => {
    for (
      const [given, expected, runs] of [
        ["/usr/bin", "~/a:~/b:/usr/bin", 1],
        ["~/b:~/a:/usr/bin", "~/b:~/b:~/a:/usr/bin", 1],
        // The terminal's own order stays.
        ["~/a:~/b:/usr/bin", "~/a:~/b:/usr/bin", 2],
        ["~/a:~/b:/own:/usr/bin", "~/a:~/b:/own:/usr/bin", 2],
        // A virtualenv gets no lead over what the files add.
        ["/venv:~/a:~/b:/usr/bin", "~/a:~/b:/venv:/usr/bin", 2],
        // A system directory that stands apart is not one to start from.
        [
          "~/a:/usr/local/bin:~/b:/usr/bin",
          "~/a:/usr/local/bin:~/b:/usr/bin",
          2,
        ],
        // Any other is changed as the files say.
        ["/usr/bin:~/a:~/b", "~/b:/usr/bin:~/a:~/b", 2],
        // With no system directory there is nothing to start from.
        ["~/a:~/b", "~/b:~/a:~/b", 1],
      ]
    ) {
      await ask();
      const before = starts(), { PATH } = await ask({ PATH: given });
      assert.deepEqual([PATH, starts() - before], [expected, runs], given);
    }
  },
);

homeTest(
  "that second run brings back nothing that the files removed, and may fail",
  "zsh",
  terminalEnv,
  {
    ".zshrc": [
      "[[ -n $FAILS && $PATH != *$HOME* ]] && exit",
      prepend("b"),
      prependIfAbsent("a"),
      "path=(${path:#/removed})",
    ],
  },
  async ({ ask }) => {
    const PATH = "~/a:~/b:/usr/bin:/removed";
    assert.equal((await ask({ PATH })).PATH, "~/a:~/b:/usr/bin");
    assert.equal(
      (await ask({ PATH, FAILS: "1" })).PATH,
      "~/b:~/a:~/b:/usr/bin",
    );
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
      // Once for the answer, once to check its order, and once for all the notes.
      assert.equal(read("starts"), "\n\n\n");
    }),
);
