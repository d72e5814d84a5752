// @ts-nocheck: tests have no types
// The launchers that the real npm and pnpm write, whole and with their package deleted.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import process from "node:process";
import { CURRENT_NODE } from "../../../scripts/runtimes.mjs";
import { toolPath } from "../../../scripts/tools.mjs";
import { explain, explainSync } from "../../../src/diagnose/mod.ts";
import { locateSync } from "../../../src/locate/mod.ts";
import { tool } from "../../../src/run/mod.ts";
import {
  FULL,
  LINUX_X64,
  output,
  plant,
  ROOT,
  run,
  RUNTIME,
  startWith,
  testWith,
  UNIX,
  WINDOWS,
  withFiles,
} from "../../support/machine.ts";
import { NODE, npm, USER_ENV } from "../../support/project.ts";
import { memoryHost } from "../../support/table.ts";
import { trueBinary } from "../../support/true_binary.ts";
import {
  exitingWith,
  renameWhenFree,
  SYSTEM32,
} from "../../support/windows.ts";

const BINARY = WINDOWS ? "native.exe" : "native";
/** cmd.exe reads a batch file in the OEM code page, so only `sh` gets a name beyond ASCII. */
const SCRIPT = WINDOWS ? "my cli.js" : "my grüß.js";
const BIN = { "wt-script": SCRIPT, "wt-binary": BINARY };
const NAMES = Object.keys(BIN);

const packageFiles = () => ({
  "package/package.json": {
    content: JSON.stringify({ name: "wt", version: "1.0.0", bin: BIN }),
  },
  [`package/${SCRIPT}`]: { content: "#!/usr/bin/env node\n" },
  [`package/${BINARY}`]: trueBinary(),
  "app/package.json": { content: "{}" },
});

const pnpm = (node, name, ...flags) => (app) =>
  output([
    node,
    toolPath(name),
    "add",
    "--offline",
    // In the project, so that pnpm makes no link to the project in its store.
    "--store-dir=store",
    "file:../package",
    ...flags,
  ], { cwd: app, env: { ...USER_ENV, HOME: path.dirname(app) } });

/** npm writes launchers only on Windows, so elsewhere this calls the module with which it writes them. */
const cmdShimOf = (name) => (app) => {
  fs.cpSync(`${app}/../package`, `${app}/node_modules/wt`, { recursive: true });
  const write = `const [links, bin] = process.argv.slice(1);
    const cmdShim = require(require.resolve("cmd-shim", { paths: [links] }));
    for (const [name, file] of Object.entries(JSON.parse(bin))) cmdShim("wt/" + file, ".bin/" + name);`;
  const links = toolPath(`${name}/node_modules/bin-links`);
  output([NODE, "-e", write, links, JSON.stringify(BIN)], {
    cwd: `${app}/node_modules`,
  });
  // npm 12's runs `node.exe` unless a `node` is beside it.
  fs.symlinkSync(NODE, `${app}/node_modules/.bin/node`);
};

const WRITERS = {
  "npm 10": [UNIX, cmdShimOf("npm-10")],
  "npm 12": [UNIX, cmdShimOf("npm-12")],
  "pnpm 10": [UNIX, pnpm(NODE, "pnpm/bin/pnpm.cjs")],
  "pnpm 11": [LINUX_X64, pnpm(CURRENT_NODE, "pnpm-11/bin/pnpm.mjs")],
  "npm": [
    WINDOWS,
    (app) => npm(["npm", "install", "--install-links", "../package"], app),
  ],
  // Its default layout needs junctions, which Wine cannot make.
  "pnpm": [WINDOWS, pnpm(NODE, "pnpm/bin/pnpm.cjs", "--node-linker=hoisted")],
};

function withInstall(writer, name, body) {
  const [on, install] = WRITERS[writer];
  testWith(
    { on: on && FULL },
    `${writer}: ${name}`,
    () =>
      withFiles(packageFiles(), (folder) => {
        install(path.join(folder, "app"));
        return body(folder, path.join(folder, "app/node_modules/.bin"));
      }),
  );
}

const SYSTEM = WINDOWS ? [SYSTEM32] : ["/usr/bin", "/bin"];
// pnpm's launcher edits PATHEXT. If that is unset, Windows' cmd.exe sets it first, but Wine's does not.
const { SystemRoot, PATHEXT } = process.env;
const envWith = (...directories) => ({
  ...WINDOWS && { SystemRoot, PATHEXT },
  PATH: [...directories, path.dirname(NODE), ...SYSTEM].join(path.delimiter),
});
const faults = ({ problems }) =>
  problems.map((it) => it.code).filter((it) => it !== "not-for-spawn");
const start = (name, env) => tool(name, { env, log: false }).capture();

for (const writer of Object.keys(WRITERS)) {
  withInstall(
    writer,
    "a launcher starts until its package is deleted",
    async (folder, bin) => {
      const later = path.join(folder, "later"), env = envWith(bin, later);
      fs.mkdirSync(later);
      for (const name of NAMES) {
        await start(name, env);
        const found = explainSync(name, { env });
        assert.deepEqual([found.starts, faults(found)], [true, []]);
        assert.equal(locateSync(name, { env }).path, found.path);
      }
      for (const it of ["wt", ".pnpm"]) {
        fs.rmSync(`${bin}/../${it}`, { recursive: true, force: true });
      }
      for (const [name, file] of Object.entries(BIN)) {
        const found = await explain(name, { env });
        assert.deepEqual([found.starts, faults(found)], [false, [
          "stale-launcher",
        ]]);
        const [{ message, fix }] = found.problems;
        assert.ok(
          message.endsWith(`${path.join("/wt", file)}, which is missing`),
          message,
        );
        assert.doesNotMatch(message, /[\\/]\.\.[\\/]/);
        assert.match(fix, /^install its package again/);
        await assert.rejects(start(name, env), /is a launcher for .* missing/);
        assert.equal(locateSync(name, { env }), undefined);
        const next = path.join(later, WINDOWS ? `${name}.exe` : name);
        fs.copyFileSync(`${folder}/package/${BINARY}`, next);
        assert.equal(locateSync(name, { env }).path, next);
      }
    },
  );
}

for (const writer of ["npm 10", "npm 12"]) {
  withInstall(writer, "so do its forms for Windows", (_, bin) => {
    for (const [rules, end] of [["cmd", "cmd"], ["powershell", "ps1"]]) {
      for (const [name, file] of Object.entries(BIN)) {
        const content = fs.readFileSync(`${bin}/${name}.${end}`);
        const codes = (folder, target) =>
          faults(explainSync(name, {
            rules,
            host: memoryHost({
              platform: "windows",
              env: { Path: `${folder}\\.bin;C:\\node` },
              files: {
                "C:\\node\\node.exe": {},
                [`${folder}\\.bin\\${name}.${end}`]: { content },
                [`${folder}\\wt\\${target}`]: {},
              },
            }),
          })).filter((it) => it !== "execution-policy").join();
        assert.equal(codes("C:\\m", file), "");
        assert.equal(codes("C:\\m", `${file}.exe`), "");
        assert.equal(codes("C:\\m", "other"), "stale-launcher");
        assert.equal(
          codes("C:\\R&D", file),
          end === "cmd" ? "unquoted-path" : "",
        );
      }
    }
  });
}

/** Each writer, the files of a clone that its launcher would run, and those that it would not. */
const IN_A_CLONE = [
  ["npm", ["node.bat"], ["node.js", "git.bat"]],
  ["pnpm", ["node.bat"], ["node.js", "git.bat"]],
  // This launcher has a node beside it.
  ["npm 10", ["sed"], ["node", "git"]],
  ["pnpm 10", ["node", "dirname"], ["git"]],
  ["pnpm 11", ["node"], ["sed", "git"]],
];

for (const [writer, wouldRun, wouldNot] of IN_A_CLONE) {
  withInstall(
    writer,
    "its launcher runs no file of a clone",
    async (folder, bin) => {
      for (const file of [...wouldRun, ...wouldNot]) {
        const cwd = path.join(folder, `with-${file}`),
          mark = path.join(cwd, "ran");
        const content = WINDOWS ? "@echo x>ran\r\n" : "#!/bin/sh\n: >ran\n";
        plant(cwd, { [file]: { content } });
        const options = { cwd, env: envWith("", bin) };
        const call = tool("wt-script", options).capture();
        if (wouldNot.includes(file)) await call;
        else {await assert.rejects(
            call,
            ({ message }) =>
              message.includes(`it would run ${path.join(cwd, file)},`),
          );}
        assert.equal(fs.existsSync(mark), false, file);
        const trusting = { safe: false, implicitCwd: true, check: false };
        if (wouldNot.includes(file)) continue;
        await tool("wt-script", { ...options, ...trusting }).capture();
        assert.equal(fs.existsSync(mark), true, file);
      }
    },
  );
}

for (const writer of ["npm 10", "pnpm 11"]) {
  withInstall(writer, "a link on the way is no alarm", async (folder, bin) => {
    fs.symlinkSync(bin, `${folder}/linked`);
    fs.mkdirSync(`${folder}/own`);
    fs.symlinkSync(`${bin}/wt-binary`, `${folder}/own/wt-binary`);
    // Only pnpm's launcher follows a link to itself.
    for (const it of writer === "npm 10" ? ["linked"] : ["linked", "own"]) {
      const env = envWith(`${folder}/${it}`);
      await start("wt-binary", env);
      assert.deepEqual(explainSync("wt-binary", { env }).problems, []);
    }
  });
}

withInstall("npm 10", "nor is a .bin that is a link", async (folder, bin) => {
  fs.renameSync(bin, `${folder}/moved`);
  fs.symlinkSync(`${folder}/moved`, bin);
  const env = envWith(bin);
  await start("wt-script", env);
  assert.deepEqual(explainSync("wt-script", { env }).problems, []);
});

withInstall("pnpm 11", "its launcher needs a node", (folder, bin) => {
  const env = { PATH: `${bin}:${folder}` };
  assert.equal(run([`${bin}/wt-script`], { env }).status, 127);
  const codes = () => faults(explainSync("wt-script", { env }));
  assert.deepEqual(codes(), ["missing-interpreter"]);
  // In WSL it would run this one.
  fs.symlinkSync(NODE, `${folder}/node.exe`);
  assert.deepEqual(codes(), []);
});

if (RUNTIME === "deno") {
  withInstall("npm 10", "a package that we may not read is no alarm", (
    folder,
    bin,
  ) => {
    fs.writeFileSync(
      `${folder}/ask.mjs`,
      `import { explainSync } from "${ROOT}dist/diagnose.mjs";
      console.log(explainSync("wt-binary", { path: "${bin}" }).problems.map((it) => it.code).join());`,
    );
    const ask = () =>
      output([
        ...startWith("--allow-env", `--allow-read=${bin},/bin,/usr`),
        `${folder}/ask.mjs`,
      ]);
    assert.equal(ask(), "\n");
  });
}

for (const [writer, code] of [["npm", "unquoted-path"], ["pnpm"]]) {
  withInstall(
    writer,
    `a & or ^ in the folder ${code ? "breaks" : "does not break"} its launcher`,
    async (folder) => {
      let before = "app";
      for (const name of ["R&D", "a^b", "x (1) !"]) {
        await renameWhenFree(
          `${folder}\\${before}`,
          `${folder}\\${before = name}`,
        );
        const env = envWith(`${folder}\\${name}\\node_modules\\.bin`);
        const found = explainSync("wt-script", { env });
        if (!code || name.startsWith("x")) {
          await start("wt-script", env);
          assert.deepEqual([found.starts, faults(found)], [true, []]);
          continue;
        }
        const cause = `breaks at the ${name[1]} in ${folder}\\${name}`;
        await assert.rejects(
          start("wt-script", env),
          ({ message }) => message.includes(cause),
        );
        assert.deepEqual(found.problems.map((it) => it.code), [code]);
        assert.ok(found.problems[0].message.endsWith(cause));
        for (const asked of ["wt-script", "wt-script.cmd"]) {
          const viaSpawn = explainSync(asked, { env, rules: "spawn" });
          assert.equal(faults(viaSpawn).at(-1), code);
        }
      }
    },
  );
}

for (const writer of ["npm", "pnpm"]) {
  testWith(
    { on: WINDOWS && FULL },
    `${writer}: the launcher of a shell script needs its shell`,
    () =>
      withFiles({
        ...packageFiles(),
        [`package/${SCRIPT}`]: { content: "#!/usr/bin/env bash\n" },
        [`package/${BINARY}`]: { content: "#!/bin/sh\n" },
        "shell/bash.exe": exitingWith("bash.exe", 0),
      }, async (folder) => {
        WRITERS[writer][1](`${folder}\\app`);
        const bin = `${folder}\\app\\node_modules\\.bin`;
        // Leave out System32, where WSL has a bash.exe.
        const env = { SystemRoot, PATHEXT, PATH: bin };
        const withBash = { ...env, PATH: `${bin};${folder}\\shell` };
        // Wine's drive Z: has the /bin/sh of Linux, but its cmd.exe starts no file without an extension.
        for (const name of NAMES) {
          const found = explainSync(name, { env });
          assert.deepEqual([found.starts, faults(found)], [false, [
            "missing-interpreter",
          ]]);
          // If the machine has a bash.exe off PATH, the error names that.
          await assert.rejects(
            start(name, env),
            /(?:is a launcher that runs \S*sh|needs .*\\bash\.exe), which /,
          );
        }
        await start("wt-script", withBash);
        assert.deepEqual(
          faults(explainSync("wt-script", { env: withBash })),
          [],
        );
      }),
  );
}
