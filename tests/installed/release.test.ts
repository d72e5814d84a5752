// @ts-nocheck: tests have no types
// What the release workflow's steps do when something is wrong. scripts/rehearsal/ runs them when all is well.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import process from "node:process";
import { test } from "node:test";
import config from "../../deno.json" with { type: "json" };
import { DENO } from "../../scripts/runtimes.mjs";
import { inFolder, LINUX, plant, run, testWith } from "../support/machine.ts";
import { copyCheckout, USER_ENV } from "../support/project.ts";
import { workflow } from "../../scripts/workflow.mjs";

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
      fs.renameSync(`${cwd}/node_modules`, `${cwd}/aside`);
      assert.match(name("acme").stderr, /Run "npm ci" first/);
      fs.renameSync(`${cwd}/aside`, `${cwd}/node_modules`);
      assert.deepEqual(holders(cwd, config.name).sort(), [
        "README.md",
        "deno.json",
        "docs/tools.md",
      ]);
      // A long scope moves the ends of lines and of a table's columns.
      const scope = "@a-scope-of-20-places";
      assert.equal(name(scope).status, 0);
      assert.deepEqual(holders(cwd, config.name), []);
      assert.ok(
        fs.readFileSync(`${cwd}/mod.ts`, "utf8").includes(
          ` from "${scope}/which";`,
        ),
      );
      const readme = fs.readFileSync(`${cwd}/README.md`, "utf8");
      assert.ok(readme.includes(` from "${scope}/which/diagnose";`));
      assert.doesNotMatch(readme, / from "which-ts/);
      const { status, stderr } = run([DENO, "fmt", "--check"], { cwd });
      assert.equal(status, 0, stderr);
    }),
);

test("no workflow has a secret, and both registries may ask who we are", () => {
  assert.doesNotMatch(
    JSON.stringify([workflow("release"), workflow("test")]),
    /secrets|token"?[:=] ?"?\$/i,
  );
  for (const { permissions } of [jobs.npm, jobs.jsr]) {
    assert.equal(permissions["id-token"], "write");
  }
});

/** A stand-in that logs its arguments. */
const logs = (then = "") => ({
  content: `#!/bin/sh\necho "\${0##*/} $*" >>"$LOG"\n${then}\n`,
});

testWith(
  { on },
  "a tag publishes to npm, unless npm has that version",
  () =>
    inCheckout((cwd, step) => {
      plant(cwd, {
        "npm/package.json": { content: '{"name":"a","version":"1.0.0"}' },
        "bin/npm": logs('[ "$1" = view ] || exit 0; eval "$VIEW"'),
      });
      // For a missing version, older npms print nothing, and newer ones fail with E404.
      for (
        const [VIEW, publishes] of [["echo 1.0.0", false], ["exit 1", true], [
          ":",
          true,
        ]]
      ) {
        const LOG = `${cwd}/log-${VIEW}`, PATH = `${cwd}/bin:${USER_ENV.PATH}`;
        assert.equal(step("npm", "Publish", { VIEW, LOG, PATH }).status, 0);
        assert.equal(
          fs.readFileSync(LOG, "utf8"),
          `npm view a@1.0.0 version\n${
            publishes ? "npm publish --provenance --access public\n" : ""
          }`,
        );
      }
    }),
);

testWith(
  { on },
  "the release command builds, names the repository, and stops at a failed test",
  () =>
    inCheckout((cwd) => {
      // JSR is not needed: the other build takes dnt's place, and a stand-in that of the tests.
      plant(cwd, {
        "bin/npm": logs(),
        "scripts/fetch_runtimes.sh": { content: "" },
        "scripts/build_npm.ts": {
          content:
            'await new Deno.Command("node", { args: ["scripts/build.mjs", "npm"] }).output();',
        },
        "scripts/test.mjs": {
          content:
            "console.log(process.env.WHICH_TS_PACKAGE, ...process.argv.slice(2)); process.exit(1);",
        },
      });
      const env = {
        ...USER_ENV,
        LOG: `${cwd}/log`,
        PATH: `${cwd}/bin:${USER_ENV.PATH}`,
      };
      const release = (...args) =>
        run([process.execPath, "scripts/prepare_release.mjs", ...args], {
          cwd,
          env,
        });
      assert.match(release("a b").stderr, /OWNER\/REPOSITORY/);
      const { status, stdout, stderr } = release("acme/which-ts");
      assert.match(stdout, /npm --full installed\/\n$/);
      assert.deepEqual([status, stderr], [
        1,
        "Failed to test the package. Do not publish.\n",
      ]);
      const { repository, scripts } = JSON.parse(
        fs.readFileSync(`${cwd}/npm/package.json`),
      );
      assert.deepEqual([repository.url, scripts], [
        "git+https://github.com/acme/which-ts.git",
        undefined,
      ]);
    }),
);
