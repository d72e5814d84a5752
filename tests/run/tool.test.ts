// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import process from "node:process";
import { test } from "node:test";
import { pathToFileURL } from "node:url";
import { WhichError } from "../../mod.ts";
import { CommandError, tool } from "../../src/run/mod.ts";
import { argumentLists, ECHO } from "../support/arguments.ts";
import {
  FULL,
  LINUX_X64,
  output,
  plant,
  RUNTIME,
  START,
  testWith,
  WINDOWS,
  withFiles,
  withoutWineNoise,
  withOwnEnv,
} from "../support/machine.ts";
import { NOT_ON_CI } from "../support/scripts.ts";
import { elf, HTML, machO } from "../support/programs.ts";
import { until } from "../support/until.ts";

const [RUNTIME_PATH, ...FLAGS] = START;
const runtime = tool(RUNTIME_PATH, { log: false });
const posix = { on: !WINDOWS };
const sh = (options) => tool("sh", { log: false, ...options });

/** Gives `body` the arguments that run some code on this runtime. */
const withScript = (content, body) =>
  withFiles(
    { "main.mjs": { content } },
    (folder) => body([...FLAGS, path.join(folder, "main.mjs")], folder),
  );

// Fewer on Windows, where a start is slow.
const LISTS = argumentLists(
  " \t\n\r\"'\\$`%!^&|<>()*?~#;=-é😀\x1b",
  WINDOWS ? 20 : 60,
);

test("arbitrary arguments arrive intact", () =>
  withScript(ECHO, async (script) => {
    // Deno drops a carriage return from the end of its own arguments.
    const echo = RUNTIME === "deno" ? tool("node", { log: false }) : runtime;
    for (const args of LISTS) {
      assert.deepEqual(
        JSON.parse(await echo.text(script.at(-1), "first", ...args)),
        args,
      );
      const [file, words, options] = echo.spawnArgs(
        script.at(-1),
        "first",
        ...args,
      );
      assert.deepEqual(
        JSON.parse(spawnSync(file, words, options).stdout),
        args,
      );
    }
  }));

testWith(
  { ...posix, needs: ["bash", "zsh"] },
  "the logged line can be pasted",
  () =>
    withOwnEnv(NOT_ON_CI, async () => {
      for (const args of [...LISTS, ["=ls", "##[error]", "a=b"]]) {
        let line;
        const printed = await tool("printf", { log: (it) => line = it }).text(
          "<%s>",
          ...args,
        );
        assert.doesNotMatch(line, /\p{Cc}|##/u);
        for (const shell of ["bash", "zsh"]) {
          assert.equal(
            output([shell, "-fc", line]),
            printed,
          );
        }
      }
    }),
);

test("tool looks up at once, safely by default", () => {
  const file = WINDOWS ? "local.cmd" : "local";
  return withFiles({ [file]: {} }, (cwd) => {
    const found = path.join(cwd, file);
    const env = { PATH: "." };
    assert.throws(() => tool("local", { cwd, env }), WhichError);
    assert.equal(tool("local", { cwd, env, safe: false }).path, found);
    assert.equal(tool(["absent", "./local"], { cwd }).path, found);
    assert.equal(tool("local", { env: { PATH: cwd } }).path, found);
  });
});

test("with() merges, and leaves the process and the first tool alone", () => {
  const code =
    "const { A, B, C } = process.env; console.log(` ${[A, B, C, process.cwd()]}\\n`)";
  return withScript(code, async (script, folder) => {
    process.env.C = "inherited";
    const before = { ...process.env };
    const first = runtime.with({ extraEnv: { A: "1", B: "2" } });
    const second = first.with({
      extraEnv: { B: "3", C: undefined },
      cwd: folder,
    });
    assert.equal(await second.text(...script), ` 1,3,,${folder}`);
    assert.equal(
      await first.text(...script),
      ` 1,2,inherited,${process.cwd()}`,
    );
    assert.deepEqual({ ...process.env }, before);
    delete process.env.C;
  });
});

test("a non-zero exit rejects, unless check is false", () =>
  withScript("process.exit(3)", async (script) => {
    await assert.rejects(runtime(...script), (error) => {
      assert.ok(error instanceof CommandError);
      assert.deepEqual([error.name, error.exitCode, error.signal], [
        "CommandError",
        3,
        null,
      ]);
      assert.match(error.command, /main\.mjs/);
      assert.equal(
        error.message,
        `Command failed with exit code 3: ${error.command}`,
      );
      return true;
    });
    assert.deepEqual(await runtime.with({ check: false })(...script), {
      exitCode: 3,
      signal: null,
    });
  }));

testWith(
  posix,
  "a signal rejects too",
  () =>
    assert.rejects(sh()("-c", "kill -TERM $$"), {
      exitCode: null,
      signal: "SIGTERM",
    }),
);

testWith(posix, "input reaches the child, which need not read it", async () => {
  const input = "é".repeat(300_000);
  assert.equal(await sh({ input }).text("-c", "cat"), input);
  assert.equal(
    await sh({ input: new Uint8Array([104, 105]) }).text("-c", "cat"),
    "hi",
  );
  assert.deepEqual(await sh({ input })("-c", ":"), {
    exitCode: 0,
    signal: null,
  });
});

testWith(
  posix,
  "a timeout ends a child, even one that ignores SIGTERM",
  async () => {
    await assert.rejects(
      sh({ timeout: 50, check: false })("-c", "exec sleep 600"),
      {
        message: /timed out after 50 ms/,
        timedOut: true,
        signal: "SIGTERM",
      },
    );
    if (!FULL) return;
    await assert.rejects(
      sh({ timeout: 1000 })("-c", "trap '' TERM; exec sleep 600"),
      { signal: "SIGKILL" },
    );
  },
);

testWith(
  posix,
  "a timeout does not wait for a grandchild that holds the pipe",
  () =>
    withFiles({}, async (cwd) => {
      await assert.rejects(
        sh({ cwd, timeout: 1000 }).text("-c", "sleep 600 2>&- & echo $! >pid"),
        /timed out/,
      );
      process.kill(Number(fs.readFileSync(`${cwd}/pid`, "utf8")));
    }),
);

test("an abort ends the child, and rejects with its reason", () => {
  const code =
    'import fs from "node:fs"; fs.writeFileSync("new", `${process.pid}`); fs.renameSync("new", "pid"); setInterval(() => {}, 99)';
  return withScript(code, async (script, cwd) => {
    const controller = new AbortController();
    const stoppable = runtime.with({ cwd, signal: controller.signal });
    const running = stoppable(...script);
    await until(() => fs.existsSync(`${cwd}/pid`));
    const reason = new Error("enough");
    controller.abort(reason);
    await assert.rejects(running, reason);
    assert.throws(() =>
      process.kill(Number(fs.readFileSync(`${cwd}/pid`, "utf8")), 0)
    );
    await assert.rejects(stoppable(...script), reason);
  });
});

testWith(
  posix,
  "each captured stream has its limit",
  async () => {
    for (
      const [method, code, message] of [
        ["text", "exec cat /dev/zero 2>&-", /more than the 64 MiB .* stdout/],
        ["capture", "exec cat /dev/zero", /more than the 64 MiB .* stdout/],
        ["capture", "exec cat /dev/zero >&2", /more than the 64 MiB .* stderr/],
      ]
    ) {
      await assert.rejects(sh()[method]("-c", code), {
        name: "CommandError",
        message,
      });
    }
    const full = `head -c ${2 ** 26} /dev/zero`;
    const { stdout, stderr } = await sh().capture("-c", `${full}; ${full} >&2`);
    assert.deepEqual([stdout.length, stderr.length], [2 ** 26, 2 ** 26]);
  },
);

testWith(
  posix,
  "a child that cannot start says why",
  () =>
    withFiles({ "broken": { content: "#!/no/such\n" } }, async (folder) => {
      const never = { name: "CommandError", exitCode: null };
      await assert.rejects(sh({ cwd: `${folder}/gone` })(), {
        ...never,
        message: /cwd ".*gone" is not a directory/,
      });
      await assert.rejects(tool(`${folder}/broken`, { log: false })(), {
        ...never,
        message:
          /could not start \(.*broken needs the interpreter \/.*, which is missing; fix: /,
      });
    }),
);

testWith(
  { on: LINUX_X64 },
  "a file that cannot start is named with its cause",
  () =>
    withFiles({
      "loader": { content: elf({ loader: "/lib/ld-musl-none.so.1" }) },
      "mac": { content: machO("arm64") },
      "page": { content: HTML },
      "viaenv": { content: "#!/usr/bin/env sh\n" },
      "fails": { content: "exit 3\n" },
    }, async (folder) => {
      for (
        const [name, message] of [
          ["loader", /could not start \(.*needs the loader .*built for musl/],
          ["mac", /exit code \d+ \(.*is built for macOS/],
          ["page", /exit code \d+ \(.*is an HTML page/],
          [
            "viaenv",
            /exit code 127 \(.*viaenv needs \S*\/sh, which is not on PATH/,
          ],
          ["fails", /^Command failed with exit code 3: /],
        ]
      ) {
        const file = tool(`${folder}/${name}`, {
          log: false,
          env: { PATH: folder },
        });
        await assert.rejects(file.capture(), { name: "CommandError", message });
      }
    }),
);

test("bad input is a TypeError that names it", async () => {
  for (const arg of [1, ["a"], "a\0b", "\ud800"]) {
    await assert.rejects(runtime("fine", arg), {
      name: "TypeError",
      message: /^Argument 2 must be/,
    });
  }
  await assert.rejects(runtime(["a", "b"]), /got an array\. Spread it/);
  assert.throws(() => runtime.spawnArgs(["a"]), {
    name: "TypeError",
    message: /Spread it/,
  });
  for (const cwd of [new URL("https://example.com/"), "file:///a%00b", {}]) {
    assert.throws(() => runtime.with({ cwd }), {
      name: "TypeError",
      message: /"cwd"/,
    });
  }
  assert.throws(() => tool("x", { shell: true }), /Unknown option "shell"/);
  assert.throws(() => runtime.with({ timeout: 0 }), /"timeout"/);
  assert.throws(() => runtime.with({ safe: false }), /Unknown option "safe"/);
});

test("capture gives both streams untrimmed, and so does its error", () => {
  const code =
    'process.stdout.write(" M é\\n"); process.stderr.write("\\ufeffv1 \\n"); process.exitCode = Number(process.argv[2])';
  return withScript(code, async (script) => {
    const printed = { stdout: " M é\n", stderr: "\ufeffv1 \n", signal: null };
    const quiet = (it) => ({ ...it, stderr: withoutWineNoise(it.stderr) });
    assert.deepEqual(quiet(await runtime.capture(...script, "0")), {
      ...printed,
      exitCode: 0,
    });
    assert.deepEqual(
      quiet(await runtime.with({ check: false }).capture(...script, "4")),
      { ...printed, exitCode: 4 },
    );
    const { stdout, stderr, signal, exitCode, timedOut } = await runtime
      .capture(...script, "4").catch((error) => error);
    assert.deepEqual(quiet({ stdout, stderr, signal, exitCode, timedOut }), {
      ...printed,
      exitCode: 4,
      timedOut: false,
    });
  });
});

testWith(
  posix,
  "an error holds only the streams that were captured, as far as they got",
  async () => {
    const streams = (call) =>
      call.catch((error) =>
        ["stdout", "stderr"].filter((it) => it in error).map((
          it,
        ) => [it, error[it]])
      );
    assert.deepEqual(await streams(sh()("-c", "exit 1")), []);
    assert.deepEqual(await streams(sh().text("-c", "echo ' a'; exit 1")), [[
      "stdout",
      " a\n",
    ]]);
    assert.deepEqual(
      await streams(
        sh({ timeout: 1000 }).capture(
          "-c",
          "echo a; echo b >&2; exec sleep 600",
        ),
      ),
      [["stdout", "a\n"], ["stderr", "b\n"]],
    );
  },
);

test("a file: URL works as cwd, for the lookup too", () => {
  const file = WINDOWS ? "local.cmd" : "local";
  return withScript("console.log(process.cwd())", async (script, folder) => {
    const directory = path.join(folder, "a b#");
    plant(directory, { [file]: {} });
    for (
      const cwd of [pathToFileURL(directory), pathToFileURL(directory).href]
    ) {
      assert.equal(await runtime.with({ cwd }).text(...script), directory);
      const local = tool("./local", { cwd });
      assert.deepEqual([local.path, local.spawnArgs()[2].cwd], [
        path.join(directory, file),
        directory,
      ]);
    }
  });
});

test("with localBins, a local bin finds its sibling", () => {
  const bin = (folder, name, line) =>
    WINDOWS
      ? {
        [`${folder}node_modules/.bin/${name}.cmd`]: { content: `@${line}\r\n` },
      }
      : {
        [`${folder}node_modules/.bin/${name}`]: {
          content: `#!/bin/sh\n${line}\n`,
        },
      };
  const files = {
    ...bin("sub/", "outer", "sibling"),
    ...bin("sub/", "sibling", "upper"),
    ...bin("", "sibling", "echo shadowed"),
    ...bin("", "upper", "echo found"),
  };
  return withFiles(files, async (folder) => {
    const outer = tool("outer", {
      localBins: true,
      cwd: path.join(folder, "sub"),
      log: false,
    });
    for (
      const changes of [{}, { cwd: folder }, { env: { PATH: folder } }, {
        extraEnv: { PATH: undefined },
      }]
    ) {
      assert.equal(await outer.with(changes).text(), "found");
    }
    assert.ok(
      outer.spawnArgs()[2].env.PATH.endsWith(path.delimiter + process.env.PATH),
    );
  });
});

testWith(
  posix,
  "a local bin directory that PATH cannot hold is left out of it",
  () =>
    withFiles({ "a:b": { directory: true } }, (folder) => {
      const { PATH } =
        sh({ localBins: true, cwd: `${folder}/a:b` }).spawnArgs()[2].env;
      assert.equal(PATH.split(":")[0], `${folder}/node_modules/.bin`);
    }),
);

testWith(
  posix,
  "a script with no #! line runs in sh",
  () =>
    withFiles(
      { "plain": { content: 'printf "<%s>" "$0" "$@"; cat' } },
      async (folder) => {
        const plain = tool(`${folder}/plain`, { log: false, input: "in" });
        assert.equal(
          await plain.text("a b", "-c"),
          `<${folder}/plain><a b><-c>in`,
        );
      },
    ),
);

testWith(posix, "a child's environment is exactly what was asked", async () => {
  const unset = Object.fromEntries(
    ["PWD", ...Object.keys(process.env)].map((key) => [key, undefined]),
  );
  const env = tool("env", { log: false }).with({
    extraEnv: { ...unset, A: "1" },
  });
  assert.equal(await env.text(), "A=1");
  assert.deepEqual(env.spawnArgs("x"), [env.path, ["x"], {
    env: { A: "1" },
    windowsVerbatimArguments: false,
  }]);
});
