// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import fs from "node:fs";
import process from "node:process";
import { test } from "node:test";
import { ciProvider, fail } from "../../src/run/mod.ts";
import { onTerminal } from "../support/cli.ts";
import {
  program,
  run,
  RUNTIME,
  testWith,
  UNIX,
  WINDOWS,
  withFiles,
} from "../support/machine.ts";
import { IMPORT, REQUIRE, START_SCRIPT } from "../support/scripts.ts";

function runScript(body, { files, env, command = (words) => words } = {}) {
  const content = `${IMPORT}await script(async () => { ${body} });`;
  return withFiles({ "build.mjs": { content }, ...files }, (cwd) => {
    const base = WINDOWS
      ? { SystemRoot: process.env.SystemRoot }
      : { HOME: cwd };
    const result = run(command([...START_SCRIPT, "build.mjs"]), {
      cwd,
      env: { PATH: process.env.PATH, COLUMNS: "12", ...base, ...env },
    });
    return { ...result, built: fs.existsSync(`${cwd}/build/hello`) };
  });
}

const merged = (words) => ["/bin/sh", "-c", '"$@" 2>&1', "sh", ...words];

testWith(
  { on: !WINDOWS, needs: ["make", "cc"] },
  "a script builds a project, or exits as the failing step did",
  async () => {
    const body =
      `const make = tool("make").with({ cwd: "build", extraEnv: { CFLAGS: "-DWORD=42" } });
    await stage("Build", () => make("-s", "-f", "../Makefile"));
    console.log(await tool("build/hello", { log: false }).text());`;
    const project = (source) => ({
      command: merged,
      files: {
        "build": { directory: true },
        "Makefile": {
          content:
            "hello:\n\techo compiling\n\tcc $(CFLAGS) -o hello ../hello.c\n",
        },
        "hello.c": { content: source },
      },
    });
    const good = await runScript(
      body,
      project('#include <stdio.h>\nint main(void) { printf("%d", WORD); }\n'),
    );
    assert.match(
      good.stdout,
      /^== Build ===\n\$ \/\S+\/make -s -f \.\.\/Makefile\ncompiling\n42\n$/,
    );
    assert.deepEqual([good.status, good.built], [0, true]);
    const bad = await runScript(body, project("not C\n"));
    assert.match(
      bad.stdout,
      /\nerror: Command failed with exit code 2: \/\S+\/make -s -f \.\.\/Makefile\n$/,
    );
    assert.deepEqual([bad.status, bad.built], [2, false]);
  },
);

test("script turns each failure into one line and a status", async () => {
  for (
    const [body, status, line] of [
      ['fail("two\\nlines")', 1, /^error: two\\x0alines\n$/],
      [
        'setInterval(() => {}, 99); fail("no", { exitCode: 9 })',
        9,
        /^error: no\n$/,
      ],
      ['tool("absent")', 127, /^error: Command not found: "absent".*\n$/],
      ...WINDOWS ? [] : [
        [
          'await tool("sh", { log: false })("-c", "kill $$")',
          143,
          /^error: Command was ended by SIGTERM: .*\n$/,
        ],
        [
          'await tool("sh", { log: false, cwd: "gone" })()',
          126,
          /^error: Command could not start .*\n$/,
        ],
      ],
      ['throw new RangeError("a bug")', 1, /a bug[^]*build\.mjs/],
    ]
  ) {
    const result = await runScript(body);
    assert.equal(result.status, status, body);
    assert.match(result.stderr, line);
  }
});

test("fail only throws", () => {
  assert.throws(() => fail("no", { exitCode: 4 }), {
    message: "no",
    exitCode: 4,
  });
  assert.throws(
    () => fail("no", { exitCode: 0 }),
    /"exitCode" must be a whole number from 1 to 255/,
  );
});

testWith(
  { on: UNIX, needs: ["python3"] },
  "on a terminal the line is red, and the banner as wide as it",
  async () => {
    const command = (words) =>
      onTerminal([
        "/bin/sh",
        "-c",
        'stty cols 30 rows 9; "$@"',
        "sh",
        ...words,
      ]);
    const { stdout } = await runScript('stage("A"); fail("no")', { command });
    assert.ok(
      stdout.includes(`== A ${"=".repeat(25)}\x1b[0m`) &&
        stdout.includes("\x1b[31merror: no\x1b[0m"),
      stdout,
    );
    assert.ok(
      !(await runScript('fail("no")', { command, env: { NO_COLOR: "1" } }))
        .stdout.includes("[31m"),
    );
  },
);

test("stage folds the log on each service, and closes the fold on failure", async () => {
  const body =
    'await stage("A", async () => { await stage("B", () => {}); fail("no"); })';
  const inner = "== A =======\n== B =======\n";
  for (
    const [env, expected] of [
      [{}, inner],
      [{ TRAVIS: "true" }, inner],
      [{ GITHUB_ACTIONS: "true" }, `::group::A\n${inner}::endgroup::\n`],
      [{ TF_BUILD: "True" }, `##[group]A\n${inner}##[endgroup]\n`],
      [{ BUILDKITE: "true" }, `--- A\n${inner}^^^ +++\n`],
      [
        { GITLAB_CI: "true" },
        `\x1b[0Ksection_start:ID[collapsed=true]\r\x1b[0KA\n${inner}\x1b[0Ksection_end:ID\r\x1b[0K\n`,
      ],
    ]
  ) {
    assert.equal(
      (await runScript(body, { env })).stdout.replace(/\d+:stage_\d+_1/g, "ID"),
      expected,
    );
  }
});

test("a stage with no body lasts until the next, and a title is never a command", async () => {
  const body =
    'stage("%0A\\n::error::"); console.log(await stage("##vso[x] ##[y]", () => 7)); stage("C")';
  const { stdout } = await runScript(body, { env: { GITHUB_ACTIONS: "true" } });
  assert.deepEqual(
    stdout.split("\n").filter((line) => !line.startsWith("== ")),
    [
      "::group::%250A\\x0a::error::",
      "::endgroup::",
      "::group::# #vso[x] # #[y]",
      "::endgroup::",
      "7",
      "::group::C",
      "::endgroup::",
      "",
    ],
  );
  assert.doesNotMatch(stdout, /##/);
});

test("imported and required stages close each other's folds", async () => {
  const body = `${REQUIRE} stage("A"); required.stage("B")`;
  const { stdout } = await runScript(body, { env: { GITHUB_ACTIONS: "true" } });
  assert.deepEqual(stdout.match(/^::.*/gm), [
    "::group::A",
    "::endgroup::",
    "::group::B",
    "::endgroup::",
  ]);
});

test("ciProvider names each service", () => {
  const markers = {
    github: "GITHUB_ACTIONS",
    gitlab: "GITLAB_CI",
    azure: "TF_BUILD",
    buildkite: "BUILDKITE",
    appveyor: "APPVEYOR",
    circleci: "CIRCLECI",
    jenkins: "JENKINS_URL",
    travis: "TRAVIS",
  };
  for (const [name, variable] of Object.entries(markers)) {
    assert.equal(ciProvider({ [variable]: "true" }), name);
  }
  assert.equal(ciProvider({ CI: "true", TRAVIS: "false" }), undefined);
});

test("a call settles when `write` is patched and drops its callback", async () => {
  const body = `const seen = [];
    for (const stream of [process.stdout, process.stderr]) stream.write = (text) => seen.push(text) > 0;
    await tool(process.execPath).text("--version");
    for (const stream of [process.stdout, process.stderr]) stream.write = () => true;
    fail("no", { exitCode: /^\\$ .*--version\\n$/.test(seen.join("")) ? 7 : 8 })`;
  assert.equal((await runScript(body)).status, 7);
});

testWith(
  { on: !WINDOWS },
  "what the script wrote comes before the child's output, patched or not",
  async () => {
    const command = (
      words,
    ) => ["/bin/sh", "-c", '"$@" | { sleep 1; cat; }', "sh", ...words];
    for (
      const patch of [
        "",
        "const { write } = process.stdout; process.stdout.write = (it) => write.call(process.stdout, it);",
      ]
    ) {
      const body =
        `${patch} process.stdout.write("x".repeat(1e6)); await tool("echo", { log: false })("end")`;
      const { stdout } = await runScript(body, { command });
      assert.deepEqual([stdout.length, stdout.indexOf("end")], [1e6 + 4, 1e6]);
    }
  },
);

testWith({ on: !WINDOWS }, "capture prints neither stream", async () => {
  const { stdout, stderr } = await runScript(
    'await tool("sh").capture("-c", "echo a; echo b >&2")',
  );
  assert.deepEqual([stdout, stderr.replace(/^\$ .*\n/, "")], ["", ""]);
});

testWith(
  { on: !WINDOWS },
  "a command line that holds the runtime's own path arrives as it is",
  async () => {
    const { stdout } = await runScript(
      'await tool("echo")(process.execPath, "x.ts")',
    );
    assert.equal(stdout, `${process.execPath} x.ts\n`);
  },
);

testWith(
  { on: RUNTIME === "deno" && !WINDOWS },
  "a Deno child gets no permission that its command line does not give",
  async () => {
    const content =
      'console.log(["read", "write", "net", "run"].map((name) => Deno.permissions.querySync({ name }).state).join())';
    for (
      const call of [
        'tool(process.execPath)("run", "--no-prompt", "x.ts")',
        'tool("env")(process.execPath, "run", "--no-prompt", "x.ts")',
        'tool("sh")("-c", `"${process.execPath}" run --no-prompt x.ts`)',
      ]
    ) {
      const { stdout } = await runScript(`await ${call}`, {
        files: { "x.ts": { content } },
      });
      assert.equal(stdout, "prompt,prompt,prompt,prompt\n");
    }
  },
);

testWith(
  { on: RUNTIME === "deno" && !WINDOWS },
  "with --allow-run for one program, it runs, and a timeout ends it",
  async () => {
    const command = (words) =>
      words.map((it) =>
        it === "--allow-run" ? `${it}=${program("sleep")}` : it
      );
    const { status, stderr } = await runScript(
      `await tool("${program("sleep")}", { timeout: 100, log: false })("600")`,
      { command },
    );
    assert.match(stderr, /^error: Command timed out after 100 ms/);
    assert.equal(status, 143);
  },
);
