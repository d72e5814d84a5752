// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import fs from "node:fs";
import { test } from "node:test";
import { initScript } from "../../src/cli/shell/init.ts";
import { singleQuoted } from "../../src/core/text/shell_word.ts";
import { onTerminal } from "../support/cli.ts";
import {
  CLI,
  MAC,
  NO_SHIM,
  program,
  ROOT,
  run,
  START,
  testWith,
  UNIX,
  variants,
  withFiles,
} from "../support/machine.ts";
import { LOGIN_SHELLS } from "../support/shells.ts";

const ODD = `it's "a" $(b) *`;
const HOME = `o'dd "home" $x`;

/**
 * How each shell loads the script, defines things, and shows its last status.
 * `./w` starts which-ts. bash and fish refuse an alias with an odd name.
 */
const SHELLS = {
  bash: {
    command: ["bash", "--norc"],
    prelude:
      `set -euo pipefail; shopt -s expand_aliases; alias which=false printf=false ll='tool -l; cd "it'\\''s"'
eval "$(./w --init bash)"; fn() { tool; }; set +e`,
    alias:
      `alias ll='tool -l; cd "it'\\''s"'\n\t@/bin/tool\n\tcd: shell builtin\n`,
    fn: /^fn \(\) \n\{ \n +tool\n\}\n$/,
  },
  zsh: {
    command: ["zsh", "-f"],
    prelude:
      `alias which=false ll='tool -l'; eval "$(./w --init zsh)"; function 'f n"' { tool }`,
    alias: "ll='tool -l'\n\t@/bin/tool\n",
    oddAlias: [
      'alias -- "$ODD=tool -l"',
      `'it'\\''s "a" $(b) *'='tool -l'`,
    ],
    fnName: `'f n"'`,
    fn: /^'f n"' \(\) \{\n\ttool\n\}\n$/,
  },
  sh: {
    command: ["dash"],
    prelude:
      `alias which=false ll='tool -l'\neval "$(./w --init sh)"\nfn() { tool; }`,
    alias: "ll='tool -l'\n\t@/bin/tool\n",
    oddAlias: ['alias "$ODD=tool -l"', `${ODD}='tool -l'`],
    fn: /^fn: shell function\n$/,
  },
  fish: {
    command: ["fish", "--no-config"],
    prelude:
      `./w --init fish | source; alias ll='tool -l'; function 'f n"'; tool; end`,
    alias: /function ll .*\n +tool -l \$argv/,
    fnName: `'f n"'`,
    fn: /\nfunction .*f.* n.*tool/s,
    status: "$status",
    pathLine: /fix: set -gx PATH /,
  },
  tcsh: {
    command: ["tcsh", "-f"],
    prelude: 'eval "`./w --init tcsh`"\nalias ll tool -l',
    alias: "ll\t(tool -l)\n\t@/bin/tool\n",
    oddAlias: ["alias $ODD:q tool -l", `${ODD}\t(tool -l)`],
    odd: "$ODD:q",
    pathLine: /fix: setenv PATH /,
    status: "$status",
  },
};

for (const [shell, it] of variants(Object.entries(SHELLS))) {
  const [executable, ...flags] = it.command;
  testWith(
    { on: UNIX, needs: [executable, "python3"] },
    `--init ${shell} works in ${executable}`,
    () =>
      withFiles({
        "bin/tool": { content: "#!/bin/sh\n" },
        "bin/ll": { content: "#!/bin/sh\n" },
        ".cargo/bin/far": { content: "#!/bin/sh\n" },
        [`bin/${ODD}`]: {},
        "w": {
          content: `#!/bin/sh\nexec ${
            START.map(singleQuoted).join(" ")
          } "$WHICH" "$@"\n`,
        },
      }, (folder) => {
        // which-ts itself lies under an awkward name too.
        fs.cpSync(`${ROOT}dist`, `${folder}/${HOME}`, { recursive: true });
        const env = {
          PATH: `${folder}/bin`,
          HOME: folder,
          ODD,
          NO_COLOR: "1",
          WHICH: CLI.replace(`${ROOT}dist`, `${folder}/${HOME}`),
          ...NO_SHIM,
        };
        /** Runs a line on a terminal, unless its output is to be `piped`. */
        const check = (line, expected, status = 0, { piped } = {}) => {
          fs.writeFileSync(
            `${folder}/script`,
            `${it.prelude}\n${line}\nexit ${it.status ?? "$?"}\n`,
          );
          const words = [program(executable), ...flags, "script"];
          const result = run(piped ? words : onTerminal(words), {
            cwd: folder,
            env,
            input: "",
          });
          const stdout = result.stdout.replaceAll(folder, "@")
            .replaceAll("\r\n", "\n").replace(
              /^which-ts: .* not found.*\n/gm,
              "",
            );
          assert[expected instanceof RegExp ? "match" : "equal"](
            stdout,
            expected,
            `${line}: ${stdout}${result.stderr}`,
          );
          assert.equal(result.status, status, `${line}: ${result.stderr}`);
        };
        const odd = it.odd ?? '"$ODD"';
        check(`which ${odd} tool`, `@/bin/${ODD}\n@/bin/tool\n`);
        check("which ll", it.alias);
        // Only bash runs a program through a `~` in PATH.
        const tilde = LOGIN_SHELLS.find(({ name }) => name === executable)
          .set("PATH", "~/.cargo/bin");
        if (shell === "bash") {
          check(`${tilde}\nwhich far`, "@/.cargo/bin/far\n");
        } else check(`${tilde}\nwhich far`, "", 1);
        if (it.oddAlias) {
          const [define, listed] = it.oddAlias;
          check(`${define}\nwhich ${odd}`, `${listed}\n\t@/bin/tool\n`);
        }
        check("which --skip-alias --skip-functions ll", "@/bin/ll\n");
        if (it.fn) check(`which ${it.fnName ?? "fn"}`, it.fn);
        check("which exec", "exec: shell builtin\n");
        check("which --skip-builtins exec absent", "", 2);
        check("which -a exec", "exec: shell builtin\n");
        check("which --version", /^which-ts /);
        check("which --explain exec", "exec: a shell builtin\n");
        check("which --explain cd", /^cd: a shell (?:builtin|function)\n/);
        check(
          "which --explain while",
          /^while: a shell (?:keyword|builtin)\n$/,
        );
        check(
          "which --explain ll",
          /^ll: (?:an alias|a shell function)\n[^]*tool -l[^]* behind the \w+ +@\/bin\/ll\n$/,
        );
        if (it.fn) {
          check(
            `which --explain ${it.fnName ?? "fn"}`,
            /^f.*: a shell function\n/,
          );
        }
        const piped = { piped: true };
        check("which ll exec", "@/bin/ll\n", 1, piped);
        check("which --explain exec", "exec: a shell builtin\n", 0, piped);
        check("which -s exec", "", 0, piped);
        check("which --json exec", /"builtin": true/, 0, piped);
        const alias = (name, value) =>
          `alias ${name}${shell === "tcsh" ? " " : "="}'${value}'\n`;
        const aliases = alias("up", "cd ..") + alias("up2", "up") +
          alias("tool", "tool -l") + alias("lost", "gone -l") +
          alias("absent", "absent -l");
        check(`${aliases}which -s --check up up2 tool`, "", 0);
        check(
          `${aliases}which --check lost absent`,
          /the alias lost runs gone, [^]*\n2 of 2 commands/,
          1,
        );
        check(
          `${aliases}which --explain lost`,
          /the alias lost runs gone, /,
          1,
        );
        check("which --explain far", it.pathLine ?? /fix: export PATH=/, 1);
      }),
  );
}

testWith(
  { on: UNIX, needs: ["bash", "python3"] },
  "on a terminal too, $(which ls) is a path",
  () => {
    const script = `${initScript("bash", [...START, CLI, "--read-shell"])}
    alias ls='ls --color=never'; ls -d "$(which ls)"`;
    const { stdout, status } = run(
      onTerminal([program("bash"), "--norc", "-c", script]),
      {
        env: { PATH: "/bin", ...NO_SHIM },
        input: "",
      },
    );
    assert.deepEqual([stdout, status], ["/bin/ls\r\n", 0]);
  },
);

test("--init refuses an unknown shell, and a path that tcsh cannot quote", () => {
  assert.throws(
    () => initScript("constructor", ["w"]),
    /must be one of bash, zsh, sh, fish, tcsh/,
  );
  assert.throws(() => initScript("tcsh", ["/a!b"]), /tcsh cannot quote/);
});

testWith(
  { on: UNIX, needs: ["bash"] },
  "bash's which follows `set -o posix`",
  () =>
    withFiles({ "bin/tool": {} }, (cwd) => {
      const script = `${initScript("bash", [...START, CLI, "--read-shell"])}
      which -q tool; set -o posix; which -q tool || type -P tool || echo neither`;
      const { stdout } = run([program("bash"), "--norc", "-c", script], {
        cwd,
        env: { PATH: "~/bin", HOME: cwd, ...NO_SHIM },
      });
      // Apple's bash 3.2 expands the `~` in that mode too.
      const found = `${cwd}/bin/tool\n`;
      assert.equal(stdout, found + (MAC ? found : "neither\n"));
    }),
);

testWith(
  { on: UNIX, needs: ["bash"] },
  "bash's which sees a stale hash entry, and its fix cures that",
  () => {
    const says = (word) => ({ content: `#!/bin/sh\necho ${word}\n` });
    return withFiles({
      "new/tool": says("new"),
      "old/tool": says("old"),
      "a": { directory: true },
    }, (cwd) => {
      const bash = (lines) =>
        run([
          program("bash"),
          "--norc",
          "-c",
          `${initScript("bash", [...START, CLI, "--read-shell"])}\n${lines}`,
        ], {
          cwd,
          env: { PATH: `${cwd}/a:${cwd}/old`, HOME: cwd, ...NO_SHIM },
        }).stdout.replaceAll(cwd, "@");
      const cure = `which --explain tool >screen; /bin/cat screen
        eval "$(/usr/bin/sed -n 's/^ *fix: //p' screen)"; tool; which --explain tool`;
      const cured = String.raw`\nnew\ntool: @/a/tool\n  PATH entry 1  runs `;
      assert.match(
        bash(`tool; /bin/cp new/tool a; tool; ${cure}; /bin/rm a/tool`),
        new RegExp(
          String
            .raw`^old\nold\ntool: @/old/tool \(stale.*\n.*runs that without a search[^]*${cured}`,
        ),
      );
      assert.match(
        bash(`tool; /bin/rm old/tool; /bin/cp new/tool a; tool; ${cure}`),
        new RegExp(
          String
            .raw`^old\ntool: @/old/tool \(stale.*\n.*which is gone[^]*${cured}`,
        ),
      );
      assert.match(
        bash(
          "shopt -s checkhash; hash -p /gone/tool tool; which --explain tool",
        ),
        /^tool: @\/a\/tool\n/,
      );
    });
  },
);
