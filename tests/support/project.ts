// @ts-nocheck: tests have no types
// A user's project outside the checkout, with the package in it.
// WHICH_TS_PACKAGE names a built folder to test in place of this checkout.
import fs from "node:fs";
import path from "node:path";
import process from "node:process";
import { BUN, CURRENT_NODE, OLDEST_NODE } from "../../scripts/runtimes.mjs";
import { toolPath } from "../../scripts/tools.mjs";
import {
  copyPackage,
  LINUX_X64,
  output,
  program,
  ROOT,
  WINDOWS,
  WINE,
  withFiles,
} from "./machine.ts";

export const BUILT = process.env.WHICH_TS_PACKAGE &&
  path.resolve(process.env.WHICH_TS_PACKAGE);

/** The Nodes that a bundle must run on. */
export const NODES = LINUX_X64
  ? [OLDEST_NODE, process.execPath, CURRENT_NODE]
  : [process.execPath];

/** A user's shell has none of what `npm test` adds to the environment. */
export const USER_ENV = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(([key]) =>
      !/^(?:path$|npm_(?!config_)|npm_config_(?:local_)?prefix$|node_test|_$)/i
        .test(key)
    ),
  ),
  PATH: process.env.PATH.split(path.delimiter)
    .filter((entry) => !/node_modules.\.bin$|node-gyp-bin$/.test(entry))
    .join(path.delimiter),
  // Most of what an install needs, `npm ci` has already put in the cache.
  npm_config_prefer_offline: "true",
};

/** The `node` of that shell. */
export const NODE = program(WINDOWS ? "node.exe" : "node");

/** npm 12 names each command that it runs, and warns of old settings in the machine's own .npmrc. */
const NOT_ABOUT_US = /^npm (?:notice run|warn Unknown \w+ config) .*\n/gm;

/** The stdout and stderr of npm or npx, which on Windows are batch files and need a shell. */
export function npm(words, cwd) {
  const line = words.map((it, i) => i ? `"${it}"` : it).join(" ");
  return output(
    WINDOWS ? [`${line} 2>&1`] : ["/bin/sh", "-c", '"$@" 2>&1', "sh", ...words],
    {
      cwd,
      env: USER_ENV,
      timeout: 600_000,
      shell: WINDOWS,
    },
  ).replace(NOT_ABOUT_US, "");
}

const script = (file) => [process.execPath, toolPath(file)];

/** How each package manager but npm is started. */
export const MANAGERS = {
  "pnpm": script("pnpm/bin/pnpm.cjs"),
  "Yarn 1": script("yarn/bin/yarn.js"),
  "Yarn 4": script("@yarnpkg/cli-dist/bin/yarn.js"),
  "Bun": [BUN],
};

export const NO_JUNCTIONS = { wineFault: "Wine cannot make a junction" };

/** Copies what a build or a release needs of the checkout, and links its node_modules. */
export function copyCheckout(folder) {
  const parts =
    "deno.json package.json mod.ts src scripts docs README.md CHANGELOG.md LICENSE";
  for (const part of parts.split(" ")) {
    fs.cpSync(ROOT + part, `${folder}/${part}`, { recursive: true });
  }
  fs.symlinkSync(`${ROOT}node_modules`, `${folder}/node_modules`, "junction");
}

export function textFiles(texts) {
  return Object.fromEntries(
    Object.entries(texts).map(([name, content]) => [name, { content }]),
  );
}

/** Gives `body` a project with these files, by their text, and a copy of the package. */
export function withProject(texts, body) {
  return withFiles(textFiles({ "package.json": "{}", ...texts }), (folder) => {
    copyPackage(folder, BUILT || ROOT);
    return body(folder);
  });
}

/** Packs the package into a folder, and gives the tarball's path. It builds in a copy, the folder's `checkout`. */
export function packInto(folder) {
  const checkout = path.join(folder, "checkout");
  const pack = ["npm", "pack", "--pack-destination", folder];
  if (BUILT) npm(pack, BUILT);
  // With no junction there is no copy to build in, so pack what `npm test` has built.
  else if (WINE) npm([...pack, "--ignore-scripts"], ROOT);
  else {
    copyCheckout(checkout);
    for (const file of [".gitignore", "package-lock.json"]) {
      fs.copyFileSync(ROOT + file, path.join(checkout, file));
    }
    npm(pack, checkout);
  }
  return path.join(
    folder,
    fs.readdirSync(folder).find((it) => it.endsWith(".tgz")),
  );
}
