// @ts-nocheck: tests have no types
// What the message of a CommandError says.
import assert from "node:assert/strict";
import fs from "node:fs";
import process from "node:process";
import { test } from "node:test";
import { commandLine } from "../../src/run/log/call_text.ts";
import { CommandError, tool } from "../../src/run/mod.ts";
import { stoppedByScript } from "../../src/run/errors.ts";
import { whyNotStarted } from "../../src/run/start_failure.ts";
import {
  LINUX,
  run,
  RUNTIME,
  testWith,
  UNIX,
  WINDOWS,
  withFiles,
} from "../support/machine.ts";
import { IMPORT, START_SCRIPT } from "../support/scripts.ts";
import { trueBinary } from "../support/true_binary.ts";

const quiet = { log: false };
const failure = (call) => call.then(assert.fail, (error) => error);
const ZERO = WINDOWS ? "zero.exe" : "zero";
const zero = () => ({ [ZERO]: trueBinary() });

/** Runs a build script in a folder that has these files. */
function runScript(body, files = {}) {
  return withFiles(
    { ...files, "build.mjs": { content: IMPORT + body } },
    (cwd) => run([...START_SCRIPT, "build.mjs"], { cwd }),
  );
}

const NUMBERS = Array.from({ length: 30 }, (_, i) => `${i + 1}`);

for (
  const [reason, stderr, end] of [
    ["nothing was captured", undefined, ""],
    ["nothing was printed", " \n", ""],
    ["one line", "fatal: no\n", "\n> fatal: no"],
    ["Windows line ends", "a\r\n\r\n\tb\r\n", "\n> a\n>   b"],
    ["many lines", NUMBERS.join("\n"), ["", ...NUMBERS.slice(20)].join("\n> ")],
    ["a huge line", `${"xyz ".repeat(1e6)}!`, `\n> … ${"xyz ".repeat(249)}!`],
    [
      "a word that just fits",
      `a ${"x".repeat(1000)}`,
      `\n> … ${"x".repeat(1000)}`,
    ],
    ["a word that does not", `${"x".repeat(1001)} b`, "\n> … b"],
    ["colours", "\x1b[31mred\x1b[0m", "\n> red"],
    ["control characters", "a\bb\u202e", "\n> a\\x08b\\u202e"],
    ["CI commands", "::error::a\n##[error]b", "\n> ::error::a\n> # #[error]b"],
  ]
) {
  test(`the message ends with stderr: ${reason}`, () => {
    const status = { exitCode: 1, signal: null, stderr };
    const error = new CommandError("git status", "failed", status);
    assert.equal(error.message, `Command failed: git status${end}`);
    assert.equal(error.stderr, stderr);
  });
}

test("a script prints the reason of a captured failure", async () => {
  const files = WINDOWS
    ? {
      "git.cmd": {
        content: "@echo out\r\n@echo a>&2\r\n@echo b>&2\r\n@exit /b 128",
      },
    }
    : {
      git: {
        content: "#!/bin/sh\necho out; echo a >&2; echo b >&2; exit 128\n",
      },
    };
  const call = (how) =>
    runScript(
      `await script(() => tool("./git", { log: false })${how});`,
      files,
    );
  const captured = await call(".capture()");
  assert.equal(captured.status, 128);
  assert.match(
    captured.stderr,
    /^error: Command failed with exit code 128: .*\n> a\n> b\n$/,
  );
  // What was streamed is not repeated.
  assert.match(
    (await call(".text()")).stderr,
    /^a\s+b\s+error: Command failed .*\n$/,
  );
});

test("the error of a call that its script stopped is cut short too", () => {
  const message = (words) => stoppedByScript(commandLine(words, false)).message;
  assert.match(message(Array(5000).fill("x")), /: (?:x ){500}…$/);
  assert.match(message(["git", "status"]), /: git status$/);
});

test("a PATH that is too long to check is a CommandError that names the limit", () =>
  assert.rejects(
    tool(process.execPath, { extraEnv: { PATH: "x".repeat(2 ** 20 + 1) } })(),
    {
      name: "CommandError",
      message:
        /^Command could not start \(The search path .* the limit is 1 MiB/,
    },
  ));

test("an argument that is refused is named by its number alone", () => {
  const secret = "s3cret".repeat(200);
  assert.throws(() => tool(process.execPath).spawnArgs("a", `${secret}\0`), {
    message: "Argument 2 must be a well-formed string with no NUL",
  });
});

test("a script escapes the message of a CommandError, but keeps its lines of stderr", async () => {
  const { stderr } = await runScript(
    `await script(() => {
      throw new CommandError("a\\n::error::b \\x1b[2J", "failed ##[error]", { exitCode: 1, stderr: "c\\nd" });
    });`,
  );
  assert.equal(
    stderr,
    "error: Command failed # #[error]: a\\x0a::error::b \\x1b[2J\n> c\n> d\n",
  );
});

test("a script keeps any other message on one line", async () => {
  const { stderr } = await runScript('await script(() => fail("a\\n> b"));');
  assert.equal(stderr, "error: a\\x0a> b\n");
});

testWith(
  { wineFault: "Wine has no limit on a command line" },
  "too many arguments are named, and the command is cut short",
  () =>
    withFiles(zero(), async (path) => {
      const start = tool("zero", { path, ...quiet });
      const args = Array(90_000).fill("x".repeat(100));
      const { message, command } = await failure(start(...args));
      assert.match(
        message,
        /^Command could not start \(too many arguments, .*x …$/,
      );
      assert.ok(message.length < 1300, `${message.length} characters`);
      assert.ok(command.endsWith(args.join(" ")));
      await start(...args.slice(0, 100));
    }),
);

testWith({ on: WINDOWS }, "so they are from Windows' error", async () => {
  for (
    const error of [
      { code: "ENAMETOOLONG", message: "spawn ENAMETOOLONG" },
      { message: "Failed to spawn 'x': too long. (os error 206)" },
    ]
  ) {
    const why = await whyNotStarted(error, process.execPath, {});
    assert.match(why, /^too many arguments/);
  }
});

testWith(
  { on: LINUX || WINDOWS },
  "a file that is still open for writing is named",
  () =>
    withFiles(zero(), async (path) => {
      const start = tool("zero", { path, ...quiet });
      const fd = fs.openSync(start.path, "r+");
      const { message } = await failure(start()).finally(() =>
        fs.closeSync(fd)
      );
      assert.match(
        message,
        /^Command could not start \(the file is still open for writing/,
      );
      await start();
    }),
);

test("a file that was deleted after the lookup is missing", () =>
  withFiles(zero(), async (path) => {
    const start = tool("zero", { path, ...quiet });
    fs.rmSync(start.path);
    assert.match((await failure(start())).message, /\(the file is missing\)/);
  }));

testWith(
  { on: UNIX },
  "with our own cwd deleted, Deno's error is passed on, and the others run",
  () =>
    withFiles({
      ...zero(),
      "gone": { directory: true },
      "main.mjs": {
        content: `${IMPORT}
        const zero = tool("./zero", { log: false });
        process.chdir("gone");
        tool("/bin/rmdir", { log: false, cwd: "/" })(process.cwd())
          .then(() => zero()).then(() => "ran", (error) => error.message).then(console.log);`,
      },
    }, (cwd) => {
      assert.match(
        run([...START_SCRIPT, "main.mjs"], { cwd, env: process.env }).stdout,
        RUNTIME === "deno"
          ? /\(Failed to spawn .*failed resolving cwd/
          : /^ran\n$/,
      );
    }),
);
