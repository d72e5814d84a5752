// Rehearses the first release of the last commit, and publishes nothing. It needs root and debootstrap:
// node scripts/rehearsal/main.mjs
// The commands are read from the README, the workflows, and "Releasing" in docs/contributing.md, so they are the real ones.
import { readFileSync } from "node:fs";
import { ROOT } from "../package/manifest.mjs";
import { runSteps } from "../steps.mjs";
import { exitWithoutTools } from "../tools.mjs";
import { workflow } from "../workflow.mjs";
import {
  inFreshClone,
  setUpMachine,
  WITH_DENO,
  WITH_NODE,
} from "./machine.mjs";

const SCOPE = "a-rehearsal", REPOSITORY = "example/which-ts";
/** Even a dry run of `npm publish` refuses a version that npm has, or one below its latest. */
const VERSION = "999.0.0", TAG = `v${VERSION}`;
/** Fails if a command has changed a tracked file, or left one that git does not ignore. */
const IS_CLEAN = 'test -z "$(git status --porcelain)"';

const AS_OWNER = {
  PATH: WITH_NODE,
  CI: "true",
  GIT_AUTHOR_NAME: "rehearsal",
  GIT_COMMITTER_NAME: "rehearsal",
  EMAIL: "rehearsal@example.invalid",
};
const AS_JOB = {
  PATH: WITH_NODE,
  CI: "true",
  GITHUB_ACTIONS: "true",
  GITHUB_REPOSITORY: REPOSITORY,
  GITHUB_REF_NAME: TAG,
  JSR_SCOPE: SCOPE,
};

/** One script from several, which stops at the first that fails, and whose `publish` only shows what it would do. */
function inOrder(...scripts) {
  return scripts.map((it) => `(\n${it}\n)`).join("\n")
    .replace(/\b(?:npm|deno) publish\b/g, "$& --dry-run");
}

function stepsOf({ steps }) {
  return steps.filter((it) => it.run)
    .map((it) => `cd ${it["working-directory"] ?? "."}\n${it.run}`);
}

/** The lines of the `sh` blocks under "Releasing", but for those that need an account on npm. */
function ownersCommands() {
  const page = readFileSync(`${ROOT}docs/contributing.md`, "utf8");
  const [section] = /^## Releasing$.*?^#/ms.exec(page);
  return Array.from(section.matchAll(/```sh\n(.*?)\s*```/gs), (it) => it[1])
    .join("\n")
    .replace(/\bSCOPE\b/g, SCOPE)
    .replaceAll("OWNER/REPOSITORY", REPOSITORY)
    .replaceAll("vVERSION", TAG)
    .split("\n")
    .filter((line) => !/^\s*npm (?:login|trust)/.test(line));
}

/** The lines of the README's `sh` block. */
function newcomersCommands() {
  const page = readFileSync(`${ROOT}README.md`, "utf8");
  return /```sh\n(.*?)\s*```/s.exec(page)[1].split("\n");
}

exitWithoutTools();
const { jobs: test } = workflow("test"),
  { jobs: release } = workflow("release");
const setUpNode = test.package.steps.find((it) => it.with?.["node-version"]);
setUpMachine({ node: setUpNode.with["node-version"], npm: 11 });

runSteps({
  "a newcomer who follows the README": inFreshClone(
    "main",
    { PATH: WITH_NODE },
    inOrder(...newcomersCommands(), IS_CLEAN),
  ),
  "a maintainer who has only Deno": inFreshClone(
    "main",
    { PATH: WITH_DENO },
    inOrder("deno install && deno test -A", IS_CLEAN),
  ),
  "set the version, and replace dnt's emit": inFreshClone(
    "main",
    AS_OWNER,
    inOrder(
      `sed -i 's/^  "version": .*/  "version": "${VERSION}",/' deno.json`,
      `npm version ${VERSION} --no-git-tag-version`,
      "cp scripts/rehearsal/emit_with_typescript.ts scripts/package/emit_with_dnt.ts",
      "git commit --quiet --all --message=Rehearse && git push --quiet",
    ),
  ),
  "the package job": inFreshClone(
    "main",
    AS_JOB,
    inOrder(...stepsOf(test.package), IS_CLEAN),
  ),
  "the owner's steps": inFreshClone(
    "main",
    AS_OWNER,
    inOrder(...ownersCommands()),
  ),
  "the linux job's checks, after those steps": inFreshClone(
    "main",
    AS_JOB,
    inOrder("npm ci && npm ci --prefix tools && npm run check", IS_CLEAN),
  ),
  ...Object.fromEntries(
    Object.entries(release).filter(([, job]) => job.steps).map((
      [name, job],
    ) => [
      `the tag's ${name} job`,
      inFreshClone(TAG, AS_JOB, inOrder(...stepsOf(job))),
    ]),
  ),
});
