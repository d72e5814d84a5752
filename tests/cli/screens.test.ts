// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import fs from "node:fs";
import { cliIn, onTerminal } from "../support/cli.ts";
import { plant, testWith, UNIX, withFiles } from "../support/machine.ts";

const sound = { content: "#!/bin/sh\n" };
const many = (directory) =>
  Object.fromEntries([..."abcdefg"].map((it) => [`${directory}/${it}`, sound]));
const FILES = {
  "a/pip": { content: "#!/removed/python\n" },
  "b/pip": sound,
  "b/top": sound,
  "alias": { link: "b" },
  "home/.cargo/bin/far": sound,
  ...many("a"),
  ...many("b"),
};

const screen = (title, body, needs) =>
  testWith(
    { on: UNIX, needs },
    title,
    () =>
      withFiles(FILES, (folder) =>
        body(
          cliIn(folder, { PATH: "@/none:@/a:@/b:@/alias", SHELL: "/bin/zsh" }),
          folder,
        )),
  );

screen(
  "a file that cannot start is never said to run",
  (cli) => {
    assert.deepEqual(cli(["--explain", "--rules", "posix", "pip"]), {
      stdout: `pip: @/a/pip cannot start, so @/b/pip runs
  cause: @/a/pip needs the interpreter /removed/python, which is missing
    fix: restore the interpreter, install the script again, or correct its #!
   hint: it then runs in place of @/b/pip
  PATH entry 2  cannot start  @/a/pip
  PATH entry 3  runs instead  @/b/pip
  PATH entry 4  same file     @/alias/pip
  nothing in 1 other directory (see --verbose)
`,
      stderr: "",
      status: 1,
    });
    assert.doesNotMatch(cli(["--explain", "pip"]).stdout, /runs/);
    const [{ starts, shadowed }] = JSON.parse(
      cli(["--explain", "--json", "pip"]).stdout,
    );
    assert.deepEqual([starts, shadowed], [false, ["@/b/pip", "@/alias/pip"]]);
  },
);

screen("empty directories are one line, and rows under --verbose", (cli) => {
  assert.match(
    cli(["--explain", "htop"]).stdout,
    /^htop: not found\n {2}cause: .*\n {4}fix: install it, .*\n.*--terminal htop\n.*similar names: top\n {2}nothing in 4 directories.*\n$/,
  );
  assert.equal(
    cli(["--explain", "--verbose", "htop"]).stdout.match(
      /PATH entry \d +missing/g,
    ).length,
    4,
  );
});

screen("--doctor groups shadowed commands by directory", (cli) => {
  const doctor = (...args) =>
    cli(["--doctor", "-p", "@/a:@/b", ...args]).stdout;
  assert.equal(
    doctor(),
    `   note: @/a shadows 8 commands of @/b: a, b, c, d, e and 3 more (see --verbose)
2 PATH entries, 0 warnings, 1 note
`,
  );
  assert.match(doctor("--verbose"), /: a, b, c, d, e, f, g, pip\n/);
  assert.equal(JSON.parse(doctor("--json")).problems.length, 8);
});

screen(
  "a file that is skipped gets a note, and no command to paste",
  (cli, folder) => {
    fs.chmodSync(`${folder}/a/a`, 0o644);
    assert.match(
      cli(["--explain", "a"]).stdout,
      /^a: @\/b\/a\n {3}note: @\/a\/a .*\n {4}fix: none .*@\/b\/a .*\n {3}hint: .* instead: chmod \+x @\/a\/a\n/,
    );
  },
);

screen(
  "the first problem of a miss is its cause, and PATH's others are warnings",
  (cli) => {
    const { stdout } = cli(["--explain", "top"], {
      env: { PATH: " @/b: @/a" },
    });
    assert.deepEqual(stdout.match(/(?:cause|warning):/g), [
      "cause:",
      "warning:",
    ]);
  },
);

screen("a line break in a path starts no line of a hint", (cli, folder) => {
  plant(folder, { "new\nline/a": { mode: 0o644 } });
  const { stdout } = cli(["--explain", "a"], {
    env: { PATH: "@/new\nline:@/b", SHELL: "/bin/fish" },
  });
  assert.doesNotMatch(stdout, /^ *line/m);
  assert.match(stdout, /hint: .*new\\x0aline/);
});

screen("--doctor gives an entry one fix, after all its warnings", (cli) => {
  const { stdout } = cli(["--doctor", "-p", "~/gone:gone"]);
  assert.deepEqual(
    stdout.match(/warning: entry \d|fix: \w+/g).join(),
    "warning: entry 1,warning: entry 1,fix: remove,warning: entry 2,warning: entry 2,fix: make",
  );
});

screen("an unset PATH is named by both reports", (cli) => {
  for (const args of [["--doctor"], ["--explain", "absent"]]) {
    const { stdout, status } = cli(args, { env: { PATH: undefined } });
    assert.match(stdout, /(?:cause|warning): PATH is not set/);
    assert.equal(status, 1);
  }
});

screen("on a terminal a message is wrapped, and a command is not", (cli) => {
  const { stdout } = cli(["--explain", "far"], {
    env: { NO_COLOR: "1" },
    command: (words) =>
      onTerminal(["/usr/bin/env", "SHELL=/bin/zsh", ...words]),
  });
  assert.match(
    stdout,
    /cause: it is installed in\s+@\/home\/.cargo\/bin,.*\r\n {9}\S.*\r\n {4}fix: export PATH="\$PATH":@\/home\/.cargo\/bin\r\n {3}hint: .*~\/.zshrc\r\n {9}an app/,
  );
}, ["python3"]);

testWith(
  { on: UNIX, needs: ["python3"] },
  "a report fits on 24 lines, and keeps its answer",
  () => {
    const directories = Array.from({ length: 30 }, (_, i) => `d${i}`);
    const files = Object.fromEntries(
      directories.map((
        it,
        i,
      ) => [`${it}/x`, { ...sound, mode: i < 15 ? 0o644 : 0o755 }]),
    );
    return withFiles(files, (folder) => {
      const cli = cliIn(folder, {
        PATH: directories.map((it) => `@/${it}`).join(":"),
        NO_COLOR: "1",
      });
      const { stdout } = cli(["--explain", "x"], { command: onTerminal });
      assert.ok(stdout.match(/\n/g).length < 24, stdout);
      assert.match(
        stdout,
        /and \d+ more \(see --verbose\)[^]*runs +@\/d15\/x\r\n {2}and 23 more/,
      );
      assert.equal(
        cli(["--explain", "--verbose", "x"]).stdout.match(/fix:|PATH entry/g)
          .length,
        45,
      );
    });
  },
);

screen("--help groups its flags", (cli) => {
  assert.deepEqual(cli(["--help"]).stdout.match(/^\S.*:\n {2}-\S+/gm), [
    "Modes:\n  --explain",
    "Where to search:\n  --terminal",
    "Output:\n  -a,",
    "GNU which's, and the shell's own commands:\n  --skip-dot",
  ]);
});
