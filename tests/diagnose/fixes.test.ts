// Each fix that is a command is run, and must cure the problem.
import assert from "node:assert/strict";
import fs from "node:fs";
import { explainSync } from "../../src/diagnose/mod.ts";
import {
  inFolder,
  LINUX,
  output,
  plant,
  run,
  testWith,
  UNIX,
  withFiles,
} from "../support/machine.ts";
import { LOGIN_SHELLS } from "../support/shells.ts";

const SOUND = { content: "#!/bin/sh\necho ran\n" };
const ODD = `o'dd "home" $(x) \\ !1 *`;

for (const { name: shell, path, withoutFiles: flags } of LOGIN_SHELLS) {
  testWith(
    { on: UNIX, needs: [path] },
    `the line that adds a directory to PATH works in ${shell}`,
    () =>
      withFiles({
        [`${ODD}/.cargo/bin/tool`]: SOUND,
        "opt/script": { content: "#!/usr/bin/env runner\n" },
        "opt/runner": SOUND,
        "bin/kept": SOUND,
      }, (cwd) => {
        const env = {
          PATH: `${cwd}/bin`,
          HOME: `${cwd}/${ODD}`,
          SHELL: path,
        };
        const inShell = (text) => {
          fs.writeFileSync(`${cwd}/input`, `${text}\n`);
          return run([env.SHELL, ...flags, "input"], { env, cwd }).stdout;
        };
        for (const name of ["tool", "opt/script"]) {
          const { problems: [{ fix }] } = explainSync(name, { env, cwd });
          assert.equal(inShell(name), "");
          assert.equal(inShell(`${fix}\n${name}\nkept`), "ran\nran\n", fix);
        }
      }),
  );
}

for (const { name: shell, path: SHELL, withoutFiles: flags } of LOGIN_SHELLS) {
  testWith(
    { on: UNIX, needs: [SHELL] },
    `a program whose name needs quotes runs in ${shell}, with and without arguments`,
    () =>
      withFiles({ [ODD]: { content: '#!/bin/sh\necho ran "$@"\n' } }, (cwd) => {
        const env = { PATH: "/usr/bin:/bin", HOME: cwd, SHELL };
        const [, line] = /^run it as (.*)/.exec(
          explainSync(ODD, { env, cwd }).problems[0].fix,
        );
        fs.writeFileSync(`${cwd}/input`, `${line}\n${line} --flag\n`);
        assert.equal(
          output([SHELL, ...flags, "input"], { env, cwd }),
          "ran\nran --flag\n",
        );
      }),
  );
}

testWith(
  { on: UNIX, needs: ["perl"] },
  "line ends are mended in the file, and its link stays",
  () =>
    withFiles({
      "bin/tool": { link: "../cli" },
      "cli": { content: "#!/bin/sh\r\necho ran\r\n" },
    }, (folder) => {
      const path = `${folder}/bin/tool`;
      output(["/bin/sh", "-c", explainSync(path).problems[0].fix]);
      assert.deepEqual([output([path]), fs.readlinkSync(path)], [
        "ran\n",
        "../cli",
      ]);
    }),
);

testWith(
  { on: LINUX, needs: ["git", "git-lfs"] },
  "a checkout without Git LFS is mended",
  () =>
    withFiles({ "origin/bin/tool": SOUND }, (cwd) => {
      const env = {
        PATH: "/usr/bin:/bin",
        HOME: cwd,
        GIT_CONFIG_NOSYSTEM: "1",
      };
      const sh = (text) => output(["/bin/sh", "-ec", text], { env, cwd });
      sh(
        `cd origin; git init -q; git lfs install --local; git lfs track bin/tool; git add .
      git -c user.name=a -c user.email=a@example.com commit -qm x
      git clone -q "file://$PWD" "../my clone"`,
      );
      const path = `${cwd}/my clone/bin/tool`;
      const { starts, problems } = explainSync(path);
      assert.deepEqual([starts, problems[0].code], [false, "not-a-program"]);
      sh(problems[0].fix);
      assert.deepEqual([output([path]), explainSync(path).starts], [
        "ran\n",
        true,
      ]);
    }),
);

testWith(
  { on: LINUX, needs: ["rbenv"] },
  "the command for a shim shows its target",
  () =>
    withFiles({
      "ruby/versions/3.3.0/bin/rake": SOUND,
      "ruby/version": { content: "3.3.0" },
    }, (cwd) => {
      const env = {
        PATH: `${cwd}/ruby/shims:/usr/bin:/bin`,
        HOME: cwd,
        RBENV_ROOT: `${cwd}/ruby`,
      };
      const sh = (text) => output(["/bin/sh", "-c", text], { env, cwd });
      sh("rbenv rehash");
      const { starts, problems: [{ code, fix }] } = explainSync("rake", {
        env,
        cwd,
      });
      assert.deepEqual([starts, code, sh(fix)], [
        true,
        "shim",
        `${cwd}/ruby/versions/3.3.0/bin/rake\n`,
      ]);
    }),
);

// SHELL names the login shell, and the user may be in another.
for (const { name: shell, path, withoutFiles: flags } of LOGIN_SHELLS) {
  testWith(
    { on: UNIX, needs: [path] },
    `a directory's name stays text in ${shell}, whichever shell the fix is for`,
    () =>
      inFolder((cwd) => {
        const TOUCH = "touch ran", fixes = new Set();
        const names = [
          `a\\';${TOUCH};#`,
          `a';${TOUCH};'`,
          `a\\\\';${TOUCH};'\\`,
          `a$(${TOUCH})\`${TOUCH}\``,
        ];
        for (const name of names) {
          plant(cwd, { [`${name}/tool`]: { ...SOUND, mode: 0o644 } });
          for (const { path: SHELL } of LOGIN_SHELLS) {
            const env = { SHELL, PATH: `${cwd}/${name}` };
            fs.chmodSync(`${env.PATH}/tool`, 0o644);
            const [{ fix }] = explainSync("tool", { env }).problems;
            if (fixes.has(fix)) continue;
            fixes.add(fix);
            fs.writeFileSync(`${cwd}/input`, `${fix}\n`);
            run([path, ...flags, "input"], {
              env: { PATH: "/usr/bin:/bin", HOME: cwd },
              cwd,
            });
            assert.ok(!fs.existsSync(`${cwd}/ran`), fix);
            // But for nushell, they also mean the same by it.
            if (shell === "nu" || SHELL.endsWith("/nu")) continue;
            assert.ok(explainSync("tool", { env }).starts, fix);
          }
        }
      }),
  );
}
