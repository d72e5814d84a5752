// @ts-nocheck: tests have no types
// `--doctor NAME...`, which checks commands. screens.test.ts has `--doctor` with no name.
import assert from "node:assert/strict";
import fs from "node:fs";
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

const doctor = (title, body) =>
  testWith({ on: UNIX }, title, () =>
    withFiles(FILES, (folder) => {
      const cli = cliIn(folder, {
        PATH: "@/missing:@/bin:@/later:@/home/.pyenv/shims",
        SHELL: program("dash"),
        TMPDIR: "@",
      });
      body((args, how) => cli(["--doctor", ...args.split(" ")], how), cli);
      assert.equal(fs.existsSync(`${folder}/home/ran`), false);
    }));

doctor(
  "a sound command gets one line, whatever is wrong with PATH",
  (check) => {
    assert.deepEqual(check("good shimmed"), {
      stdout: "good: @/bin/good\nshimmed: @/home/.pyenv/shims/shimmed\n",
      stderr: "",
      status: 0,
    });
    assert.match(check("--verbose shimmed").stdout, /note: .* is a shim/);
  },
);

doctor(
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

doctor("a warning is shown, and does not fail", (check) => {
  const { stdout, status } = check("bare");
  assert.match(
    stdout,
    /^bare: @\/bin\/bare\nwarning: .* no #! line.*\n +fix: .*\n$/,
  );
  assert.equal(status, 0);
});

doctor("a stub fails, and so does a script that needs one", (check) => {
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

doctor(
  "--json gives what --explain does, with the status of a gate",
  (check, cli) => {
    const explained = cli(["--explain", "--json", "good", "deploy"]);
    assert.equal(explained.status, 0);
    assert.deepEqual(check("--json good deploy"), { ...explained, status: 1 });
    assert.deepEqual(check("-s deploy rg"), {
      stdout: "",
      stderr: "",
      status: 1,
    });
  },
);

doctor("the options of a lookup apply", (check, cli) => {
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
  assert.equal(cli(["--doctor=good"]).stdout, "good: @/bin/good\n");
});

doctor("--terminal checks a new terminal's commands", (check) => {
  assert.deepEqual(check("--terminal rg"), {
    stdout: "rg: @/home/.cargo/bin/rg\n",
    stderr: "",
    status: 0,
  });
  const { stdout, status } = check("--terminal ll");
  assert.match(stdout, /cause: ll is an alias of your shell/);
  assert.equal(status, 1);
});

doctor("under --init, what the shell has built in will run", (check) => {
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
        assert.deepEqual(cli(["--doctor", "a"]), {
          stdout: "a: @\\bin\\a.cmd\n",
          stderr: "",
          status: 0,
        });
        const { stdout, status } = cli(["--doctor", "a", "b"]);
        assert.match(
          stdout,
          /cannot start\n[^]*\n1 of 2 commands will not run/,
        );
        assert.equal(status, 1);
      },
    ),
);
