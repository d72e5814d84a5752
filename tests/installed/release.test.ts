// The release workflow's own steps, run in a copy of the checkout. Nothing is published.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import process from "node:process";
import { test } from "node:test";
import config from "../../deno.json" with { type: "json" };
import { DENO } from "../../scripts/runtimes.mjs";
import { requireTool } from "../../scripts/tools.mjs";
import {
  inFolder,
  LINUX,
  output,
  ROOT,
  run,
  testWith,
} from "../support/machine.ts";
import { copyCheckout, npm, USER_ENV } from "../support/project.ts";

const workflow = (name) =>
  requireTool("yaml").parse(
    fs.readFileSync(`${ROOT}.github/workflows/${name}.yml`, "utf8"),
  );
const { jobs } = workflow("release");
// In a release the name has been replaced already.
const on = LINUX && !process.env.WHICH_TS_PACKAGE;

function inCheckout(body) {
  return inFolder((folder) => {
    copyCheckout(folder);
    return body(folder, (job, name, env) => {
      const step = jobs[job].steps.find((it) => it.name?.startsWith(name));
      const cwd = path.join(folder, step["working-directory"] ?? "");
      return run(["bash", "-ec", step.run], {
        cwd,
        env: { ...USER_ENV, ...env },
      });
    });
  });
}

function holders(folder, text) {
  return ["src", "scripts", "docs"]
    .flatMap((it) =>
      fs.readdirSync(`${folder}/${it}`, { recursive: true }).map((file) =>
        `${it}/${file}`
      )
    )
    .concat("README.md", "deno.json", "mod.ts", "package.json")
    .filter((file) =>
      /\.\w+$/.test(file) &&
      fs.readFileSync(`${folder}/${file}`, "utf8").includes(text)
    );
}

test("npm and JSR each wait for the tests alone", () => {
  assert.deepEqual([jobs.npm.needs, jobs.jsr.needs], ["test", "test"]);
});

test("every push builds and tests the npm package as a release does", () => {
  const packageSteps = ({ steps }) =>
    steps.filter(({ run }) => /^npm ci|build_npm|^npm test/.test(run));
  const released = packageSteps(jobs.npm);
  assert.equal(released.length, 3);
  assert.deepEqual(packageSteps(workflow("test").jobs.package), released);
});

testWith({ on }, "a tag must be the version", () =>
  inCheckout((_, step) => {
    const check = (GITHUB_REF_NAME) =>
      step("version", "Check", { GITHUB_REF_NAME });
    assert.equal(check(`v${config.version}`).status, 0);
    assert.match(check("v99").stderr, /The tag must be v\d/);
  }));

testWith(
  { on },
  "JSR gets the scope from the variable, or the step says what is wrong",
  () =>
    inCheckout((cwd, step) => {
      const name = (JSR_SCOPE) => step("jsr", "Take the scope", { JSR_SCOPE });
      for (
        const [scope, message] of [["", /JSR_SCOPE is not set/], [
          "x",
          /two or more/,
        ], ["a$&", /two or more/]]
      ) {
        const { status, stderr } = name(scope);
        assert.equal(status, 1);
        assert.match(stderr, message);
      }
      assert.deepEqual(holders(cwd, config.name), ["README.md", "deno.json"]);
      assert.equal(name("@acme").status, 0);
      assert.deepEqual(holders(cwd, config.name), []);
      assert.match(
        fs.readFileSync(`${cwd}/mod.ts`, "utf8"),
        / from "@acme\/which";/,
      );
      const { status, stderr } = run([
        DENO,
        "publish",
        "--dry-run",
        "--allow-dirty",
      ], { cwd });
      assert.equal(status, 0, stderr);
      assert.match(stderr, /@acme\/which@/);
    }),
);

testWith(
  { on },
  "npm gets a manifest with the repository, and no scripts",
  () =>
    inCheckout((cwd, step) => {
      output([process.execPath, "scripts/build.mjs", "npm"], { cwd });
      const where = {
        GITHUB_SERVER_URL: "https://host.invalid",
        GITHUB_REPOSITORY: "acme/which-ts",
      };
      assert.equal(step("npm", "Fill in", where).status, 0);
      const { repository, scripts } = JSON.parse(
        fs.readFileSync(`${cwd}/npm/package.json`),
      );
      assert.deepEqual([repository.url, scripts], [
        "git+https://host.invalid/acme/which-ts.git",
        undefined,
      ]);
      assert.match(
        npm(["npm", "pack", "--dry-run"], `${cwd}/npm`),
        /dist\/core\.mjs/,
      );
    }),
);
