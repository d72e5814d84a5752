// @ts-nocheck: tests have no types
// The real package managers run each fix for a program of the project.
import assert from "node:assert/strict";
import fs from "node:fs";
import { explainSync } from "../../../src/diagnose/mod.ts";
import { singleQuoted } from "../../../src/core/text/shell_word.ts";
import {
  FULL,
  output,
  RUNTIME,
  testWith,
  UNIX,
  withFiles,
} from "../../support/machine.ts";
import { MANAGERS, USER_ENV } from "../../support/project.ts";

const json = (value) => ({ content: JSON.stringify(value) });
const launcher = (words) => ({
  content: `#!/bin/sh\nexec ${words.map(singleQuoted).join(" ")} "$@"\n`,
});

/** Each manager's commands, and whether it leaves devDependencies out in production. */
const REAL = {
  "npm": [{}, true],
  "pnpm": [{ pnpm: MANAGERS.pnpm }, false],
  "Yarn 1": [{ yarn: MANAGERS["Yarn 1"] }, true],
  "Yarn 4": [{ yarn: MANAGERS["Yarn 4"] }, false],
  "Bun": [{ bun: MANAGERS.Bun, bunx: [...MANAGERS.Bun, "x"] }, false],
};

const PACKAGE = {
  "package/package.json": json({
    name: "wt-greet",
    version: "1.0.0",
    bin: { "wt-greet": "greet.js" },
  }),
  "package/greet.js": {
    content:
      '#!/usr/bin/env node\nconsole.log("greeted", ...process.argv.slice(2));\n',
  },
};

const declares = (up) => ({
  devDependencies: { "wt-greet": `file:${up}/greet.tgz` },
});
const workspace = (root, member) => ({
  "app/package.json": json({ private: true, workspaces: ["member"], ...root }),
  "app/pnpm-workspace.yaml": { content: "packages: [member]\n" },
  "app/member/package.json": json({
    name: "member",
    version: "1.0.0",
    ...member,
  }),
});

/** The files of each kind of project, and the package in which the user works. */
const PROJECTS = {
  "a project": [{ "app/package.json": json(declares("..")) }, "app"],
  "a project with a script of the same name": [{
    "app/package.json": json({
      ...declares(".."),
      scripts: { "wt-greet": "exit 1" },
    }),
  }, "app"],
  "a workspace whose root declares it": [
    workspace(declares("..")),
    "app/member",
  ],
  "a workspace whose member declares it": [
    workspace({}, declares("../..")),
    "app/member",
  ],
};

for (const [manager, [commands, omitsDev]] of Object.entries(REAL)) {
  const [command = "npm"] = Object.keys(commands);
  const launchers = Object.fromEntries(
    Object.entries(commands).map((
      [name, words],
    ) => [`bin/${name}`, launcher(words)]),
  );
  for (const [kind, [files, here]] of Object.entries(PROJECTS)) {
    testWith(
      {
        on: UNIX && RUNTIME === "node" &&
          (FULL || (manager === "npm" && kind === "a project")),
        needs: ["tar"],
      },
      `${manager} installs a program with the fixes, and passes it flags, in ${kind}`,
      () =>
        withFiles({
          ...launchers,
          ...PACKAGE,
          ...files,
          [`${here}/src`]: { directory: true },
        }, (HOME) => {
          const env = {
            HOME,
            PATH: `${HOME}/bin:${USER_ENV.PATH}`,
            NODE_ENV: "production",
            npm_config_offline: "true",
            YARN_ENABLE_TELEMETRY: "0",
          };
          const sh = (text, cwd) =>
            output(["/bin/sh", "-c", text], { env, cwd });
          function follow(code, cwd, flags = "") {
            const { problems } = explainSync("wt-greet", { env, cwd });
            assert.deepEqual(problems.map((it) => it.code), [code]);
            const [, where = cwd, line] = /^(?:in (.*), run: )?(.*)/.exec(
              problems[0].fix,
            );
            return sh(line + flags, where);
          }
          const app = `${HOME}/app`,
            cwds = [`${HOME}/${here}`, `${HOME}/${here}/src`];
          sh("tar czf greet.tgz package", HOME);
          sh(`${command} install`, app);
          if (!omitsDev) {
            sh("rm -rf node_modules member/node_modules .pnp.cjs", app);
          }
          follow("missing-dependency", cwds[1]);
          for (const cwd of cwds) {
            assert.match(
              follow("off-path", cwd, " --version --silent -x"),
              /^greeted --version --silent -x$/m,
            );
          }
          // No other manager has left its lock file.
          assert.equal(
            fs.readdirSync(app).filter((it) => /lock/.test(it)).length,
            1,
          );
        }),
    );
  }
}
