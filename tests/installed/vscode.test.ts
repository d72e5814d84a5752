// @ts-nocheck: tests have no types
// The extension of docs/locate.md, bundled, in a real VS Code on a machine with no desktop.
import assert from "node:assert/strict";
import fs from "node:fs";
import { buildSync } from "esbuild";
import { CODE_SERVER, withCodeServer } from "../support/code_server.ts";
import { until } from "../support/until.ts";
import { blocks } from "../support/docs.ts";
import { LINUX_X64, output, plant, testWith } from "../support/machine.ts";
import { BUILT, textFiles, withProject } from "../support/project.ts";
import { shellNamed } from "../support/shells.ts";

const [, RECIPE] = blocks(["docs/locate.md"], "ts").find(([, text]) =>
  text.includes('from "vscode"')
);

/** Does what the user would: it runs the command, allows direnv, types into a new terminal, and runs the command again. */
const USER = `const vscode = require("vscode"), fs = require("node:fs");
exports.activate = async () => {
  const { HOME } = process.env;
  async function type(line, file) {
    vscode.window.createTerminal().sendText(line);
    while (!fs.existsSync(HOME + file)) await new Promise((it) => setTimeout(it, 50));
  }
  for (const round of ["first", "second"]) {
    await type("pnpm typed-" + round, "/typed-" + round);
    await vscode.commands.executeCommand("example.install");
    fs.renameSync(HOME + "/install", HOME + "/install-" + round);
    await type("direnv allow && : >~/allowed", "/allowed");
  }
};`;

/** Notes which file it is. For the extension it first reads all of stdin, and then fails. */
const PNPM = `#!/bin/sh
[ "$1" != install ] || cat
echo "$0" >"$HOME/$1"
echo "The lock file is broken" >&2
exit 1
`;

const { prepend, guard } = shellNamed("bash");

/** As on Debian, a login puts ~/.local/bin in front of what the interactive file adds. */
const HOME_FILES = {
  ".profile": `. "$HOME/.bashrc"\n${prepend(".local/bin")}`,
  ".bashrc": `${guard}\n${prepend("bash")}\neval "$(direnv hook bash)"`,
  ".zshrc": `${prepend("zsh")}\neval "$(direnv hook zsh)"`,
  "project/.envrc": "PATH_add bin",
  "project/bin/pnpm": PNPM,
  ".zlogin": prepend(".local/bin"),
  ".local/bin/pnpm": PNPM,
  "bash/pnpm": PNPM,
  "zsh/pnpm": PNPM,
};

const manifest = (name) =>
  JSON.stringify({
    name,
    publisher: "example",
    version: "1.0.0",
    engines: { vscode: "^1.90.0" },
    main: "main.js",
    activationEvents: ["*"],
  });

for (const name of ["bash", "zsh"]) {
  const { path } = shellNamed(name);
  testWith(
    // A release tests its package on a machine that has no VS Code.
    {
      on: LINUX_X64 && !BUILT,
      needs: [CODE_SERVER, "chromium", "direnv", path],
    },
    `with a ${name} profile, the extension runs the file that VS Code's terminal runs`,
    () =>
      withProject({ "extension.ts": RECIPE }, async (folder) => {
        const HOME = `${folder}/home`;
        plant(
          HOME,
          textFiles({
            ...HOME_FILES,
            "extensions/recipe/package.json": manifest("recipe"),
            "extensions/user/package.json": manifest("user"),
            "extensions/user/main.js": USER,
          }),
        );
        buildSync({
          entryPoints: [`${folder}/extension.ts`],
          outfile: `${HOME}/extensions/recipe/main.js`,
          bundle: true,
          platform: "node",
          external: ["vscode"],
        });
        const env = {
          HOME,
          PATH: "/usr/bin:/bin",
          SHELL: shellNamed("bash").path,
          TMPDIR: folder,
        };
        assert.match(
          output([path, "-l", "-i", "-c", "command -v pnpm"], {
            env,
            detached: true,
          }),
          /\.local\/bin\/pnpm$/m,
        );
        const settings = { "terminal.integrated.defaultProfile.linux": name };
        await withCodeServer(env, settings, async (page) => {
          const shown = () => page.innerText("body");
          await until(
            async () =>
              fs.existsSync(`${HOME}/install-second`) &&
              (await shown()).includes("The lock file is broken"),
            shown,
          );
        });
        for (
          const [round, folder] of [["first", name], ["second", "project/bin"]]
        ) {
          assert.deepEqual(
            ["typed", "install"].map((it) =>
              fs.readFileSync(`${HOME}/${it}-${round}`, "utf8")
            ),
            Array(2).fill(`${HOME}/${folder}/pnpm\n`),
          );
        }
      }),
  );
}
