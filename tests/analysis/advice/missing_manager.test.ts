// The package manager that package.json asks for is missing.
import assert from "node:assert/strict";
import fs from "node:fs";
import { toolPath } from "../../../scripts/tools.mjs";
import { explainSync } from "../../../src/diagnose/mod.ts";
import { POSIX, table, WINDOWS } from "../../support/explain_table.ts";
import {
  FULL,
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
    ["pnpm", "10.1.0", "pnpm@10.1.0"],
    ["pnpm", "11.0.0-rc.1+sha512.ab12", "pnpm@11.0.0-rc.1"],
    ["yarn", "1.22.22", "yarn@1.22.22"],
    ["yarn", "4.18.1+sha224.ab12", "@yarnpkg/cli-dist@4.18.1"],
    ["bun", "1.3.0", "--allow-scripts=bun bun@1.3.0"],
  ].map(([name, version, words]) => [
    `is ${name}@${version}`,
    pinning(`${name}@${version}`),
    name,
    "missing-dependency",
    [
      /^\/work\/package\.json asks for .* in its packageManager field/,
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
    /\| npm install --global pnpm@10\.1\.0$/,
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
  ...["pnpm@https://a:b@c.test/d.tgz", "pnpm@10.1.0; id", ["pnpm@10.1.0"]].map((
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
  /\| npm install --global pnpm@10\.1\.0$/,
]]);

// The versions are those of tools/, which npm has in its cache.
for (
  const [name, tool] of [
    ["pnpm", "pnpm"],
    ["yarn", "yarn"],
    ["yarn", "@yarnpkg/cli-dist"],
  ]
) {
  testWith(
    { on: UNIX && FULL && RUNTIME === "node", needs: ["npm"] },
    `the fix installs the version of ${tool} that is asked for`,
    () => {
      const { version } = JSON.parse(
        fs.readFileSync(toolPath(`${tool}/package.json`)),
      );
      return withFiles({
        "package.json": manifest(`${name}@${version}`),
        "bin/node": { link: program("node") },
        "bin/npm": { link: program("npm") },
      }, (cwd) => {
        const env = { HOME: cwd, PATH: `${cwd}/bin:/usr/bin:/bin` };
        // This machine may have that manager too.
        const exclude = (path) => path.endsWith(`/${name}`);
        const ask = { env: { ...env, PATH: `${cwd}/bin` }, cwd, exclude };
        const [{ code, fix }] = explainSync(name, ask).problems;
        assert.equal(code, "missing-dependency");
        output(["/bin/sh", "-c", fix], {
          cwd,
          env: { ...USER_ENV, npm_config_prefix: cwd },
        });
        assert.equal(
          output([`${cwd}/bin/${name}`, "--version"], { cwd, env }),
          `${version}\n`,
        );
      });
    },
  );
}
