// @ts-nocheck: tests have no types
// `--check NAME...`, the gate. init.test.ts has its aliases.
import assert from "node:assert/strict";
import fs from "node:fs";
import { delimiter, join } from "node:path";
import { test } from "node:test";
import { cliIn } from "../support/cli.ts";
import {
  program,
  testWith,
  UNIX,
  WINDOWS,
  withFiles,
} from "../support/machine.ts";
import { exitingWith, SYSTEM32 } from "../support/windows.ts";

const sound = { content: '#!/bin/sh\n: >"$HOME/ran"\n' };
const FILES = {
  "bin/good": sound,
  "bin/deploy": { content: "#!/removed/python\n" },
  "bin/cargo": { link: "rustup" },
  "bin/rustup": sound,
  "bin/build": { content: "#!/usr/bin/env cargo\n" },
  "bin/bare": { content: "echo\n" },
  "later/deploy": sound,
  "home/.pyenv/shims/shimmed": sound,
  "home/.rustup/toolchains": { directory: true },
  "home/.cargo/bin/rg": sound,
  "home/.profile": { content: "PATH=$HOME/.cargo/bin\nalias ll=ls\n" },
  "node_modules/.bin/lint": sound,
};

const gate = (title, body) =>
  testWith({ on: UNIX }, title, () =>
    withFiles(FILES, (folder) => {
      const cli = cliIn(folder, {
        PATH: "@/missing:@/bin:@/later:@/home/.pyenv/shims",
        SHELL: program("dash"),
        TMPDIR: "@",
      });
      body((args, how) => cli(["--check", ...args.split(" ")], how), cli);
      assert.equal(fs.existsSync(`${folder}/home/ran`), false);
    }));

gate(
  "a sound command gets one line, whatever is wrong with PATH",
  (check) => {
    assert.deepEqual(check("good shimmed"), {
      stdout: "good: @/bin/good\nshimmed: @/home/.pyenv/shims/shimmed\n",
      stderr: "",
      status: 0,
    });
    assert.match(check("--verbose shimmed").stdout, /note: .* is a shim/);
    assert.match(check("--json shimmed").stdout, /"code": ?"shim"/);
  },
);

gate(
  "any other gets its causes and fixes, and the status is 1",
  (check) =>
    assert.deepEqual(check("good deploy rg"), {
      stdout: `good: @/bin/good
deploy: @/bin/deploy cannot start
  cause: @/bin/deploy needs the interpreter /removed/python, which is missing
    fix: restore the interpreter, install the script again, or correct its #!
rg: not found
  cause: it is installed in @/home/.cargo/bin, which is not on PATH
    fix: export PATH="$PATH":@/home/.cargo/bin
   hint: to keep that, add it to ~/.profile
         an app or a service can use the absolute path, or terminalEnv()
2 of 3 commands will not run
`,
      stderr: "",
      status: 1,
    }),
);

gate("a warning is shown, and does not fail", (check) => {
  const { stdout, status } = check("bare");
  assert.match(
    stdout,
    /^bare: @\/bin\/bare\nwarning: .* no #! line.*\n +fix: .*\n$/,
  );
  assert.equal(status, 0);
});

gate("a stub fails, and so does a script that needs one", (check) => {
  for (const name of ["cargo", "build"]) {
    const { stdout, status } = check(name);
    assert.match(
      stdout,
      /no toolchain has\n[^]*\n1 of 1 command will not run\n$/,
    );
    assert.equal(status, 1);
  }
  assert.equal(check("rustup").status, 0);
});

gate(
  "--json gives what --explain does, with the status of a gate",
  (check, cli) => {
    const explained = cli(["--explain", "--json", "good", "deploy"]);
    assert.deepEqual(check("--json good deploy"), explained);
    assert.deepEqual(check("-s deploy rg"), {
      stdout: "",
      stderr: "",
      status: 1,
    });
  },
);

gate("--explain counts a file that cannot start as a failure", (_, cli) => {
  const statusOf = (...names) => cli(["--explain", ...names]).status;
  assert.deepEqual(
    [
      statusOf("good", "bare", "cargo"),
      statusOf("deploy"),
      statusOf("deploy", "good", "rg"),
    ],
    [0, 1, 2],
  );
});

gate("no name is a usage error, and --doctor takes none", (_, cli) => {
  const { stdout, stderr, status } = cli(["--check"]);
  assert.deepEqual([stdout, status], ["", 255]);
  assert.match(stderr, /^which-ts: no name given/);
  for (const args of [["--doctor", "good"], ["--doctor=good"]]) {
    assert.deepEqual(cli(args), {
      stdout: "",
      stderr:
        'which-ts: --doctor takes no name; got "good". To check commands, use --check\n',
      status: 2,
    });
  }
});

test("a file in the implicit cwd fails if it hides the real one", () => {
  const [git, gradlew] = WINDOWS
    ? ["git.bat", "gradlew.bat"]
    : ["git", "gradlew"];
  const script = { content: "#!/bin/sh\n" };
  return withFiles(
    { [git]: script, [gradlew]: script, [`bin/${git}`]: script },
    (folder) => {
      const cli = (entry, ...args) =>
        cliIn(folder, {
          PATH: [entry, join("@", "bin")].join(delimiter),
          PATHEXT: ".EXE;.BAT",
        })([
          "--check",
          ...args,
        ]);
      const { stdout, status } = cli("", "git");
      assert.match(
        stdout,
        /through the current directory, and hides [^]*\n1 of 1 command will not run\n$/,
      );
      assert.equal(status, 1);
      assert.equal(cli("", "gradlew").status, 0);
      assert.equal(cli("", "--safe", "git").status, 0);
      // Someone wrote a dot. PowerShell searches the cwd for no other reason.
      assert.equal(cli(".", "--rules=powershell", "git").status, 0);
    },
  );
});

gate("an alias is judged by its first word, if that is plain", (check) => {
  for (
    const [value, status] of [
      ["good -l", 0],
      ["gone -l", 1],
      ["deploy", 1],
      ["cargo build", 1],
      ["~/.cargo/bin/rg", 0],
      ["~/gone", 1],
      ["\\gone", 1],
      ["x --color", 1],
      ["to-good", 0],
      ["to-gone", 1],
      ["to-x", 1],
      ["\\to-good", 1],
      ["cd /; good", 0],
      ["fn", 0],
      ["time good", 0],
      ["A=1 good", 0],
      ['"$EDITOR"', 0],
      ["f () { good; }; f", 0],
      ["", 0],
    ]
  ) {
    const aliases = {
      x: value,
      "to-good": "good",
      "to-gone": "gone",
      "to-x": "x",
    };
    const input = Object.entries(aliases)
      .map(([name, value]) => `alias\0${name}\0alias ${name}='${value}'\0`)
      .join("") + "builtin\0cd\0\0function\0fn\0\0keyword\0time\0\0";
    assert.equal(check("--read-shell x", { input }).status, status, value);
  }
});

gate(
  "an alias to a builtin or a function passes even if those are left out",
  (check) => {
    const input =
      "alias\0a\0a=cd\0alias\0b\0b=fn\0builtin\0cd\0\0function\0fn\0\0";
    for (const flag of ["--skip-builtins", "--skip-functions"]) {
      assert.equal(check(`--read-shell ${flag} a b`, { input }).status, 0);
    }
  },
);

gate("a broken alias gets its target's cause and fix", (check) => {
  const input = "alias\0search\0search='rg -i'\0";
  assert.match(
    check("--read-shell search", { input }).stdout,
    /^search: an alias\n {2}cause: the alias search runs rg, which is not found\n.*\n {2}cause: it is installed in @\/home\/\.cargo/,
  );
});

gate("the options of a lookup apply", (check, cli) => {
  assert.equal(check("lint").status, 1);
  assert.equal(
    check("--local lint").stdout,
    "lint: @/node_modules/.bin/lint\n",
  );
  assert.match(
    check("--rules posix deploy").stdout,
    /^deploy: @\/bin\/deploy cannot start, so @\/later\/deploy runs\n/,
  );
  assert.equal(check("--path bin good").status, 0);
  assert.equal(check("--path bin --skip-dot good").status, 1);
  assert.equal(cli(["--check=good"]).stdout, "good: @/bin/good\n");
});

gate("--terminal checks a new terminal's commands", (check) => {
  assert.deepEqual(check("--terminal rg"), {
    stdout: "rg: @/home/.cargo/bin/rg\n",
    stderr: "",
    status: 0,
  });
  const { stdout, status } = check("--terminal ll");
  assert.match(stdout, /cause: ll is an alias of your shell/);
  assert.equal(status, 1);
});

gate("under --init, what the shell has built in will run", (check) => {
  const input = "builtin\0cd\0\0";
  assert.deepEqual(check("--read-shell cd", { input }), {
    stdout: "cd: a shell builtin\n",
    stderr: "",
    status: 0,
  });
});

testWith(
  { on: WINDOWS },
  "on Windows a batch file is sound, and a text named .exe is not",
  () =>
    withFiles(
      {
        "bin/a.cmd": exitingWith("a.cmd", 0),
        "bin/b.exe": { content: "text" },
      },
      (folder) => {
        const cli = cliIn(folder, { PATH: `@\\bin;${SYSTEM32}` });
        assert.deepEqual(cli(["--check", "a"]), {
          stdout: "a: @\\bin\\a.cmd\n",
          stderr: "",
          status: 0,
        });
        const { stdout, status } = cli(["--check", "a", "b"]);
        assert.match(
          stdout,
          /cannot start\n[^]*\n1 of 2 commands will not run/,
        );
        assert.equal(status, 1);
      },
    ),
);
