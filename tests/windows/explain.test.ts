// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import process from "node:process";
import { explain, explainSync } from "../../src/diagnose/mod.ts";
import { locateAllSync } from "../../src/locate/mod.ts";
import { tool } from "../../src/run/mod.ts";
import {
  run,
  RUNTIME,
  testWith,
  WINDOWS,
  withFiles,
} from "../support/machine.ts";
import { elf, HTML } from "../support/programs.ts";
import { withRegistry, WRITES_REGISTRY } from "../support/registry.ts";
import { exitingWith, SYSTEM32 } from "../support/windows.ts";

const on = WINDOWS;
const sound = exitingWith("x.exe", 7);

testWith(
  WRITES_REGISTRY,
  "a program on the PATH saved in the real registry calls for a restart",
  () =>
    withFiles(
      { "Füße\\bin\\fresh.exe": sound, "Füße\\bin\\empty.exe": {} },
      (folder) =>
        withRegistry(async (save) => {
          assert.equal(explainSync("fresh").problems[0].code, "not-installed");
          save("HKCU", {
            WT_HOME: `${folder}\\Füße`,
            Path: "%WT_HOME%\\bin",
          });
          for (
            const { problems: [problem] } of [
              explainSync("fresh"),
              await explain("fresh"),
            ]
          ) {
            assert.deepEqual([problem.code, problem.subject], [
              "stale-path",
              `${folder}\\Füße\\bin\\fresh.exe`,
            ]);
            assert.match(problem.fix, /^restart this program/);
          }
          // No restart would mend this one.
          const codes = explainSync("empty").problems.map((it) => it.code);
          assert.deepEqual(codes.slice(0, 2), ["empty-file", "stale-path"]);
        }),
    ),
);

testWith({ on }, "spawn starts a file just when explain says so", () => {
  const dll = exitingWith("x.exe", 7);
  dll.content[0x57] |= 0x20;
  const arm = exitingWith("x.exe", 7);
  arm.content.writeUInt16LE(process.arch === "arm64" ? 0x200 : 0xaa64, 0x44);
  const files = {
    "sound.exe": sound,
    "empty.exe": {},
    "page.exe": { content: HTML },
    "cut.exe": { content: sound.content.subarray(0, 0x100) },
    "library.exe": dll,
    "other.exe": arm,
    "pkg.cmd": exitingWith("pkg.cmd", 7),
  };
  return withFiles(files, (folder) => {
    for (const name of Object.keys(files)) {
      const path = `${folder}\\${name}`;
      const refused = name === "pkg.cmd" && RUNTIME !== "deno";
      const { status, error } = spawnSync(path, {
        stdio: "ignore",
        timeout: 20_000,
      });
      assert.equal(
        explainSync(path, { rules: "spawn" }).starts,
        status === 7,
        name,
      );
      assert.equal(status === 7, /^(?:sound|pkg)/.test(name) && !refused, name);
      if (refused) assert.equal(error.code, "EINVAL");
    }
  });
});

testWith(
  { on, wineFault: "it starts an ELF file as a Unix program" },
  "nor does it start a Linux program",
  () =>
    withFiles({ "linux.exe": { content: elf() } }, (folder) => {
      const path = `${folder}\\linux.exe`;
      assert.ok(spawnSync(path, { stdio: "ignore", timeout: 20_000 }).error);
      assert.equal(explainSync(path, { rules: "spawn" }).starts, false);
    }),
);

testWith(
  { on },
  "cmd.exe is stopped by a stray quote, and takes the line that adds to PATH",
  () =>
    withFiles({
      // Take a place that GitHub's image has not saved in its PATH, as it has Cargo's.
      "a & b\\.bun\\bin\\far.exe": sound,
      "tools\\near.exe": sound,
    }, (folder) => {
      const statusOf = (env, ...lines) => {
        fs.writeFileSync(`${folder}\\try.cmd`, `${lines.join("\r\n")}\r\n`);
        return run([`${SYSTEM32}\\cmd.exe`, "/d", "/c", `${folder}\\try.cmd`], {
          env,
          stdio: "ignore",
        }).status;
      };
      const env = {
        SystemRoot: process.env.SystemRoot,
        USERPROFILE: `${folder}\\a & b`,
        Path: `${folder}\\tools`,
      };
      assert.notEqual(statusOf(env, "far"), 7);
      const [{ code, fix }] = explainSync("far", { env }).problems;
      assert.equal(code, "off-path");
      assert.equal(statusOf(env, fix, "far"), 7);
      const stray = { ...env, Path: `C:\\Git";${env.Path}` };
      assert.deepEqual([statusOf(env, "near"), statusOf(stray, "near") === 7], [
        7,
        false,
      ]);
      assert.equal(
        explainSync("near", { env: stray }).problems[0].code,
        "stray-quote",
      );
    }),
);

testWith(
  { on },
  "what spawn makes of a .cmd is explained, and the fix works",
  () =>
    withFiles({
      "npx": { content: "#!/bin/sh\n" },
      "npx.cmd": exitingWith("npx.cmd", 7),
    }, async (folder) => {
      const env = { PATH: folder, SystemRoot: process.env.SystemRoot };
      for (const name of ["npx", "npx.cmd"]) {
        const { status, error } = spawnSync(name, { env, stdio: "ignore" });
        const causes = (rules) =>
          explainSync(name, { env, rules }).problems.map((it) => {
            assert.equal(it.subject, `${folder}\\npx.cmd`);
            return it.code;
          }).join();
        const refused = ["EINVAL", "needs-shell", "not-for-spawn"];
        const runs = [7, "", ""];
        assert.deepEqual(
          [error?.code ?? status, causes("spawn"), causes("cmd")],
          {
            "node npx": ["ENOENT", "wrong-extension", "not-for-spawn"],
            "node npx.cmd": refused,
            "bun npx": runs,
            "bun npx.cmd": refused,
            "deno npx": runs,
            "deno npx.cmd": runs,
          }[`${RUNTIME} ${name}`],
        );
      }
      assert.equal(
        (await tool("npx", { env, check: false, log: false })()).exitCode,
        7,
      );
    }),
);

testWith(
  { on },
  "cmd.exe ignores a PATH just when we call it too long",
  () =>
    withFiles({
      "bin\\near.exe": sound,
      "bin\\calls.cmd": { content: "@near\r\n" },
    }, async (folder) => {
      // Wine gives up a few characters before the limit that Microsoft states.
      for (const length of [8180, 8192]) {
        const PATH = `${folder}\\bin;${SYSTEM32};`.padEnd(length, "C:\\no;");
        const env = { SystemRoot: process.env.SystemRoot, PATH };
        const isLong = length > 8191;
        const { status } = run([`${SYSTEM32}\\cmd.exe`, "/d", "/c", "near"], {
          env,
          stdio: "ignore",
        });
        assert.equal(status !== 7, isLong, `${length} gave ${status}`);
        const { path, problems } = explainSync("near", { env });
        assert.equal(path, `${folder}\\bin\\near.exe`);
        assert.equal(problems[0]?.code === "path-too-long", isLong);
        const failure = (name) =>
          tool(name, { env, log: false }).capture().catch((error) => error);
        const [batch, binary] = [await failure("calls"), await failure("near")];
        assert.equal(batch.exitCode !== 7, isLong);
        assert.equal(/PATH has 8192 characters/.test(batch.message), isLong);
        assert.match(binary.message, /exit code 7: /);
      }
    }),
);

testWith(
  { on },
  "Git's bash and JAVA_HOME's java are found, and start",
  () =>
    withFiles({
      "System32\\bash.exe": exitingWith("x.exe", 1),
      "my Git\\cmd\\git.exe": sound,
      "my Git\\bin\\bash.exe": sound,
      "jdk\\bin\\wt-java.exe": sound,
    }, (folder) => {
      const env = {
        SystemRoot: process.env.SystemRoot,
        PATH: `${folder}\\System32;${folder}\\my Git\\cmd`,
        JAVA_HOME: `${folder}\\jdk`,
      };
      const here = (name) =>
        locateAllSync(name, { env }).map((it) => it.path)
          .filter((it) => it.startsWith(folder));
      const statuses = (name) => here(name).map((it) => run([it]).status);
      assert.deepEqual([statuses("bash"), statuses("wt-java")], [[1, 7], [7]]);
      assert.equal(
        explainSync("bash", { env }).problems[0].fix,
        `for Git's bash, run "${here("bash")[1]}"`,
      );
    }),
);
