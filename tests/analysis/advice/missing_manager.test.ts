// The package manager that package.json asks for is missing.
import { POSIX, table, WINDOWS } from "../../support/explain_table.ts";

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
