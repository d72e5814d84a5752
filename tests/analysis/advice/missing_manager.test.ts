// @ts-nocheck: tests have no types
// The package manager that package.json asks for is missing.
import assert from "node:assert/strict";
import { CURRENT_NODE } from "../../../scripts/runtimes.mjs";
import { toolPath } from "../../../scripts/tools.mjs";
import { explainSync } from "../../../src/diagnose/mod.ts";
import { POSIX, table, WINDOWS } from "../../support/explain_table.ts";
import {
  FULL,
  LINUX_X64,
  output,
  program,
  RUNTIME,
  testWith,
  UNIX,
  withFiles,
} from "../../support/machine.ts";
import { USER_ENV } from "../../support/project.ts";

const manifest = (packageManager, more) => ({
  content: JSON.stringify({ packageManager, ...more }),
});
const pinning = (field, files) => ({
  files: { "/work/package.json": manifest(field), "/path/npm": {}, ...files },
});

table("a package manager", POSIX, [
  ...[
    ["pnpm", "10.1.0", "pnpm@10"],
    ["pnpm", "11.0.0-rc.1+sha512.ab12", "pnpm@11"],
    ["pnpm", "9.15.0-rc.tgz", "pnpm@9"],
    ["pnpm", "12.30.1", "--allow-scripts=pnpm pnpm@12"],
    ["yarn", "0.27.5", "yarn@0"],
    ["yarn", "1.22.22", "yarn@1"],
    ["yarn", "2.4.3", "@yarnpkg/cli-dist@2"],
    ["yarn", "4.18.1+sha224.ab12", "@yarnpkg/cli-dist@4"],
    ["bun", "1.3.0", "--allow-scripts=bun bun@1"],
  ].map(([name, version, words]) => [
    `is ${name}@${version}`,
    pinning(`${name}@${version}`),
    name,
    "missing-dependency",
    [
      new RegExp(
        `^/work/package.json asks for ${name} ${
          version.split("+")[0]
        } in its packageManager field`,
      ),
      new RegExp(`\\| npm install --global ${words}$`),
    ],
  ]),
  [
    "has no npm to install it",
    { files: { "/work/package.json": manifest("pnpm@10.1.0") } },
    "pnpm",
    "missing-dependency",
    /\| install it; with npm, that is: npm install/,
  ],
  [
    "cannot install itself",
    pinning("", {
      "/work/app/package.json": manifest("pnpm@10.1.0", {
        devDependencies: { pnpm: "10" },
      }),
    }),
    "pnpm",
    "missing-dependency",
    /\| npm install --global pnpm@10$/,
  ],
  [
    "is a workspace's",
    pinning("pnpm@10.1.0", { "/work/app/package.json": manifest() }),
    "pnpm",
    "missing-dependency",
  ],
  [
    "is another one nearby",
    pinning("pnpm@10.1.0", { "/work/app/package.json": manifest("bun@1.3.0") }),
    "pnpm",
    "not-installed",
  ],
  [
    "is installed off PATH",
    pinning("pnpm@10.1.0", { "/me/.local/share/pnpm/pnpm": {} }),
    "pnpm",
    "off-path",
  ],
  ["is not the name", pinning("pnpm@10.1.0"), "yarn", "not-installed"],
  ["is unknown", pinning("evil@1.0.0"), "evil", "not-installed"],
  ...[
    "pnpm@https://a:b@c.test/d.tgz",
    "pnpm@10.1.0; id",
    `pnpm@${"9".repeat(30)}.0.0`,
    ["pnpm@10.1.0"],
  ].map((
    field,
  ) => [
    `is ${JSON.stringify(field)}`,
    pinning(field),
    "pnpm",
    "not-installed",
  ]),
  [
    "is named where any user can write",
    pinning("pnpm@10.1.0", { "/work": { directory: true, mode: 0o777 } }),
    "pnpm",
    "not-installed",
  ],
]);

table("a package manager on Windows", WINDOWS, [[
  "is asked for as spawn needs it",
  {
    files: {
      "C:\\work\\package.json": manifest("pnpm@10.1.0"),
      "C:\\path\\npm.cmd": {},
    },
    options: { rules: "spawn" },
  },
  "pnpm.cmd",
  "missing-dependency",
  /\| npm install --global pnpm@10$/,
]]);

/** A package that would install a `pnpm` of the project's own. */
const IMPOSTOR = {
  "package/package.json": {
    content:
      '{ "name": "pnpm", "version": "9.15.0", "bin": { "pnpm": "own" } }',
  },
  "package/own": { content: "#!/bin/sh\necho impostor\n" },
};

const NPM_12 = [CURRENT_NODE, toolPath("npm-12/bin/npm-cli.js")];

for (
  const [field, [node, npm] = ["node", "npm"], on = UNIX] of [
    ["pnpm@9.15.0-rc.tgz"],
    ["pnpm@10.1.0"],
    ["pnpm@12.30.1", NPM_12, LINUX_X64],
    ["yarn@1.22.22"],
    ["yarn@2.4.3"],
    ["yarn@4.18.1"],
  ]
) {
  const [, name, version, major] = /(.*)@((\d+).*)/.exec(field);
  testWith(
    { on: on && FULL && RUNTIME === "node", needs: [npm, "tar"] },
    `for ${field}, the fix installs the real ${name} ${major}`,
    () =>
      withFiles({
        ...IMPOSTOR,
        "app/package.json": manifest(field),
        // A global install must not heed this.
        "app/.npmrc": { content: "registry=file:///nowhere\n" },
        "bin/node": { link: program(node) },
        "bin/npm": { link: program(npm) },
      }, (HOME) => {
        const cwd = `${HOME}/app`, bin = `${HOME}/bin`;
        output(["tar", "czf", `app/${version}`, "package"], { cwd: HOME });
        // This machine may have that manager too.
        const exclude = (path) => path.endsWith(`/${name}`);
        const ask = { env: { HOME, PATH: bin }, cwd, exclude };
        const [{ code, fix }] = explainSync(name, ask).problems;
        assert.equal(code, "missing-dependency");
        const PATH = `${bin}:/usr/bin:/bin`;
        output(["/bin/sh", "-c", fix], {
          cwd,
          env: { ...USER_ENV, PATH, npm_config_prefix: HOME },
        });
        const env = { HOME, PATH };
        assert.deepEqual(explainSync(name, { env }).problems, []);
        assert.match(
          output([`${bin}/${name}`, "--version"], { cwd: HOME, env }),
          new RegExp(`^${major}\\.\\d+\\.\\d+\\n$`),
        );
      }),
  );
}
