// @ts-nocheck: tests have no types
// Each fix that is a command is run, and must cure the problem.
import assert from "node:assert/strict";
import fs from "node:fs";
import { explainSync } from "../../../src/diagnose/mod.ts";
import {
  inFolder,
  LINUX,
  output,
  plant,
  program,
  testWith,
  UNIX,
  withFiles,
} from "../../support/machine.ts";
import {
  ALL_SHELLS,
  LOGIN_SHELLS,
  runInShell,
  shellNamed,
} from "../../support/shells.ts";

const SOUND = { content: "#!/bin/sh\necho ran\n" };
const ODD = `o'dd "home" $(x) \\ !1 *`;

const SCRIPTS = {
  "crlf": { content: "#!/bin/sh\r\necho ran\r\necho on\r\n" },
  "bom": { content: "\ufeff#!/bin/sh\necho ran\necho on\n" },
  "mode": { content: "#!/bin/sh\necho ran\necho on\n", mode: 0o644 },
};

/** A test in a folder with these files. `paste` runs text in the shell, and `fixFor` gives the fix for a name. */
function pasteTest(shell, title, files, body, { on = UNIX, needs = [] } = {}) {
  testWith(
    { on, needs: [shell.path, ...needs] },
    `${shell.name}: ${title}`,
    () =>
      withFiles(files, (cwd) => {
        const env = {
          PATH: `${cwd}/bin:/usr/bin:/bin`,
          HOME: cwd,
          SHELL: shell.path,
        };
        const paste = (text) => runInShell(shell, text, { env, cwd }).stdout;
        const fixFor = (name) =>
          explainSync(name, { env, cwd }).problems[0].fix;
        return body({ cwd, env, paste, fixFor });
      }),
  );
}

for (const shell of ALL_SHELLS) {
  // xonsh can keep no `$` in PATH, so that fix is in words there.
  const home = shell.name === "xonsh" ? ODD.replace("$", "") : ODD;
  pasteTest(shell, "the line that adds a directory to PATH works", {
    [`${home}/.cargo/bin/wt-tool`]: SOUND,
    "opt/script": { content: "#!/usr/bin/env wt-runner\n" },
    "opt/wt-runner": SOUND,
    "bin/kept": SOUND,
  }, ({ cwd, env, paste, fixFor }) => {
    env.HOME = `${cwd}/${home}`;
    for (const name of ["wt-tool", "./opt/script"]) {
      const fix = fixFor(name);
      assert.equal(paste(name), "");
      assert.equal(paste(`${fix}\n${name}\nkept`), "ran\nran\n", fix);
    }
  });

  // pwsh takes a backslash in a program's path for a separator.
  const file = shell.name === "pwsh" ? ODD.replace("\\", "") : ODD;
  pasteTest(
    shell,
    "a program whose name needs quotes runs, with and without arguments",
    { [file]: { content: '#!/bin/sh\necho ran "$@"\n' } },
    ({ paste, fixFor }) => {
      const [, line] = /^run it as (.*)/.exec(fixFor(file));
      assert.equal(paste(`${line}\n${line} --flag`), "ran\nran --flag\n");
    },
  );

  pasteTest(
    shell,
    "a script is mended in its file, and its link stays",
    Object.fromEntries(
      Object.entries(SCRIPTS).flatMap(([name, file]) => [
        [`${ODD}/${name}`, file],
        [`bin/wt-${name}`, { link: `../${ODD}/${name}` }],
      ]),
    ),
    ({ cwd, paste, fixFor }) => {
      const links = Object.keys(SCRIPTS).map((it) => `${cwd}/bin/wt-${it}`);
      paste(links.map(fixFor).join("\n"));
      for (const link of links) {
        assert.equal(fs.readFileSync(link, "utf8"), SCRIPTS.mode.content);
        assert.equal(output([link]), "ran\non\n");
        assert.equal(
          fs.readlinkSync(link),
          `../${ODD}/${link.split("wt-").at(-1)}`,
        );
      }
    },
    { needs: ["perl"] },
  );

  // Perl's own `open` would run a name that ends in `|`, and tcsh would end the command at a line break.
  const trap = "a\ntouch trapped\n; touch trapped|";
  pasteTest(
    shell,
    "no part of a file's name is run",
    { [trap]: SCRIPTS.crlf, "bin/wt-trap": { link: `../${trap}` } },
    ({ cwd, paste, fixFor }) => {
      paste(fixFor("wt-trap"));
      assert.ok(!fs.existsSync(`${cwd}/trapped`));
      // dash has no `$'…'`, so there the command only fails.
      if (shell.name !== "dash") assert.equal(paste("wt-trap"), "ran\non\n");
    },
    { needs: ["perl"] },
  );

  pasteTest(
    shell,
    "the fix for line ends that was written for sh works too",
    { "crlf": SCRIPTS.crlf },
    ({ cwd, env, paste, fixFor }) => {
      env.SHELL = "/bin/sh";
      paste(fixFor("./crlf"));
      assert.equal(
        fs.readFileSync(`${cwd}/crlf`, "utf8"),
        SCRIPTS.mode.content,
      );
    },
    { needs: ["perl"] },
  );

  pasteTest(
    shell,
    "a checkout without Git LFS is mended",
    { "origin/bin/tool": SOUND },
    ({ cwd, env, fixFor }) => {
      env.GIT_CONFIG_NOSYSTEM = "1";
      output([
        "/bin/sh",
        "-ec",
        `cd origin; git init -q; git lfs install --local; git lfs track bin/tool; git add .
        git -c user.name=a -c user.email=a@example.com commit -qm x
        git clone -q "file://$PWD" "../my clone"`,
      ], { env, cwd });
      const path = `${cwd}/my clone/bin/tool`;
      const { starts, problems } = explainSync(path);
      assert.deepEqual([starts, problems[0].code], [false, "not-a-program"]);
      assert.equal(runInShell(shell, fixFor(path), { env, cwd }).status, 0);
      assert.deepEqual([output([path]), explainSync(path).starts], [
        "ran\n",
        true,
      ]);
    },
    { on: LINUX, needs: ["git", "git-lfs"] },
  );
}

pasteTest(
  { ...shellNamed("dash"), name: "yash", path: program("yash") ?? "yash" },
  "a shell with no record is told of the syntax of sh, unless the words are plain",
  { ...SCRIPTS, ".cargo/bin/wt-tool": SOUND },
  ({ cwd, paste, fixFor }) => {
    assert.equal(fixFor("./mode"), `chmod +x ${cwd}/mode`);
    const fixes = ["./crlf", "wt-tool"].map(fixFor);
    for (const fix of fixes) assert.match(fix, / # written for sh$/);
    assert.equal(
      paste([...fixes, "./crlf", "wt-tool"].join("\n")),
      "ran\non\nran\n",
    );
  },
  { needs: ["perl"] },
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
for (const shell of ALL_SHELLS) {
  const { name: own, path } = shell;
  // The single quotes of sh and of PowerShell are not safe in each other, so only some pairs can be.
  const safe = ALL_SHELLS.filter((it) =>
    it === shell || /^(?:nu|xonsh|elvish)$/.test(it.name) ||
    (LOGIN_SHELLS.includes(it) && LOGIN_SHELLS.includes(shell))
  );
  testWith(
    { on: UNIX, needs: [path] },
    `a directory's name stays text in ${own}, also in a fix for another shell`,
    () =>
      inFolder((cwd) => {
        const TOUCH = "touch ran", fixes = new Set();
        const names = [
          `a\\';${TOUCH};#`,
          `a';${TOUCH};'`,
          `a\\\\';${TOUCH};'\\`,
          `a$(${TOUCH})\`${TOUCH}\``,
          `a";${TOUCH};"\u201d;${TOUCH};#`,
        ];
        for (const name of names) {
          plant(cwd, { [`${name}/tool`]: { ...SOUND, mode: 0o644 } });
          for (const other of [shell, ...safe]) {
            const env = { SHELL: other.path, PATH: `${cwd}/${name}` };
            fs.chmodSync(`${env.PATH}/tool`, 0o644);
            const [{ fix }] = explainSync("tool", { env }).problems;
            if (fixes.has(fix)) continue;
            fixes.add(fix);
            runInShell(shell, fix, {
              env: { PATH: "/usr/bin:/bin", HOME: cwd },
              cwd,
            });
            assert.ok(!fs.existsSync(`${cwd}/ran`), fix);
            // But for nushell, the login shells also mean the same by it.
            const areAlike = [shell, other].every((it) =>
              LOGIN_SHELLS.includes(it) && it.name !== "nu"
            );
            if (other === shell || areAlike) {
              assert.ok(explainSync("tool", { env }).starts, fix);
            }
          }
        }
      }),
  );
}
