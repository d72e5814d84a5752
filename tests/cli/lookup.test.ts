// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import path from "node:path";
import { test } from "node:test";
import config from "../../deno.json" with { type: "json" };
import { FLAGS, spellings } from "../../src/cli/flags.ts";
import { cliIn, onTerminal } from "../support/cli.ts";
import {
  IS_ROOT,
  testWith,
  UNIX,
  WINDOWS,
  withFiles,
} from "../support/machine.ts";

const FILES = {
  "a/tool": { mode: 0o644 },
  "a/plain": { mode: 0o644 },
  "b/tool": {},
  "b/linked": { link: "tool" },
  "b/-x": {},
  "new/new\nline": {},
  "b/esc\x1b[31m": {},
  "c/tool": { directory: true },
  "home/bin/tool": {},
  "alias": { link: "b" },
  "deep": { link: "home/bin" },
  "node_modules/.bin/tool": {},
  "here": {},
};

const withCli = (body) =>
  withFiles(
    FILES,
    (folder) => body(cliIn(folder, { PATH: "@/a:@/b:@/c:~/bin:@/b" })),
  );
const cliTest = (name, body, needs) =>
  testWith({ on: UNIX, needs }, name, () => withCli(body));

test("a lookup prints the path alone, on every platform", () => {
  const file = WINDOWS ? "x.cmd" : "x";
  return withFiles({ [`bin/${file}`]: {} }, (folder) => {
    const expected = {
      stdout: `${path.join("@", "bin", file)}\n`,
      stderr: "",
      status: 0,
    };
    assert.deepEqual(cliIn(folder)(["-p", "@/bin", "x"]), expected);
  });
});

cliTest("flags choose what is printed", (cli) => {
  for (
    const [args, stdout, env] of [
      ["-a tool", "@/b/tool\n@/home/bin/tool\n"],
      ["-a --rules posix tool", "@/b/tool\n"],
      ["-a --skip-tilde tool", "@/b/tool\n"],
      ["-- -x", "@/b/-x\n"],
      ["--real linked", "@/b/tool\n"],
      ["-a --unique -p @/alias:@/b tool", "@/alias/tool\n"],
      ["--local tool", "@/node_modules/.bin/tool\n"],
      ["--safe -p alias:@/b tool", "@/b/tool\n"],
      [
        "--show-tilde -p ~/bin tool",
        IS_ROOT ? "@/home/bin/tool\n" : "~/bin/tool\n",
      ],
      ["-p @/a/../b tool", "@/b/tool\n"],
      ["-p @/deep/../bin tool", "@/deep/../bin/tool\n"],
      ["here", "@/here\n", { PATH: "" }],
      ["--show-tilde --skip-tilde tool", "@/b/tool\n", {
        HOME: undefined,
        DENO_DIR: "@/home",
      }],
      ["-s tool", ""],
      ["--silent tool", ""],
      ["-0a tool", "@/b/tool\0@/home/bin/tool\0"],
      ["-0 --list t* l*", "@/b/linked\0@/b/tool\0"],
      ["-0 --locate -p /bin sh", "/bin/sh\0"],
      ["--list [[:alpha:]]oo[![:digit:]]", "@/b/tool\n"],
    ]
  ) {
    assert.deepEqual(cli(args.split(" "), { env }), {
      stdout,
      stderr: "",
      status: 0,
    }, args);
  }
});

cliTest("a miss is one line on stderr, and the status counts misses", (cli) => {
  assert.deepEqual(cli(["plain", "tool", "a\nb"]), {
    stdout: "@/b/tool\n",
    stderr:
      'which-ts: "plain" not found (@/a/plain is not executable); try --explain\n' +
      'which-ts: "a\\x0ab" not found; try --explain\n',
    status: 2,
  });
  assert.deepEqual(cli(["-q", "no", "tool"]), {
    stdout: "@/b/tool\n",
    stderr: "",
    status: 1,
  });
  assert.deepEqual(cli(["-as", "no", "no", "tool"]), {
    stdout: "",
    stderr: "",
    status: 1,
  });
  assert.equal(cli(Array(256).fill("no")).status, 254);
  for (
    const [args, status] of [[[], 255], [["--explain"], 255], [
      ["-z", "tool"],
      2,
    ], [["--rules", "cmd", "x"], 2]]
  ) {
    const result = cli(args);
    assert.deepEqual([result.stdout, result.status], ["", status]);
    assert.match(result.stderr, /^which-ts: .+\n$/);
  }
});

cliTest("--verbose gives sources, and near misses on stderr", (cli) => {
  assert.deepEqual(
    cli(["-a", "--verbose", "--unique", "-p", "@/a:@/b:@/c:@/alias", "tool"]),
    {
      stdout: "@/b/tool (from PATH entry 2)\n",
      stderr: "which-ts: @/a/tool is not executable (from PATH entry 1)\n" +
        "which-ts: @/c/tool is a directory (from PATH entry 3)\n" +
        "which-ts: @/alias/tool is a duplicate of an earlier match (from PATH entry 4)\n",
      status: 0,
    },
  );
});

cliTest("--explain, --doctor and --list print their reports", (cli) => {
  assert.deepEqual(cli(["--explain", "-p", "@/a:@/b", "plain"]), {
    stdout: `plain: not found
  cause: @/a/plain has no execute permission (mode 644)
    fix: chmod +x @/a/plain
  PATH entry 1  not executable  @/a/plain
  nothing in 1 other directory (see --verbose)
`,
    stderr: "",
    status: 1,
  });
  assert.match(
    cli(["--explain", "linked"]).stdout,
    /^linked: @\/b\/linked -> @\/b\/tool cannot start\n.* is empty/,
  );
  const doctor = cli(["--doctor"]);
  assert.match(
    doctor.stdout,
    /warning: entry 5: @\/b is on PATH more than once\n[^]*5 PATH entries, 2 warnings, 1 note\n$/,
  );
  assert.deepEqual([doctor.status, cli(["--doctor", "-p", "@/a"]).status], [
    1,
    0,
  ]);
  assert.equal(
    cli(["--list", "t*", "l?nked"]).stdout,
    "@/b/linked\n@/b/tool\n",
  );
  assert.equal(
    cli(["--list", "-a", "t*"]).stdout,
    "@/b/tool\n@/home/bin/tool\n",
  );
  assert.equal(cli(["--list"]).stdout.split("\n").length, 5);
  assert.equal(cli(["--list", "zz*"]).status, 1);
});

cliTest("--json serves every mode", (cli) => {
  const json = (...args) => JSON.parse(cli(["--json", ...args]).stdout);
  const [hit, miss] = json("linked", "plain");
  assert.deepEqual(hit, {
    name: "linked",
    found: true,
    path: "@/b/linked",
    matches: [{
      path: "@/b/linked",
      source: { kind: "path", index: 1, entry: "@/b" },
    }],
    nearMisses: [],
    aliases: [],
    builtin: false,
  });
  assert.deepEqual([miss.found, miss.path, miss.nearMisses[0].verdict], [
    false,
    null,
    "not-executable",
  ]);
  assert.equal(
    json("--explain", "plain")[0].problems[0].fix,
    "chmod +x @/a/plain",
  );
  assert.equal(json("--doctor").entries.length, 5);
  assert.deepEqual(json("--list", "tool"), [{
    name: "tool",
    path: "@/b/tool",
    shadowed: ["@/home/bin/tool"],
  }]);
  assert.equal(json("--init", "fish").script, cli(["--init", "fish"]).stdout);
  assert.deepEqual(json("-V"), { version: config.version });
});

cliTest("--help has one line for each flag meant for people", (cli) => {
  const { stdout, status } = cli(["-h"]);
  assert.equal(status, 0);
  assert.doesNotMatch(stdout, /^.{81}/m);
  assert.deepEqual(
    stdout.match(/(?<=^ {2})-[\w-]+(?:, -[\w-]+)*/gm),
    Object.keys(FLAGS).filter((flag) => flag !== "read-shell")
      .map((flag) => spellings(flag).join(", ")),
  );
});

cliTest("-0 keeps a newline in a path, and leaves aliases out", (cli) => {
  const input = "alias tool='linked'\n";
  assert.equal(
    cli(["-0i", "-p", "@/b:@/new", "tool", "new\nline"], { input }).stdout,
    "@/b/tool\0@/new/new\nline\0",
  );
});

cliTest(
  "aliases that would print without end are refused, in little memory",
  (cli) => {
    const env = { NODE_OPTIONS: "--max-old-space-size=256" };
    const ask = (name, input) =>
      cli(["-ai", "--read-functions", name], { input, env });
    const pipes = `a=${"ls|".repeat(5_000_000)}`;
    for (
      const input of [
        pipes,
        "a=\n".repeat(500_000),
        `a=${"f|".repeat(1000)}\nf ()\n{\n${"x".repeat(2 ** 20)}\n}\n`,
      ]
    ) {
      const { status, stderr } = ask("a", input);
      assert.equal(status, 2);
      assert.match(stderr, /^which-ts: the alias "a" is too large to show/);
    }
    assert.equal(ask("linked", pipes).stdout, "@/b/linked\n");
    const long = `a=${"linked|".repeat(90_000)}`;
    assert.ok(
      ask("a", long).stdout === `${long}\n${"\t@/b/linked\n".repeat(90_000)}`,
    );
  },
);

cliTest("alias input is read in each shell's form and encoding", (cli) => {
  for (const line of ["alias ll='tool -l'", "ll='tool -l'", "ll\ttool -l"]) {
    const marked = Buffer.from(`\ufeff${line}\r\n`, "utf16le");
    for (
      const input of [
        `${line}\n`,
        `${line}\r\n`,
        line,
        `\ufeff${line}\n`,
        marked,
        Buffer.from(marked).swap16(),
      ]
    ) {
      assert.equal(
        cli(["-i", "ll"], { input }).stdout,
        `${line}\n\t@/b/tool\n`,
      );
    }
  }
  const input =
    "alias -- -l='tool'\naliases='tool'\nf () \r\n{ \r\n}\r\ng () \n{ \n} 1>&2\nh () \n{ \n}\n";
  assert.equal(
    cli(["-i", "--read-functions", "--", "-l", "aliases", "f", "h"], { input })
      .stdout,
    "alias -- -l='tool'\n\t@/b/tool\naliases='tool'\n\t@/b/tool\nf ()\n{ \n}\nh ()\n{ \n}\n",
  );
});

cliTest("a later line of an alias is no alias", (cli) => {
  for (const [word, quote] of [["alias ", "'\\''"], ["", `'"'"'`]]) {
    const input =
      `${word}long='it${quote}s "\\\ntool /other\nf ()\n${quote}'\n${word}ll='tool'\n`;
    assert.equal(
      cli(["-i", "--read-functions", "ll", "tool"], { input }).stdout,
      `${word}ll='tool'\n\t@/b/tool\n@/b/tool\n`,
    );
  }
});

cliTest(
  "stdin is refused over 16 MiB, and read only when a flag asks",
  (cli) => {
    const full = "x".repeat(2 ** 24);
    assert.equal(cli(["-i", "tool"], { input: full }).status, 0);
    const { status, stderr } = cli(["-i", "tool"], { input: `${full}x` });
    assert.deepEqual([status, /limit of 16 MiB/.test(stderr)], [2, true]);
    const command = (
      words,
    ) => ["/bin/sh", "-c", '"$@"; /bin/cat', "sh", ...words];
    assert.equal(
      cli(["-i", "--skip-alias", "tool"], { input: "unread", command }).stdout,
      "@/b/tool\nunread",
    );
  },
);

cliTest(
  "a closed pipe ends quietly, and another failed write does not",
  (cli) => {
    const piped = (
      words,
    ) => [
      "/bin/sh",
      "-c",
      '{ "$@"; echo $? >&2; } | /usr/bin/head -n 1',
      "sh",
      ...words,
    ];
    assert.deepEqual(cli(Array(5000).fill("tool"), { command: piped }), {
      stdout: "@/b/tool\n",
      stderr: "0\n",
      status: 0,
    });
    // A limit on a file's size stands in for a full disk, since macOS has no /dev/full.
    const limited = 'trap "" XFSZ; ulimit -f 0; "$@" >out';
    const failed = cli(["tool"], {
      command: (words) => ["/bin/sh", "-c", limited, "sh", ...words],
    });
    assert.match(failed.stderr, /too large|EFBIG/i);
    assert.equal(failed.status, 2);
  },
  ["head"],
);

cliTest(
  "a terminal gets escapes and colour, and a pipe gets neither",
  (cli) => {
    const name = "esc\x1b[31m";
    const terminal = (args, env) =>
      cli(args, { command: onTerminal, env }).stdout;
    assert.equal(cli([name]).stdout, `@/b/${name}\n`);
    assert.equal(terminal([name]), "@/b/esc\\x1b[31m\r\n");
    assert.equal(terminal(["--list", "esc*"]), "@/b/esc\\x1b[31m\r\n");
    assert.ok(terminal(["--explain", "plain"]).includes("\x1b[31mnot found"));
    assert.ok(
      !terminal(["--explain", name], { NO_COLOR: "1" }).includes("\x1b"),
    );
    assert.ok(!cli(["--explain", name]).stdout.includes("\x1b"));
    assert.equal(
      terminal(["--tty-only", "--show-dot", "./here"]),
      "./here\r\n",
    );
  },
  ["python3"],
);
