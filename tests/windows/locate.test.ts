// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import { which } from "../../mod.ts";
import {
  locateAll,
  locateAllSync,
  terminalEnv,
  terminalEnvSync,
} from "../../src/locate/mod.ts";
import { tool } from "../../src/run/mod.ts";
import { cliIn } from "../support/cli.ts";
import { RUNTIME, testWith, WINDOWS, withFiles } from "../support/machine.ts";
import { withRegistry, WRITES_REGISTRY } from "../support/registry.ts";
import { exitingWith } from "../support/windows.ts";

testWith(
  WRITES_REGISTRY,
  "locate goes through the real registry, and its env makes a program start",
  () =>
    withFiles({
      // It needs a program from the other half of the saved PATH.
      "machine\\wt-fresh.cmd": { content: "@wt-helper\r\n" },
      "Füße\\wt-fresh.exe": exitingWith("x.exe", 2),
      "Füße\\wt-helper.exe": exitingWith("x.exe", 1),
    }, (folder) =>
      withRegistry(async (save) => {
        save("HKLM", { WT_MACHINE: folder, Path: "%WT_MACHINE%\\machine" });
        save("HKCU", { WT_HOME: folder, Path: "%WT_HOME%\\Füße" });
        const found = await locateAll("wt-fresh", { loginShell: true });
        assert.deepEqual(locateAllSync("wt-fresh"), found);
        const ran = [];
        for (const { path, source, env } of found) {
          const { exitCode } = await tool(path, {
            env,
            check: false,
            log: false,
          })();
          ran.push([source.kind, exitCode]);
        }
        assert.deepEqual(ran, [["saved-path", 1], ["saved-path", 2]]);
      })),
);

testWith(
  WRITES_REGISTRY,
  "terminalEnv and --terminal see what was saved after this process started",
  () =>
    withFiles(
      { "Füße\\wt-new.cmd": { content: "@echo %WT_BOTH%\r\n" } },
      (folder) =>
        withRegistry(async (save) => {
          save("HKLM", {
            WT_BOTH: "machine",
            WT_HOME: folder,
            USERNAME: "SYSTEM",
          });
          save("HKCU", {
            WT_BOTH: "%WT_BOTH%+user",
            WT_TEXT: ['%WT_HOME% "é" a=b\\n\nline'],
            Path: "%WT_HOME%\\Füße",
          });
          const start = {
            PATH: "C:\\stale",
            wt_both: "stale",
            WT_OWN: "1",
            ELECTRON_RUN_AS_NODE: "1",
            USERNAME: "ann",
          };
          const env = await terminalEnv({ env: start });
          assert.deepEqual(terminalEnvSync({ env: start }), env);
          assert.deepEqual(
            [env.WT_BOTH, env.wt_both, env.WT_TEXT, env.WT_OWN, env.USERNAME],
            [
              "machine+user",
              undefined,
              `${folder} "é" a=b\\n\nline`,
              "1",
              "ann",
            ],
          );
          assert.equal(env.ELECTRON_RUN_AS_NODE, undefined);
          const paths = Object.keys(env).filter((it) => /^path$/i.test(it))
            .map((it) => env[it]);
          assert.match(
            paths.join("\n"),
            /^[^\n]*\\system32;[^\n]*;[^%;\n]*\\Füße$/i,
          );
          assert.doesNotMatch(paths[0], /stale/);
          const file = `${folder}\\Füße\\wt-new.cmd`;
          assert.equal(await which("wt-new"), undefined);
          assert.equal(await which("wt-new", { env }), file);
          assert.equal(
            await tool("wt-new", { env, log: false }).text(),
            "machine+user",
          );
          const cli = cliIn(folder, { TEMP: "@" });
          assert.equal(
            cli(["--terminal", "wt-new"]).stdout,
            "@\\Füße\\wt-new.cmd\n",
          );
        }),
    ),
);

testWith(
  { on: WINDOWS },
  "a reg.exe that is late is a TerminalError",
  async () => {
    const error = {
      name: "TerminalError",
      reason: "timeout",
      shell: /reg\.exe$/,
    };
    await assert.rejects(terminalEnv({ timeout: 1 }), error);
    if (RUNTIME !== "deno") {
      assert.throws(
        () => terminalEnvSync({ timeout: 1 }),
        error,
      );
    }
  },
);
