// Builds the npm package into npm/ with dnt, and tests it. It publishes nothing:
// npm run release -- OWNER/REPOSITORY
import { readFileSync, writeFileSync } from "node:fs";
import process from "node:process";
import { ROOT } from "./package/manifest.mjs";
import { DENO } from "./runtimes.mjs";
import { runStep } from "./steps.mjs";

function stop(message, status = 1) {
  console.error(message);
  process.exit(status);
}

function step(title, command, env) {
  if (!runStep(title, command, env)) {
    stop(`Failed to ${title}. Do not publish.`);
  }
}

const [repository = ""] = process.argv.slice(2);
if (!/^[\w.-]+\/[\w.-]+$/.test(repository)) {
  stop("Name the GitHub repository: npm run release -- OWNER/REPOSITORY", 2);
}
if (process.platform === "win32") stop("Run this on Linux or macOS.", 2);

step("install the tools", ["npm", "ci", "--prefix", "tools"]);
if (process.platform === "linux" && process.arch === "x64") {
  step("fetch other versions of the runtimes", [
    "sh",
    "scripts/fetch_runtimes.sh",
  ]);
}
step("build with dnt", [DENO, "run", "-A", "scripts/build_npm.ts"]);

// npm checks a trusted publisher's repository against this field.
const file = `${ROOT}npm/package.json`;
const url = `git+https://github.com/${repository}.git`;
const manifest = JSON.parse(readFileSync(file, "utf8"));
writeFileSync(
  file,
  `${
    JSON.stringify({ ...manifest, repository: { type: "git", url } }, null, 2)
  }\n`,
);

step("test the package", [
  process.execPath,
  "scripts/test.mjs",
  "--full",
  "installed/",
], {
  WHICH_TS_PACKAGE: "npm",
});
console.log(
  "\nThe package in npm/ is built and tested. To publish it: npm publish ./npm",
);
