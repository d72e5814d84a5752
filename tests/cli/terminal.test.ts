import assert from "node:assert/strict";
import { cliIn } from "../support/cli.ts";
import { LINUX, plant, testWith } from "../support/machine.ts";
import { assertGone, HANG, TOOL, withShell } from "../support/shell_home.ts";
import { shellNamed } from "../support/shells.ts";

function cliTest(title, lines, body) {
  testWith(
    { on: LINUX, needs: ["bash", "zsh", "ps"] },
    title,
    () =>
      withShell(
        shellNamed("bash"),
        lines,
        (home) => body(cliIn(home.cwd, home.variables), home),
      ),
  );
}

cliTest(
  "--terminal answers for the terminal in every mode, and shows no other variable",
  [
    'export TOKEN=secret PATH="$HOME/by rc:/no/such"',
  ],
  (cli, { read }) => {
    const path = "@/home/by rc/wt-rc";
    assert.equal(cli(["wt-rc"]).status, 1);
    assert.equal(read("starts"), "");
    for (
      const [args, expected] of [
        [["wt-rc"], `${path}\n`],
        [["--list"], `${path}\n`],
        [["--locate", "--verbose", "wt-rc"], `${path} (from PATH entry 2)\n`],
        [["--explain", "wt-rc"], `wt-rc: ${path}\n`],
        [["--doctor"], "/no/such"],
        [["--path", "@/bin", "wt-near"], "@/bin/wt-near\n"],
      ]
    ) {
      const { stdout, stderr } = cli(["--terminal", ...args]);
      assert.ok(stdout.includes(expected), stdout + stderr);
    }
    for (const mode of ["--all", "--locate", "--explain", "--list"]) {
      const { stdout } = cli([
        "--terminal",
        "--json",
        mode,
        "wt-rc",
        "wt-known",
      ]);
      assert.ok(stdout.includes(path) && !/secret|TOKEN/.test(stdout), stdout);
    }
  },
);

cliTest("a shell that fails is an error, not a miss", ["exit"], (cli) => {
  const { stdout, stderr, status } = cli(["--terminal", "--json", "sh"]);
  assert.deepEqual([stdout, status], ["", 2]);
  assert.match(
    stderr,
    /^which-ts: The shell \S+bash ended .*WHICH_TS_RESOLVING_ENVIRONMENT is set\.\n$/,
  );
});

cliTest(
  "the shell starts without the entries that npx adds",
  [],
  (cli, { cwd }) => {
    plant(cwd, { "x/node_modules/.bin/wt-near": TOOL });
    const env = {
      PATH: "@/x/node_modules/.bin:/n/node-gyp-bin:@/bin",
      npm_lifecycle_event: "npx",
      npm_lifecycle_script: "which-ts",
      // zsh, since Debian's /etc/profile replaces PATH.
      SHELL: shellNamed("zsh").path,
    };
    assert.equal(
      cli(["--terminal", "-a", "wt-near"], { env }).stdout,
      "@/bin/wt-near\n",
    );
  },
);

for (const flags of [["--terminal"], ["--locate", "--login-shell"]]) {
  cliTest(`Ctrl-C under ${flags.at(-1)} ends a shell that hangs`, [
    HANG.replace("exec", "kill -INT $CALLER; exec"),
  ], async (cli, { read }) => {
    const command = (
      words,
    ) => ["/bin/sh", "-c", 'CALLER=$$ exec "$@"', "sh", ...words];
    const { stdout, stderr, status } = cli([...flags, "wt-rc"], { command });
    assert.deepEqual([stdout, stderr, status ?? 130], ["", "", 130]);
    await assertGone(read("pids"));
  });
}
