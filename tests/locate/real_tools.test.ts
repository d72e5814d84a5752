// @ts-nocheck: tests have no types
// Real git and pnpm, used by an app that was started with nearly no environment.
import assert from "node:assert/strict";
import fs from "node:fs";
import process from "node:process";
import { pathToFileURL } from "node:url";
import { toolPath } from "../../scripts/tools.mjs";
import { withOnlyEnv } from "../support/env_command.ts";
import {
  FULL,
  LINUX,
  NO_SHIM,
  output,
  program,
  ROOT,
  RUNTIME,
  startWith,
  testWith,
  withFiles,
} from "../support/machine.ts";

const entry = (name) => pathToFileURL(`${ROOT}dist/${name}.mjs`);
const sh = (body) => ({ content: `#!/bin/sh\n${body}\n` });

/** The stdout of `code`, run under `env -i`. */
function runApp(cwd, env, code) {
  fs.writeFileSync(
    `${cwd}/app.mjs`,
    `import { locate, terminalEnv } from "${entry("locate")}";
    import { tool } from "${entry("run")}";
    ${code}`,
  );
  const start = startWith(
    "--allow-env",
    "--allow-read",
    "--allow-run",
    "--allow-write=/tmp",
  );
  return output(
    withOnlyEnv({ HOME: cwd, ...NO_SHIM, ...env }, [...start, "app.mjs"]),
    { cwd },
  );
}

testWith(
  { on: LINUX, needs: ["git", "zsh"] },
  "a git hook finds a tool of the terminal's PATH",
  () =>
    withFiles({
      ".zshrc": { content: "path=(~/tools $path)" },
      ".gitconfig": {
        content:
          "[user]\nname = test\nemail = test@example.com\n[core]\nhooksPath = hooks\n",
      },
      "hooks/pre-commit": sh("wt-lint"),
      "tools/wt-lint": sh("echo linted >&2"),
    }, (cwd) => {
      const stdout = runApp(
        cwd,
        { SHELL: program("zsh"), PATH: "/usr/bin:/bin" },
        `
      for (const env of [undefined, await terminalEnv()]) {
        const git = tool("git", { env, check: false, log: false });
        await git.capture("init");
        const { exitCode, stderr } = await git.capture("commit", "--allow-empty", "-m", "First");
        console.log(exitCode + " " + stderr.trim().replace(/.*: /, ""));
      }`,
      );
      assert.equal(stdout, "1 not found\n0 linted\n");
    }),
);

const PNPM = toolPath("pnpm/bin/pnpm.cjs");

testWith(
  { on: LINUX && FULL, needs: [PNPM, "node"] },
  "the launcher of pnpm add -g gets nvm's node",
  () =>
    withFiles({
      "package/package.json": {
        content: '{ "name": "wt-cli", "version": "1.0.0", "bin": "cli.js" }',
      },
      "package/cli.js": { content: "#!/usr/bin/env node\n" },
      ".nvm/versions/node/v24.0.0/bin/node": sh("echo nvm"),
      // All that the launcher needs but a node.
      ...Object.fromEntries(
        ["dirname", "sed", "uname"].map((
          it,
        ) => [`utils/${it}`, { link: program(it) }]),
      ),
    }, (cwd) => {
      const PNPM_HOME = `${cwd}/.local/share/pnpm`;
      output([
        program("node"),
        PNPM,
        "add",
        "--global",
        "--offline",
        `file:${cwd}/package`,
      ], {
        cwd,
        env: { HOME: cwd, PNPM_HOME, PATH: `${PNPM_HOME}:/usr/bin:/bin` },
      });
      const stdout = runApp(
        cwd,
        { PATH: `${cwd}/utils` },
        `
      const { path, env } = await locate("wt-cli");
      const { exitCode } = await tool(path, { check: false, log: false }).capture();
      console.log(exitCode + " " + await tool(path, { env, log: false }).text());`,
      );
      assert.equal(stdout, "127 nvm\n");
    }),
);

testWith(
  { on: LINUX },
  "rustup's proxy may be a hard link",
  () =>
    withFiles(
      { ".cargo/bin/rustup": sh("exit 1"), ".local/bin/rls": sh("") },
      (cwd) => {
        fs.linkSync(`${cwd}/.cargo/bin/rustup`, `${cwd}/.cargo/bin/rls`);
        const stdout = runApp(
          cwd,
          { PATH: `${cwd}/.cargo/bin` },
          'console.log((await locate("rls")).path);',
        );
        assert.equal(stdout, `${cwd}/.local/bin/rls\n`);
      },
    ),
);

testWith(
  { on: LINUX && FULL && RUNTIME === "bun", needs: ["dash"] },
  "a compiled program needs no runtime to ask the shell",
  () =>
    withFiles({
      ".profile": { content: "export ANSWER=42" },
      "app.mjs": {
        content:
          `import { terminalEnv, terminalEnvSync } from "${ROOT}dist/locate.mjs";
      console.log((await terminalEnv()).ANSWER, terminalEnvSync().ANSWER);`,
      },
    }, (cwd) => {
      output([
        process.execPath,
        "build",
        "--compile",
        "app.mjs",
        "--outfile=app",
      ], { cwd });
      assert.equal(
        output(withOnlyEnv({ HOME: cwd, SHELL: program("dash") }, ["./app"]), {
          cwd,
        }),
        "42 42\n",
      );
    }),
);
