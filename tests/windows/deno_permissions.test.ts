// @ts-nocheck: tests have no types
// The rows of docs/deno.md, with no permission beyond them.
import assert from "node:assert/strict";
import process from "node:process";
import { pathToFileURL } from "node:url";
import {
  NO_SHIM,
  ROOT,
  run,
  RUNTIME,
  startWith,
  testWith,
  WINDOWS,
  withFiles,
} from "../support/machine.ts";
import { reg, withRegistry, WRITES_REGISTRY } from "../support/registry.ts";
import { exitingWith } from "../support/windows.ts";

const FILES = {
  "cwd": { directory: true },
  "temp": { directory: true },
  "bin\\near.cmd": exitingWith("near.cmd", 7),
  "far\\wt-far.exe": exitingWith("far.exe", 7),
};

/** What an expression gives under these permissions. `@` stands for the folder. */
function answer(folder, flags, entry, expression) {
  const real = (text) => text.replaceAll("@", folder);
  const source = pathToFileURL(`${ROOT}${entry}`);
  const { stdout, stderr } = run(
    [...startWith(...flags.split(" ").map(real)), "-"],
    {
      input: `import * as api from "${source}";
      try { console.log(String(await (${expression}))) } catch (error) { console.log(error.message) }`,
      cwd: `${folder}\\cwd`,
      env: {
        SystemRoot: process.env.SystemRoot,
        PATH: real("@\\bin"),
        PATHEXT: ".EXE;.CMD",
        TEMP: real("@\\temp"),
        DENO_DIR: real("@\\deno"),
        ...NO_SHIM,
      },
    },
  );
  return (stdout + stderr).trim().replaceAll(folder, "@");
}

const on = WINDOWS && RUNTIME === "deno";
const VARIABLES = "--allow-env=PATH,PATHEXT,NoDefaultCurrentDirectoryInExePath";
const LOOKUP = `${VARIABLES} --allow-read=@\\bin,@\\cwd`;
const READ_ALL = "--allow-env --allow-read";

testWith(
  { on },
  "lookups, explain, locate and tool need what the docs say",
  () =>
    withFiles(FILES, (folder) => {
      const near = "@\\bin\\near.cmd";
      const denied = "Deno denied what this lookup needs. Add";
      for (
        const [flags, entry, expression, expected] of [
          [LOOKUP, "mod.ts", 'api.which("near")', near],
          [LOOKUP, "mod.ts", 'api.whichSync("near")', near],
          [LOOKUP, "mod.ts", 'api.whichSync("absent")', "undefined"],
          [LOOKUP, "mod.ts", 'api.whichSync("near", { rules: "spawn" })', near],
          [
            "--allow-env=PATH --allow-read",
            "mod.ts",
            'api.which("near")',
            `${denied} --allow-env=PATHEXT`,
          ],
          [
            LOOKUP,
            "src/diagnose/mod.ts",
            'api.explainSync("near").starts',
            "true",
          ],
          [
            LOOKUP,
            "src/diagnose/mod.ts",
            'api.explainSync("absent").starts',
            "false",
          ],
          [READ_ALL, "src/locate/mod.ts", 'api.locateSync("near").path', near],
          [READ_ALL, "src/locate/mod.ts", 'api.locate("absent")', "undefined"],
          [
            `${READ_ALL} --allow-run`,
            "src/run/mod.ts",
            'api.tool("near", { log: false, check: false })().then((it) => it.exitCode)',
            "7",
          ],
        ]
      ) {
        assert.equal(
          answer(folder, flags, entry, expression),
          expected,
          expression,
        );
      }
    }),
);

testWith(
  { on },
  "the command line needs --allow-env --allow-read",
  () =>
    withFiles(FILES, (folder) => {
      const start = startWith(...READ_ALL.split(" "));
      const cli = [...start, `${ROOT}src/cli/main.ts`, "-p", `${folder}\\bin`];
      const { stdout, stderr } = run([...cli, "near"]);
      assert.equal(stdout + stderr, `${folder}\\bin\\near.cmd\n`);
      const miss = run([...cli, "absent"]);
      assert.equal(miss.status, 1);
      assert.doesNotMatch(miss.stderr, /denied|NotCapable/);
    }),
);

testWith(
  { on: on && WRITES_REGISTRY.on },
  "the registry needs --allow-run, and the temporary directory",
  () =>
    withFiles(FILES, (folder) =>
      withRegistry((save) => {
        save("HKCU", { WT_HOME: folder, Path: "%WT_HOME%\\far" });
        const far = "@\\far\\wt-far.exe";
        const key =
          "HKCU\\Software\\Microsoft\\Windows\\CurrentVersion\\App Paths\\wt-far.exe";
        reg("add", key, "/ve", "/d", far.replace("@", folder), "/f");
        const flags =
          "--allow-env --allow-run --allow-read=@\\bin,@\\cwd,@\\far,@\\temp --allow-write=@\\temp";
        try {
          for (
            const [entry, expression, expected] of [
              [
                "src/diagnose/mod.ts",
                '(await api.explain("wt-far", { appPaths: true })).path',
                far,
              ],
              [
                "src/diagnose/mod.ts",
                'api.explainSync("wt-far", { appPaths: true }).path',
                far,
              ],
              [
                "src/diagnose/mod.ts",
                'api.explainSync("wt-far").problems[0].code',
                "stale-path",
              ],
              [
                "src/locate/mod.ts",
                'api.locateSync("wt-far").source.kind',
                "saved-path",
              ],
              ["src/locate/mod.ts", "api.terminalEnvSync().WT_HOME", "@"],
              ["src/locate/mod.ts", "(await api.terminalEnv()).WT_HOME", "@"],
            ]
          ) {
            assert.equal(
              answer(folder, flags, entry, expression),
              expected,
              expression,
            );
          }
        } finally {
          reg("delete", key, "/f");
        }
      })),
);
