// @ts-nocheck: tests have no types
// The launchers that the real pip and Bun write. Each verdict is compared with a run of the launcher.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import fs from "node:fs";
import path from "node:path";
import process from "node:process";
import { condaPath, toolPath } from "../../../scripts/tools.mjs";
import { explain, explainSync } from "../../../src/diagnose/mod.ts";
import { locateSync } from "../../../src/locate/mod.ts";
import { tool } from "../../../src/run/mod.ts";
import {
  FULL,
  LINUX_X64,
  output,
  plant,
  program,
  run,
  testWith,
  WINDOWS,
  withFiles,
} from "../../support/machine.ts";
import { NODE } from "../../support/project.ts";
import {
  exitingWith,
  renameWhenFree,
  SYSTEM32,
} from "../../support/windows.ts";

const { SystemRoot, PATHEXT } = process.env;
const envWith = (...directories) => ({
  ...WINDOWS && { SystemRoot, PATHEXT },
  PATH: [...directories, ...WINDOWS ? [SYSTEM32] : []].join(path.delimiter),
});

/** Whether the name starts, and its problems' codes. It fails if a real run disagrees. */
function verdict(name, options) {
  const { path, starts, problems } = explainSync(name, options);
  assert.equal(starts, run([path, "--version"], options).status === 0, name);
  return [starts, ...problems.map((it) => it.code)].join();
}

const BIN = WINDOWS ? "Scripts" : "bin", PIP = WINDOWS ? "pip.exe" : "pip";
const RECREATE = /^delete its virtualenv, create it again/;

for (const project of ["app", "my app (é)"]) {
  testWith(
    {
      on: FULL && (WINDOWS || LINUX_X64),
      needs: WINDOWS ? ["python.exe"] : [],
    },
    `pip's launcher in ${project} starts until its virtualenv is moved`,
    () =>
      withFiles({
        [`later/${PIP}`]: WINDOWS
          ? exitingWith(PIP, 0)
          : { content: "#!/bin/sh\n" },
      }, async (folder) => {
        const at = (...parts) => path.join(folder, ...parts);
        const python = WINDOWS
          ? program("python.exe")
          : condaPath("bin/python");
        output([python, "-m", "venv", at(project, ".venv")]);
        const before = { env: envWith(at(project, ".venv", BIN)) };
        assert.equal(verdict("pip", before), "true");
        await tool("pip", before).capture("--version");

        await renameWhenFree(at(project), at("renamed"));
        const bin = at("renamed", ".venv", BIN);
        const env = envWith(bin, at("later"));
        const [{ code, message, fix }] =
          (await explain("pip", { env })).problems;
        assert.equal(code, "missing-interpreter");
        assert.ok(
          message.includes(at(project, ".venv", BIN, "python")),
          message,
        );
        assert.match(fix, RECREATE);
        assert.equal(verdict("pip", { env: envWith(bin) }), `false,${code}`);
        assert.equal(locateSync("pip", { env }).path, at("later", PIP));
        await assert.rejects(tool("pip", { env }).capture(), /create it again/);

        // Off PATH, the advice to activate it would fail.
        fs.copyFileSync(path.join(bin, PIP), path.join(bin, `wt-${PIP}`));
        const { problems } = explainSync("wt-pip", {
          cwd: at("renamed"),
          env: envWith(at("later")),
        });
        assert.deepEqual(problems.map((it) => it.code), [code, "off-path"]);
        assert.match(problems[0].fix, RECREATE);

        fs.rmSync(at("renamed", ".venv", "pyvenv.cfg"));
        assert.doesNotMatch(
          explainSync("pip", { env }).problems[0].fix,
          RECREATE,
        );
        if (WINDOWS) checkOtherLines(folder, path.join(bin, PIP));
      }),
  );
}

/** Gives pip's launcher the lines that portable builds of Python write into it. */
function checkOtherLines(folder, launcher) {
  const bytes = fs.readFileSync(launcher, "latin1");
  const python = exitingWith("python.exe", 0);
  const check = (name, line, files) => {
    const content = Buffer.from(
      bytes.replace(/#![^\0\n]+(?=\nPK)/, line),
      "latin1",
    );
    plant(`${folder}\\${name}`, { "bin/x.exe": { content }, ...files });
    return verdict("x", { env: envWith(`${folder}\\${name}\\bin`) });
  };
  const relative = "#!<launcher_dir>\\..\\python.exe -E";
  assert.equal(check("a", relative, { "python.exe": python }), "true");
  assert.equal(check("b", relative), "false,missing-interpreter");
  assert.equal(
    check("c", "#!python.exe", { "bin/python.exe": python }),
    "true",
  );
  assert.equal(check("d", "#!python.exe"), "false,missing-interpreter");
}

const BINS = {
  "wt": "wt.exe",
  "wt-node": "my cli é.js",
  "wt-bare": "bare.js",
  "wt-batch": "batch.cmd",
};
const json = (value) => ({ content: JSON.stringify(value) });
const dependencies = { wt: "1.0.0" };

/** A project whose package is in place, so that Bun only writes its launchers. Under Wine, Bun cannot copy a package. */
const PROJECT = {
  "app/package.json": json({ dependencies }),
  "app/bun.lock": json({
    lockfileVersion: 1,
    workspaces: { "": { dependencies } },
    packages: { wt: ["wt@1.0.0", "", { bin: BINS }, ""] },
  }),
  "app/node_modules/wt/package.json": json({
    name: "wt",
    version: "1.0.0",
    bin: BINS,
    scripts: { postinstall: "node install.js" },
  }),
  "app/node_modules/wt/wt.exe": { content: "echo no\nexit 1\n" },
  "app/node_modules/wt/my cli é.js": { content: "#!/usr/bin/env node\n" },
  "app/node_modules/wt/bare.js": { content: "0;\n" },
  "app/node_modules/wt/batch.cmd": { content: "@node -e 0\r\n" },
  "bun/bun.exe": exitingWith("bun.exe", 0),
  "batch/node.cmd": exitingWith("node.cmd", 0),
};

function withBunLaunchers(name, body) {
  testWith(
    { on: FULL && WINDOWS },
    `Bun's launcher ${name}`,
    () =>
      withFiles(PROJECT, (folder) => {
        const cwd = `${folder}\\app`, modules = `${cwd}\\node_modules`;
        // Bun 1.4 writes the same format, but its installer does not run under Wine.
        const bun = toolPath("bun-windows/bin/bun.exe");
        output([bun, "install", "--frozen-lockfile", "--ignore-scripts"], {
          cwd,
          env: { ...process.env, BUN_INSTALL_CACHE_DIR: `${folder}\\cache` },
        });
        const withPath = (...more) => ({
          cwd,
          env: envWith(`${modules}\\.bin`, ...more),
        });
        return body({ folder, own: `${modules}\\wt`, withPath });
      }),
  );
}

const NODE_BIN = path.dirname(NODE);

withBunLaunchers(
  "is judged by its target",
  async ({ folder, own, withPath }) => {
    const options = withPath(NODE_BIN, `${folder}\\later`);
    assert.equal(verdict("wt", options), "false,install-script-skipped");
    assert.match(explainSync("wt", options).problems[0].fix, /bun pm trust wt/);
    plant(own, { "wt.exe": exitingWith("wt.exe", 0) });
    for (const name of ["wt", "wt-node", "wt-batch"]) {
      assert.equal(verdict(name, options), "true");
    }
    fs.rmSync(own, { recursive: true });
    for (const name of ["wt", "wt-node"]) {
      assert.equal(verdict(name, options), "false,stale-launcher");
      await assert.rejects(tool(name, options).capture(), /which is missing/);
      plant(folder, { [`later/${name}.exe`]: exitingWith("x.exe", 0) });
      assert.equal(
        locateSync(name, options).path,
        `${folder}\\later\\${name}.exe`,
      );
    }
  },
);

withBunLaunchers("needs node.exe, or else bun.exe", ({ folder, withPath }) => {
  const LACKS = "false,missing-interpreter";
  assert.equal(verdict("wt-node", withPath()), LACKS);
  assert.equal(verdict("wt-node", withPath(`${folder}\\batch`)), LACKS);
  assert.equal(verdict("wt-node", withPath(`${folder}\\bun`)), "true");
  assert.equal(verdict("wt-bare", withPath(NODE_BIN)), LACKS);
  assert.equal(verdict("wt-bare", withPath(`${folder}\\bun`)), "true");
});

for (
  const { name, file, withNode = true, runs = true } of [
    { name: "wt-node", file: "node.exe" },
    { name: "wt-node", file: "bun.exe", withNode: false },
    { name: "wt-node", file: "bun.exe", runs: false },
    { name: "wt-node", file: "node.cmd", runs: false },
    { name: "wt-batch", file: "cmd.exe" },
    { name: "wt-batch", file: "node.cmd" },
  ]
) {
  withBunLaunchers(
    `${name} ${runs ? "is refused" : "starts"} in a clone with ${file}`,
    async ({ folder, withPath }) => {
      const cwd = `${folder}\\clone`;
      plant(cwd, { [file]: exitingWith(file, 7) });
      const options = { ...withPath(...withNode ? [NODE_BIN] : []), cwd };
      const trusting = {
        ...options,
        safe: false,
        implicitCwd: true,
        check: false,
      };
      const { exitCode } = await tool(name, trusting).capture();
      assert.equal(exitCode, runs ? 7 : 0);
      const call = tool(name, options).capture();
      await (runs
        ? assert.rejects(
          call,
          (it) => it.message.includes(`it would run ${cwd}\\${file},`),
        )
        : call);
    },
  );
}
