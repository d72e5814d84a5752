// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import { cliIn } from "../support/cli.ts";
import { MAC, plant, RUNTIME, testWith, UNIX } from "../support/machine.ts";
import { assertGone, HANG, TOOL, withShell } from "../support/shell_home.ts";
import { LOGIN_SHELLS, OTHER_SHELLS, shellNamed } from "../support/shells.ts";

function cliTest(title, lines, body) {
  testWith(
    { on: UNIX, needs: ["bash", "zsh", "ps"] },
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

cliTest("a shell that fails is an error, not a miss, and --json prints it", [
  "exit",
], (cli) => {
  const { stdout, stderr, status } = cli(["--terminal", "sh"]);
  assert.deepEqual([stdout, status], ["", 2]);
  assert.match(
    stderr,
    /^which-ts: The shell \S+bash ended .*WHICH_TS_RESOLVING_ENVIRONMENT is set\.\n$/,
  );
  const error = {
    name: "TerminalError",
    reason: "ended-early",
    shell: shellNamed("bash").path,
    message: stderr.slice("which-ts: ".length, -1),
  };
  for (const mode of ["--all", "--explain", "--list"]) {
    const result = cli(["--terminal", "--json", mode, "sh"]);
    assert.deepEqual(
      [JSON.parse(result.stdout), result.stderr, result.status],
      [{ error }, stderr, 2],
    );
  }
  assert.equal(cli(["--terminal", "--json", "-s", "sh"]).stdout, "");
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

cliTest("--explain shows both files when the terminal runs another", [
  'PATH="$HOME/by rc:$HOME/same"',
], (cli, { cwd }) => {
  plant(cwd, {
    "bin/wt-rc": TOOL,
    "bin/wt-same": TOOL,
    "home/same/wt-same": { link: "../../bin/wt-same" },
  });
  const explain = (name, ...flags) =>
    cli(["--terminal", "--explain", name, ...flags]);
  for (
    const [name, status, note] of [
      [
        "wt-rc",
        0,
        "a new terminal runs @/home/by rc/wt-rc, but this process runs @/bin/wt-rc",
      ],
      [
        "wt-login",
        0,
        "a new terminal runs @/home/by login/wt-login, but this process finds no wt-login",
      ],
      // On macOS the caller's entries follow those of the start-up files.
      MAC
        ? [
          "wt-near",
          0,
          "only this shell's PATH has @/bin/wt-near, so a new terminal finds no wt-near",
        ]
        : [
          "wt-near",
          1,
          "a new terminal finds no wt-near, but this process runs @/bin/wt-near",
        ],
      ["wt-same", 0],
    ]
  ) {
    const result = explain(name);
    assert.deepEqual([result.status, /note: (.*)/.exec(result.stdout)?.[1]], [
      status,
      note,
    ]);
  }
  assert.equal(
    JSON.parse(explain("wt-rc", "--json").stdout)[0].problems[0].code,
    "differs-in-terminal",
  );
  assert.match(
    explain("wt-absent").stdout,
    /fix: install it, or add its directory to PATH\n/,
  );
});

cliTest(
  "--terminal asks in the current directory",
  ['PATH="$PWD/here:$PATH"'],
  (cli, { cwd }) => {
    plant(cwd, { "here/wt-x": TOOL, "home/here/wt-x": TOOL });
    assert.equal(cli(["--terminal", "wt-x"]).stdout, "@/here/wt-x\n");
    const command = (
      words,
    ) => [
      "/bin/sh",
      "-c",
      'mkdir gone; cd gone; rmdir ../gone; exec "$@"',
      "sh",
      ...words,
    ];
    // Bun and Deno do not start in a directory that is gone.
    if (RUNTIME !== "node") return;
    assert.equal(
      cli(["--terminal", "wt-x"], { command }).stdout,
      "@/home/here/wt-x\n",
    );
  },
);

cliTest("--terminal follows the rules of the terminal's shell", [
  'PATH="~/tilde:$PATH"',
], (cli, { cwd }) => {
  plant(cwd, {
    "home/tilde/wt-x": TOOL,
    "home/.zshrc": { content: 'PATH="~/tilde:$PATH"' },
  });
  const env = { SHELL: shellNamed("zsh").path };
  assert.deepEqual([
    cli(["--terminal", "wt-x"]).status,
    cli(["--terminal", "wt-x"], { env }).status,
    cli(["--terminal", "--rules=bash", "wt-x"], { env }).status,
  ], [0, 1, 0]);
});

for (const pwsh of OTHER_SHELLS.filter((it) => it.name === "pwsh")) {
  testWith(
    { needs: [pwsh.path] },
    "--terminal finds a .ps1 if the terminal's shell is pwsh",
    () =>
      withShell(pwsh, [], ({ cwd, variables }) => {
        plant(cwd, { "home/by rc/wt-x.ps1": { mode: 0o644 } });
        const { stdout } = cliIn(cwd, variables)(["--terminal", "wt-x"]);
        assert.equal(stdout, "@/home/by rc/wt-x.ps1\n");
      }),
  );
}

cliTest(
  "--explain alone starts no shell, and points to --terminal",
  [],
  (cli, { read }) => {
    assert.match(cli(["--explain", "wt-rc"]).stdout, /hint: .*--terminal/);
    assert.equal(read("starts"), "");
  },
);

cliTest("--locate says what it passed over", [
  "alias wt-x='wt-x --token=secret' wt-y=~/.cargo/bin/wt-known",
], (cli, { cwd }) => {
  plant(cwd, {
    "wt-x": TOOL,
    "bin/wt-x": { mode: 0o644 },
    "home/by rc/wt-x": { link: "gone" },
    "home/.cargo/bin/wt-x": { content: "#!/usr/bin/env wt-absent\n" },
    "home/.local/bin/wt-x": { ...TOOL, mode: 0o777 },
  });
  const locate = (...args) =>
    cli(["--locate", "--login-shell", ...args], { env: { PATH: ".:@/bin" } });
  assert.deepEqual(
    locate("--verbose", "wt-x").stderr.replaceAll("which-ts: ", "").split("\n"),
    [
      "passed over: @/wt-x depends on the current directory",
      "passed over: @/bin/wt-x is not executable",
      "passed over: the login shell's alias wt-x is not just one path",
      "passed over: @/home/by rc/wt-x is a dangling link to gone",
      "passed over: @/home/.cargo/bin/wt-x needs the interpreter wt-absent, which env does not find",
      "passed over: @/home/.local/bin/wt-x is where any user could have put it",
      'found no "wt-x" that can start; try --explain',
      "",
    ],
  );
  assert.match(locate("wt-x").stderr, /passed over 1 more \(see --verbose\)/);
  assert.equal(locate("-q", "wt-x").stderr, "");
  assert.match(
    locate("wt-absent").stderr,
    /^which-ts: found no "wt-absent" on PATH or where installers/,
  );
  assert.match(
    locate("--verbose", "wt-y").stdout,
    /wt-known \(from an alias of the login shell\)/,
  );
});

cliTest(
  "--locate says why the login shell gave no answer",
  ["exit 3"],
  (cli) => {
    for (const [name, status] of [["wt-rc", 1], ["wt-known", 0]]) {
      const result = cli(["--locate", "--login-shell", name]);
      assert.match(
        result.stderr,
        /^which-ts: The shell \S+ ended \(exit code 3\)/,
      );
      assert.equal(result.status, status);
    }
  },
);

const FUNCTIONS = {
  fish: "function wt-fn; echo secret; end",
  nu: "def wt-fn [] { echo secret }",
  tcsh: "",
};

for (const shell of LOGIN_SHELLS) {
  const [kind] = shell.name.split(" ");
  // A POSIX function's name has no hyphen.
  const name = kind in FUNCTIONS ? "wt-fn" : "wt_fn";
  const lines = [
    FUNCTIONS[kind] ?? "wt_fn() { echo secret; }",
    shell.alias("wt-word", "echo secret"),
    shell.alias("wt-file", "/opt/agent"),
  ];
  testWith(
    { on: UNIX, needs: [shell.path] },
    `--terminal --explain tells an alias and a function of ${shell.name}, and shows neither`,
    () =>
      withShell(shell, lines, ({ cwd, variables }) => {
        // nushell's own path has an `@`, which `cliIn` would replace.
        plant(cwd, { nu: { link: shell.path } });
        if (shell.name === "nu") variables.SHELL = "@/nu";
        const { stdout, stderr, status } = cliIn(cwd, variables)(
          [
            "--terminal",
            "--explain",
            "--json",
            "wt-word",
            name,
            "wt-file",
            "wt-absent",
          ],
        );
        assert.equal(stderr, "");
        const [word, fn, file, absent] = JSON.parse(stdout).map((it) =>
          it.problems
        );
        assert.deepEqual(
          [word, fn, file, absent].map((them) =>
            them.map((it) => it.code).join()
          ),
          [
            "shell-only",
            lines[0] ? "shell-only" : "not-installed",
            "shell-only",
            "not-installed",
          ],
        );
        assert.match(word[0].message, /an alias/);
        if (lines[0]) assert.match(fn[0].message, /a function/);
        assert.match(file[0].fix, /start \/opt\/agent/);
        assert.doesNotMatch(stdout, /secret/);
        assert.equal(status, 4);
      }),
  );
}

cliTest(
  "no advice under --terminal names the terminal's environment",
  [],
  (cli) => {
    const explain = (...flags) =>
      cli(["--explain", "wt-known", "wt-absent", ...flags]).stdout;
    assert.match(explain(), /terminalEnv[^]*--terminal/);
    assert.match(explain("--terminal"), /not on PATH[^]*install it/);
    assert.doesNotMatch(explain("--terminal"), /terminalEnv|--terminal/);
  },
);

cliTest(
  "an alias is no typo of a similar name",
  ["alias wt-cr=echo"],
  (cli) => {
    const codes = (...flags) =>
      JSON.parse(
        cli(["--explain", "--json", "wt-cr", ...flags], {
          env: { PATH: "@/home/by rc" },
        }).stdout,
      )[0].problems.map((it) => it.code);
    assert.deepEqual([codes(), codes("--terminal")], [["typo"], [
      "shell-only",
    ]]);
  },
);
