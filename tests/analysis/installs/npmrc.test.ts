// @ts-nocheck: tests have no types
// The prefix in ~/.npmrc, compared with what the real npm makes of the same file.
import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { explainSync } from "../../../src/diagnose/mod.ts";
import { locateSync } from "../../../src/locate/mod.ts";
import { WINDOWS as MACHINE } from "../../support/explain_table.ts";
import {
  inFolder,
  output,
  plant,
  RUNTIME,
  testWith,
  variants,
  WINDOWS,
} from "../../support/machine.ts";
import { USER_ENV } from "../../support/project.ts";
import { memoryHost } from "../../support/table.ts";

/** `@` stands for the home directory. */
const FILES = [
  "//host.invalid/:_authToken=s3cret\nprefix=${HOME}/.npm-packages\n",
  "\ufeff  prefix = ~/a b  \r\n",
  "prefix=@/first\n;prefix=@/no\n# prefix=@/no\nprefix=@/last ; comment\n[section]\nprefix=@/no",
  'prefix="@/a;b\\u00e9"',
  "'prefix'='@/a#b'",
  "prefix=@/a\\;b\\\\c\\d=e#f",
  "prefix=@/${UNSET?}a/${UNSET}/\\\\${HOME}",
  "prefix=@/a\\\\\\\\${WORD}/../b/",
];

for (const content of variants(FILES)) {
  testWith(
    { on: !WINDOWS && RUNTIME === "node", needs: ["npm"] },
    `locate and explain find npm's prefix in ${JSON.stringify(content)}`,
    () =>
      inFolder((HOME) => {
        const env = { HOME, PATH: USER_ENV.PATH, WORD: "w" };
        const text = content.replaceAll("@", HOME);
        // npm 10 has no `${NAME?}`.
        const isOld = parseInt(output(["npm", "--version"], { env })) < 11;
        fs.writeFileSync(
          `${HOME}/.npmrc`,
          isOld ? text.replace("${UNSET?}", "") : text,
        );
        const prefix = output(["npm", "prefix", "-g"], { env, cwd: "/" }).slice(
          0,
          -1,
        );
        assert.ok(prefix.startsWith(HOME), prefix);
        plant(prefix, { "bin/wt-x": { content: "#!/bin/sh\n" } });
        fs.mkdirSync(`${HOME}/a\\w`);
        fs.writeFileSync(`${HOME}/.npmrc`, text);
        const found = locateSync("wt-x", { env }),
          { problems } = explainSync("wt-x", { env });
        assert.deepEqual(
          [fs.realpathSync(found.path), found.source.owner, problems[0].code],
          [`${prefix}/bin/wt-x`, "npm", "off-path"],
        );
        assert.doesNotMatch(JSON.stringify([found, problems]), /s3cret/);
      }),
  );
}

function located(env, files, base) {
  const host = memoryHost({
    cwd: "/work",
    ...base,
    env: { ...base?.env, ...env },
    files,
  });
  return locateSync("x", { host })?.path;
}

test("npm_config_userconfig moves the file", () => {
  const files = { "/me/rc": { content: "prefix=/p" }, "/p/bin/x": {} };
  for (const name of ["npm_config_userconfig", "NPM_CONFIG_USERCONFIG"]) {
    assert.equal(located({ HOME: "/me", [name]: "~/rc" }, files), "/p/bin/x");
  }
});

test("a relative prefix is no place", () => {
  const files = {
    "/me/.npmrc": { content: "prefix=p" },
    "/work/p/bin/x": {},
    "/me/p/bin/x": {},
  };
  assert.equal(located({ HOME: "/me" }, files), undefined);
});

test("on Windows the programs are in the prefix itself", () => {
  const files = {
    "C:\\me\\.npmrc": { content: "prefix=~\\own" },
    "C:\\me\\own\\x.cmd": {},
  };
  assert.equal(located({}, files, MACHINE), "C:\\me\\own\\x.cmd");
});
