// @ts-nocheck: tests have no types
// The README's three lines and the MCP recipe, from the tarball, in an app whose PATH is bare. Node is only under nvm.
import assert from "node:assert/strict";
import fs from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import process from "node:process";
import { after, before } from "node:test";
import { transformSync } from "esbuild";
import { BUN, DENO } from "../../scripts/runtimes.mjs";
import { toolPath } from "../../scripts/tools.mjs";
import { singleQuoted } from "../../src/core/text/shell_word.ts";
import { blocks } from "../support/docs.ts";
import { LINUX, plant, program, run, testWith } from "../support/machine.ts";
import { npm, packInto } from "../support/project.ts";

const FOLDER = fs.realpathSync.native(
  fs.mkdtempSync(path.join(tmpdir(), "which-ts-recipes-")),
);
const [APP, HOME, BARE] = ["app", "home", "bare"].map((it) =>
  `${FOLDER}/${it}`
);
const NVM = ".nvm/versions/node/v22.0.0";

function recipe(page, mark) {
  const [, source] = blocks([page], "ts").find(([, it]) => it.includes(mark));
  return { content: transformSync(source, { loader: "ts" }).code };
}

/** A server whose tools are named for what it was given. */
const SERVER = `#!/usr/bin/env node
const { createRequire } = require("node:module");
const load = createRequire(${JSON.stringify(toolPath())});
const server = new (load("@modelcontextprotocol/server").McpServer)({ name: "notes", version: "1.0.0" });
for (const name of ["NOTES_TOKEN", "OTHER_SECRET", "ELECTRON_RUN_AS_NODE"]) {
  server.registerTool(name + "." + (process.env[name] ?? "unset"), {}, () => ({ content: [] }));
}
server.connect(new (load("@modelcontextprotocol/server/stdio").StdioServerTransport)());`;

before(() => {
  if (!LINUX) return;
  plant(APP, {
    "package.json": { content: "{}" },
    "readme.mjs": recipe("README.md", "locateOrThrow("),
    "mcp.mjs": recipe("docs/locate.md", "@modelcontextprotocol"),
  });
  npm(["npm", "install", "--no-audit", "--no-fund", packInto(FOLDER)], APP);
  fs.symlinkSync(
    toolPath("@modelcontextprotocol"),
    `${APP}/node_modules/@modelcontextprotocol`,
  );
  plant(HOME, {
    // It leaves a mark, since Deno's own `node` can run these programs too.
    [`${NVM}/bin/node`]: {
      content: `#!/bin/sh\n: >"${FOLDER}/ran"; exec ${
        singleQuoted(process.execPath)
      } "$@"\n`,
    },
    [`${NVM}/bin/pnpm`]: { link: toolPath("pnpm/bin/pnpm.cjs") },
    [`${NVM}/bin/notes-mcp`]: { content: SERVER },
  });
});

after(() => fs.promises.rm(FOLDER, { recursive: true }));

const { version } = JSON.parse(fs.readFileSync(toolPath("pnpm/package.json")));
const LOADS_NVM = `PATH="$HOME/${NVM}/bin:${BARE}"`;

const RUNTIMES = {
  Node: [process.execPath],
  Bun: [BUN],
  Deno: [
    DENO,
    "run",
    "--no-prompt",
    ...["env", "read", "sys", "run", `write=${FOLDER}`].map((it) =>
      `--allow-${it}`
    ),
  ],
};

function runApp(start, script, ...profile) {
  fs.writeFileSync(`${HOME}/.bash_profile`, profile.join("\n"));
  const env = {
    HOME,
    PATH: BARE,
    SHELL: program("bash"),
    TMPDIR: FOLDER,
    ELECTRON_RUN_AS_NODE: "1",
    NO_COLOR: "1",
  };
  const { stdout, stderr, status } = run([...start, script], {
    cwd: APP,
    env,
  });
  assert.equal(status, 0, stderr);
  // This throws unless nvm's Node has run.
  fs.rmSync(`${FOLDER}/ran`);
  return { stdout, stderr };
}

for (const [name, start] of Object.entries(RUNTIMES)) {
  testWith(
    { on: LINUX },
    `the three lines run pnpm on ${name}, even if the shell fails`,
    () => {
      assert.deepEqual(runApp(start, "readme.mjs", LOADS_NVM), {
        stdout: `${version}\n`,
        stderr: "",
      });
      const { stdout, stderr } = runApp(start, "readme.mjs", "exit");
      assert.equal(stdout, `${version}\n`);
      assert.match(stderr, /TerminalError/);
    },
  );

  testWith(
    { on: LINUX },
    `the MCP recipe gives the server only its own token on ${name}`,
    () => {
      assert.deepEqual(
        runApp(
          start,
          "mcp.mjs",
          LOADS_NVM,
          "export NOTES_TOKEN=token OTHER_SECRET=secret",
        ),
        {
          stdout:
            "NOTES_TOKEN.token,OTHER_SECRET.unset,ELECTRON_RUN_AS_NODE.unset\n",
          stderr: "",
        },
      );
    },
  );
}
