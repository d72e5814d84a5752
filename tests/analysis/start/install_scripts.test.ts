// @ts-nocheck: tests have no types
// A package of our own, installed by the real package managers with its install script blocked.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import process from "node:process";
import { BUN, CURRENT_NODE } from "../../../scripts/runtimes.mjs";
import { toolPath } from "../../../scripts/tools.mjs";
import { explainSync } from "../../../src/diagnose/mod.ts";
import { locateSync } from "../../../src/locate/mod.ts";
import { tool } from "../../../src/run/mod.ts";
import { cliIn } from "../../support/cli.ts";
import {
  FULL,
  LINUX_X64,
  output,
  run,
  testWith,
  WINDOWS,
  withFiles,
} from "../../support/machine.ts";
import { NODE, npm, USER_ENV } from "../../support/project.ts";
import { exitingWith, SYSTEM32 } from "../../support/windows.ts";

const PACKAGE = {
  "package/package.json": {
    content: JSON.stringify({
      name: "wt",
      version: "1.0.0",
      bin: { "wt": "wt.exe", "wt-sound": "sound.js", "wt-bare": "bare.js" },
      scripts: { postinstall: "node install.js" },
    }),
  },
  "package/wt.exe": { content: 'echo "not here yet" >&2\nexit 1\n' },
  "package/real": WINDOWS
    ? exitingWith("real.exe", 0)
    : { content: "#!/bin/sh\n" },
  "package/install.js": {
    content: `const fs = require("fs");
      fs.rmSync("wt.exe");
      fs.copyFileSync("real", "wt.exe");
      fs.chmodSync("wt.exe", 0o755);`,
  },
  "package/sound.js": { content: "#!/usr/bin/env node\n" },
  "package/bare.js": { content: "console.log();\n" },
  "app/package.json": { content: "{}" },
};

const faults = ({ problems }) =>
  problems.map((it) => it.code).filter((it) => it !== "not-for-spawn");

const onNode = (script) => [CURRENT_NODE, toolPath(script)];

/** Each manager's command, and how it is started. */
const MANAGERS = {
  "npm 12": ["npm", onNode("npm-12/bin/npm-cli.js")],
  "pnpm 10": ["pnpm", onNode("pnpm/bin/pnpm.cjs")],
  "pnpm 11": ["pnpm", onNode("pnpm-11/bin/pnpm.mjs")],
  "pnpm 12": ["pnpm", [toolPath("@pnpm/exe.linux-x64/pnpm")]],
  "Yarn 1": ["yarn", onNode("yarn/bin/yarn.js")],
  "Bun": ["bun", [BUN]],
};

const AGAIN = "rm -rf node_modules;";

/** The ways in which each manager leaves a placeholder. */
const INSTALLS = {
  npm: [
    "npm install ~/wt.tgz",
    "npm install --ignore-scripts ~/wt.tgz",
    "npm install --global --prefix ~/global ~/wt.tgz",
    "npm install --global --prefix ~/global --ignore-scripts ~/wt.tgz",
  ],
  pnpm: [
    "pnpm add ~/wt.tgz || :",
    "pnpm add --ignore-scripts ~/wt.tgz",
    `pnpm add ~/wt.tgz; pnpm approve-builds --all; ${AGAIN} pnpm install --ignore-scripts`,
    "pnpm add -g ~/wt.tgz || :",
    "pnpm add -g --ignore-scripts ~/wt.tgz",
  ],
  yarn: ["yarn add --ignore-scripts ~/wt.tgz"],
  bun: [
    "bun add ~/wt.tgz",
    "bun add --ignore-scripts ~/wt.tgz",
    `bun add --trust ~/wt.tgz; ${AGAIN} bun install --ignore-scripts`,
    "bun add -g ~/wt.tgz",
  ],
};

function withManager(manager, install, title, body) {
  const [name, words] = MANAGERS[manager];
  const files = {
    ...PACKAGE,
    [`bin/${name}`]: {
      content: `#!/bin/sh\nexec '${words.join("' '")}' "$@"\n`,
    },
    "bin/node": { link: CURRENT_NODE },
  };
  testWith(
    { on: LINUX_X64 && FULL },
    `${manager}: ${title}`,
    () =>
      withFiles(files, (folder) => {
        const cwd = `${folder}/app`, bin = `${cwd}/node_modules/.bin`;
        const PNPM_HOME = `${folder}/global`;
        const globals = `${PNPM_HOME}:${PNPM_HOME}/bin:${folder}/.bun/bin`;
        const PATH = `${bin}:${globals}:${folder}/bin:/usr/bin:/bin`;
        const env = {
          PATH,
          PNPM_HOME,
          HOME: folder,
          npm_config_audit: "false",
        };
        const paste = (line) => output(["/bin/sh", "-c", line], { cwd, env });
        paste(`tar czf ../wt.tgz -C .. package; ${install}`);
        return body({ folder, bin, paste, options: { cwd, env } });
      }),
  );
}

const EACH_INSTALL = Object.entries(MANAGERS).flatMap(([manager, [name]]) =>
  INSTALLS[name].map((install) => [manager, install])
);

for (const [manager, install] of EACH_INSTALL) {
  withManager(
    manager,
    install,
    `after ${install}, a placeholder cannot start until the fix is pasted`,
    async ({ folder, paste, options }) => {
      const gate = (name) =>
        cliIn(folder, options.env)(["--check", name]).status;
      assert.equal(run(["/bin/sh", "-c", "wt"], options).status, 1);
      const found = explainSync("wt", options), [{ fix }] = found.problems;
      assert.deepEqual(faults(found), ["install-script-skipped"]);
      assert.deepEqual([found.starts, gate("wt")], [false, 1]);
      assert.equal(locateSync("wt", options), undefined);
      await assert.rejects(
        tool("wt", options).capture(),
        /the install script of the package wt did not run/,
      );
      assert.deepEqual(faults(explainSync("wt-sound", options)), []);
      assert.equal(gate("wt-sound"), 0);
      // pnpm's command asks which packages to allow, unless it gets this flag.
      paste(
        fix.replace("pnpm approve-builds", "$& --all")
          .replace(/^in (\S+), run: /, "cd $1; "),
      );
      await tool("wt", options).capture();
      assert.deepEqual([faults(explainSync("wt", options)), gate("wt")], [
        [],
        0,
      ]);
    },
  );
}

for (const manager of ["npm 12", "Yarn 1", "Bun"]) {
  withManager(
    manager,
    INSTALLS[MANAGERS[manager][0]][0],
    "the fix restores a lost link",
    ({ bin, paste, options }) => {
      const link = `${bin}/wt-sound`, target = fs.readlinkSync(link);
      for (const mode of [0o644, 0o755]) {
        fs.rmSync(link);
        fs.writeFileSync(link, target, { mode });
        const found = explainSync("wt-sound", options);
        assert.deepEqual([found.starts, faults(found)], [false, ["lost-link"]]);
        paste(`${found.problems[0].fix}; wt-sound`);
        assert.equal(fs.readlinkSync(link), target);
      }
    },
  );
}

const onWindows = (script, ...words) => (cwd) =>
  output([NODE, toolPath(script), ...words, "--ignore-scripts"], {
    cwd,
    env: { ...USER_ENV, HOME: path.dirname(cwd) },
  });

const WINDOWS_INSTALLS = {
  "npm": (cwd) =>
    npm(
      ["npm", "install", "--install-links", "--ignore-scripts", "../package"],
      cwd,
    ),
  "pnpm"(cwd) {
    // pnpm clones the files of a package that has an install script, and under Wine that can crash it. So add the script afterwards.
    const { content } = PACKAGE["package/package.json"];
    fs.writeFileSync(
      `${cwd}\\..\\package\\package.json`,
      content.replace("postinstall", "other"),
    );
    // Its default layout needs junctions, which Wine cannot make.
    onWindows(
      "pnpm/bin/pnpm.cjs",
      ...["add", "--offline", "--store-dir=store", "--node-linker=hoisted"],
      "file:../package",
    )(cwd);
    fs.writeFileSync(`${cwd}\\node_modules\\wt\\package.json`, content);
  },
  "Yarn 1": onWindows(
    "yarn/bin/yarn.js",
    ...["add", "--offline", "--cache-folder=cache", "file:../package"],
  ),
};

for (const [manager, install] of Object.entries(WINDOWS_INSTALLS)) {
  testWith(
    { on: WINDOWS && FULL },
    `${manager}: a .cmd launcher is judged by its target`,
    () =>
      withFiles(PACKAGE, async (folder) => {
        const cwd = `${folder}\\app`, modules = `${cwd}\\node_modules`;
        install(cwd);
        const { SystemRoot, PATHEXT } = process.env;
        const PATH = `${modules}\\.bin;${path.dirname(NODE)};${SYSTEM32}`;
        const options = { cwd, env: { SystemRoot, PATHEXT, PATH } };
        const verdict = (name) => {
          const found = explainSync(name, options);
          return [found.starts, ...faults(found)].join();
        };
        assert.equal(verdict("wt"), "false,install-script-skipped");
        assert.equal(verdict("wt-sound"), "true");
        // pnpm takes the interpreter from the extension.
        const bare = manager === "pnpm" ? "true" : "false,no-shebang";
        assert.equal(verdict("wt-bare"), bare);
        output([NODE, "install.js"], { cwd: `${modules}\\wt` });
        assert.equal(verdict("wt"), "true");
        await tool("wt", options).capture();
      }),
  );
}
