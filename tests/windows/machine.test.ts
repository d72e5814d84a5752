// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import fs from "node:fs";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { Worker } from "node:worker_threads";
import { isexe } from "../../dist/compat-isexe.mjs";
import { explain, explainSync } from "../../dist/diagnose.mjs";
import { which, whichOrThrow, whichSync } from "../../dist/index.mjs";
import { cliIn } from "../support/cli.ts";
import {
  output,
  program,
  ROOT,
  RUNTIME,
  testWith,
  WINDOWS,
  WINE,
  withFiles,
} from "../support/machine.ts";
import { reg, withRegistry, WRITES_REGISTRY } from "../support/registry.ts";

const KEY = "Software\\Microsoft\\Windows\\CurrentVersion\\App Paths";

testWith(
  WRITES_REGISTRY,
  "App Paths are read from the real registry",
  () =>
    withFiles({
      "p q\\App.exe": {},
      "user\\app.exe": {},
      "Füße 日本\\app.exe": {},
    }, (folder) =>
      withRegistry(async () => {
        const [machine, user, foreign] = [
          "p q\\App.exe",
          "user\\app.exe",
          "Füße 日本\\app.exe",
        ].map((it) => `${folder}\\${it}`);
        const options = { appPaths: true, env: { Base: folder } };
        const tried = (name) =>
          explainSync(name, options).candidates
            .filter((it) => it.source.kind === "app-paths");
        assert.deepEqual(tried("wt-absent"), []);
        const values = [
          ["HKLM", "wt-plain", machine],
          ["HKLM", "wt-both", machine],
          ["HKCU", "wt-both", user],
          ["HKCU", "wt-quoted", `"${machine}"`],
          ["HKCU", "wt-expand", "%BASE%\\Füße 日本\\app", "REG_EXPAND_SZ"],
          ["HKLM", "wt-ü & x", foreign],
          ["HKCU", "wt-stale", `${folder}\\gone.exe`],
        ];
        for (const [hive, name, value, type = "REG_SZ"] of values) {
          reg(
            "add",
            `${hive}\\${KEY}\\${name}.exe`,
            "/ve",
            "/t",
            type,
            "/d",
            value,
            "/f",
          );
        }
        try {
          const expected = {
            "WT-PLAIN.exe": machine,
            "wt-both": user,
            "wt-quoted": machine,
            "wt-expand": foreign,
            "wt-ü & x": foreign,
          };
          for (const [name, path] of Object.entries(expected)) {
            assert.deepEqual(
              [
                explainSync(name, options).path,
                (await explain(name, options)).path,
              ],
              [path, path],
              name,
            );
          }
          assert.equal(whichSync("wt-plain"), undefined);
          assert.deepEqual(
            tried("wt-both").map(({ source }) => source.key.slice(0, 4)),
            ["HKCU", "HKLM"],
          );
          const listed = cliIn(folder, { Base: "@" })(["--list", "wt-*"]);
          assert.equal(listed.stdout.match(/\n/g).length, 5);
          assert.equal(tried("wt-stale")[0].verdict, "stale-app-path");
          assert.equal(cliIn(folder)(["wt-plain"]).stdout, "@\\p q\\App.exe\n");
        } finally {
          for (const [hive, name] of values) {
            reg("delete", `${hive}\\${KEY}\\${name}.exe`, "/f");
          }
        }
      })),
);

testWith(
  { on: WINDOWS },
  "a registry that cannot be read is a near miss",
  async () => {
    const { SystemRoot } = process.env;
    process.env.SystemRoot = "C:\\no-windows-here";
    try {
      const options = { appPaths: true };
      for (
        const { problems } of [
          explainSync("absent", options),
          await explain("absent", options),
        ]
      ) {
        assert.match(
          problems.find((it) => it.code === "registry-unreadable").message,
          /App Paths could not be read: reg\.exe did not run/,
        );
      }
    } finally {
      process.env.SystemRoot = SystemRoot;
    }
  },
);

testWith(
  { on: WINDOWS },
  "the on-disk case is found in a large directory, and behind \\\\?\\",
  () => {
    const files = Object.fromEntries(
      Array.from({ length: 300 }, (_, i) => [`p${i}.exe`, {}]),
    );
    return withFiles({ ...files, "MixedCase.Exe": {} }, async (folder) => {
      for (const path of [folder, `\\\\?\\${folder}`]) {
        const expected = `${path}\\MixedCase.Exe`;
        assert.deepEqual([
          whichSync("mixedcase", { path }),
          await which("mixedcase", { path }),
        ], [expected, expected]);
      }
    });
  },
);

testWith(
  { on: WINDOWS && RUNTIME === "node" },
  "`Path` is found in a worker thread",
  () =>
    withFiles({ "x.exe": {} }, async (folder) => {
      const code = `import("${pathToFileURL(`${ROOT}dist/index.mjs`)}")
      .then((it) => require("node:worker_threads").parentPort.postMessage(it.whichSync("x")))`;
      const worker = new Worker(code, {
        eval: true,
        env: { Path: folder },
        execArgv: [],
      });
      assert.equal(
        await new Promise((resolve, reject) =>
          worker.on("message", resolve).on("error", reject)
        ),
        `${folder}\\x.exe`,
      );
    }),
);

testWith(
  { on: WINDOWS },
  "the command line explains an extension outside PATHEXT",
  () =>
    withFiles({ "bin\\tool.py": {} }, (folder) => {
      const cli = cliIn(folder, { PATH: "@\\bin", PATHEXT: ".COM;.EXE" });
      assert.equal(cli(["-e", ".py", "tool"]).stdout, "@\\bin\\tool.py\n");
      assert.equal(
        cli(["--explain", "--verbose", "tool"]).stdout,
        `tool: not found
  cause: @\\bin\\tool.py ends in .PY, which is not in PATHEXT
    fix: add .PY to PATHEXT, or run it through its interpreter
  current directory  missing  @\\tool.*
  PATH entry 1       missing  @\\bin\\tool.*
`,
      );
    }),
);

testWith(
  { on: WINDOWS },
  "the character on which libuv aborts is a miss",
  async () => {
    const fatal = "C:\\\u{10ffff}";
    assert.equal(whichSync("x", { path: fatal }), undefined);
    await assert.rejects(whichOrThrow(`${fatal}.exe`), { code: "ENOENT" });
    await assert.rejects(isexe(fatal), { code: "ENOENT" });
  },
);

testWith({ on: WINE }, "our Wine is filled as GitHub's image is", () => {
  assert.match(process.env.TEMP, /~/);
  assert.match(program("bash.exe"), /Git\\usr\\bin/);
  assert.ok(fs.existsSync(`${process.env.SystemRoot}\\System32\\bash.exe`));
  assert.match(output(["C:\\Program Files\\nodejs\\node.exe", "-v"]), /^v\d/);
});
