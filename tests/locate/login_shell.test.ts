// @ts-nocheck: tests have no types
// `loginShell` with real shells. How a shell is asked is in terminal_env.test.ts.
import assert from "node:assert/strict";
import { test } from "node:test";
import { aliasPath } from "../../src/locate/alias_path.ts";
import { singleQuoted } from "../../src/core/text/shell_word.ts";
import {
  FULL,
  plant,
  run,
  RUNTIME,
  testWith,
  UNIX,
  variants,
} from "../support/machine.ts";
import { assertGone, HANG, TOOL, withShell } from "../support/shell_home.ts";
import { LOGIN_SHELLS, shellNamed } from "../support/shells.ts";

const loginShell = true;
const summary = ({ path, source }) => `${path} ${source.kind}`;

for (const shell of variants(LOGIN_SHELLS)) {
  const { name } = shell;
  const shellTest = (title, lines, body) =>
    testWith(
      { on: UNIX, needs: [shell.path] },
      title,
      () => withShell(shell, lines, body),
    );

  shellTest(
    `${name}'s PATH comes after ours and before the known places, and is asked for once`,
    [],
    ({ ask, read }) => {
      assert.equal(
        ask(["locate", "wt-near", { loginShell }]).source.kind,
        "path",
      );
      assert.equal(ask(["locate", "wt-rc", {}]), null);
      assert.equal(read("starts"), "");
      for (const call of ["locateAll", "locateAllSync"]) {
        const found = ask([call, [
          "$(touch x)",
          "`",
          "wt-rc",
          "wt-login",
          "wt-known",
        ], { loginShell }]);
        assert.deepEqual(found.map(summary), [
          "@/home/by rc/wt-rc login-shell",
          "@/home/by login/wt-login login-shell",
          "@/home/.cargo/bin/wt-known known-place",
        ]);
        assert.match(
          found[0].env.PATH,
          /^@\/home\/by \w+:@\/home\/by \w+:.*@\/bin/,
        );
      }
      assert.equal(read("starts"), "\n\n");
    },
  );

  shellTest(
    `in ${name} an alias for one path counts, and one with arguments or a function does not`,
    [
      shell.alias("wt-rc", "~/.agent/agent"),
      shell.alias(
        "wt-spaced",
        name === "nu" ? "^`~/.agent/a b`" : '"$HOME/.agent/a b"',
      ),
      shell.alias("wt-flags", "~/.agent/other --fast"),
      shell.alias("wt-open", "~/open/agent"),
      shell.alias("wt-gone", "~/.agent/gone"),
      {
        fish: "function wt-function; ~/.agent/other $argv; end",
        nu: "def wt-function [] { ~/.agent/other }",
        bash: 'wt-function() { ~/.agent/other "$@"; }',
        zsh: 'wt-function() { ~/.agent/other "$@"; }',
      }[name] ?? "",
    ],
    ({ ask, cwd }) => {
      plant(`${cwd}/home`, {
        ".agent/agent": TOOL,
        ".agent/a b": TOOL,
        ".agent/other": TOOL,
        "open": { directory: true, mode: 0o777 },
        "open/agent": TOOL,
      });
      const names = [
        "wt-rc",
        "wt-spaced",
        "wt-flags",
        "wt-open",
        "wt-gone",
        "wt-function",
      ];
      for (const call of ["locateAll", "locateAllSync"]) {
        const found = ask([call, names, { loginShell }]);
        assert.deepEqual(found.map(summary), [
          "@/home/.agent/agent login-shell",
          "@/home/by rc/wt-rc login-shell",
          "@/home/.agent/a b login-shell",
        ]);
        assert.match(found[0].env.PATH, /^@\/home\/by /);
      }
    },
  );
}

for (const shell of LOGIN_SHELLS) {
  const known = "~/.cargo/bin/wt-known";
  const lines = ["wt-a ", "wt-b=", "alias wt-c=", "wt-d\t"].map((it) =>
    it + known
  );
  const value = [known, ...lines, "last"].join("\n");
  const alias = {
    tcsh: shell.alias("wt-long", value).replaceAll("\n", "\\\n"),
    nu: shell.alias("wt-long", `echo "${value}"`),
    fish: `function wt-long -d ${singleQuoted(`alias wt-a=${known}`)}; end`,
  }[shell.name] ?? shell.alias("wt-long", value);
  testWith(
    { on: UNIX, needs: [shell.path] },
    `in ${shell.name} the text of an alias names no other alias`,
    () =>
      withShell(
        shell,
        [
          alias,
          shell.alias("wt-real", "~/real"),
          shell.alias("echo", "/usr/bin/false"),
        ],
        ({ ask, cwd }) => {
          plant(cwd, { "home/real": TOOL });
          const names = [
            "-p",
            "*",
            "wt-a",
            "wt-b",
            "wt-c",
            "wt-d",
            "wt-long",
            "wt-real",
          ];
          assert.deepEqual(
            ask(["locateAll", names, { loginShell }]).map(summary),
            ["@/home/real login-shell"],
          );
        },
      ),
  );
}

for (const shell of LOGIN_SHELLS) {
  testWith(
    { on: UNIX, needs: [shell.path] },
    `a ~ in the PATH of ${shell.name} counts just if that shell runs the program`,
    () =>
      withShell(
        shell,
        [shell.set("PATH", "~/tilde:~+/plus:/usr/bin:/bin")],
        ({ ask, cwd, variables }) => {
          const says = { content: "#!/bin/sh\necho ran\n" };
          plant(cwd, { "home/tilde/wt-tilde": says, "plus/wt-plus": TOOL });
          // Its login file takes PATH for a list.
          if (shell.name === "nu") plant(cwd, { [`home/${shell.login}`]: {} });
          const env = { ...variables, PATH: "~/tilde" };
          const runs =
            run([shell.path, ...shell.withoutFiles, "-c", "wt-tilde"], {
              env,
              cwd,
            }).stdout === "ran\n";
          assert.deepEqual(
            ask(["locateAll", ["wt-tilde", "wt-plus"], { loginShell }]).map(
              summary,
            ),
            runs ? ["@/home/tilde/wt-tilde login-shell"] : [],
          );
          if (shell.name === "bash") assert.ok(runs);
        },
      ),
  );
}

test("an alias is a path only if it is one word with nothing to run in it", () => {
  const env = { HOME: "/my home", A: "/a" };
  for (
    const [value, expected] of [
      ["/a/x ", "/a/x"],
      ["~/x", "/my home/x"],
      ["${A}b/'$A y'", "/ab/$A y"],
      ['"$A/\\$x\\y"\\ z', "/a/$x\\y z"],
      ...[
        "",
        "x",
        "./x",
        "'~/x'",
        "~bob/x",
        "/x -v",
        "A=1 /x",
        "/x;y",
        "/x|y",
        "/x*",
        "$B/x",
        "$toString/x",
        "/$(x)",
        '"/`x`"',
        "/${A:-b}",
        "'/x",
      ].map((it) => [it, undefined]),
    ]
  ) assert.equal(aliasPath(value, env), expected, value);
});

testWith(
  { on: UNIX, needs: ["zsh"] },
  "an alias that zsh writes with escapes is not read as plain text",
  () =>
    withShell(
      shellNamed("zsh"),
      ["alias wt-odd=$'HOME/a\\tb'"],
      ({ ask, cwd }) => {
        plant(cwd, { "home/atb": TOOL, "home/a\\tb": TOOL });
        assert.equal(ask(["locate", "wt-odd", { loginShell }]), null);
      },
    ),
);

testWith(
  { on: UNIX, needs: ["bash"] },
  "a name that looks like an option does not list the aliases",
  () =>
    withShell(
      shellNamed("bash"),
      ["alias wt-a=~/.cargo/bin/wt-known"],
      ({ ask }) => assert.equal(ask(["locate", "-p", { loginShell }]), null),
    ),
);

const bash = shellNamed("bash");
const bashTest = (title, lines, body) =>
  testWith(
    { on: UNIX, needs: ["bash", "ps"] },
    title,
    () => withShell(bash, lines, body),
  );

if (FULL) {
  bashTest(
    "the search goes on past a shell that hangs or is missing",
    [HANG],
    async ({ ask, read }) => {
      for (const call of ["locate", "locateSync"]) {
        for (
          const SHELL of [bash.path, "/no/such/bash", "bash", "/usr/bin/false"]
        ) {
          const found = ask([call, ["wt-rc", "wt-known"], {
            loginShell,
            timeout: 3000,
          }], { env: { SHELL } });
          assert.equal(found.source.owner, "cargo");
        }
      }
      await assertGone(read("pids"));
    },
  );
}

bashTest(
  "an abort rejects, and ends the shell",
  [HANG],
  async ({ ask, read }) => {
    assert.equal(
      ask(["locate", "wt-rc", { loginShell, abort: true }]),
      "aborted",
    );
    await assertGone(read("pids"));
  },
);

bashTest("nothing unsafe comes from the shell's PATH", [
  'PATH="$HOME/open:bin:$PWD/bin:$PATH"',
], ({ ask, cwd }) => {
  plant(`${cwd}/home`, {
    "open": { directory: true, mode: 0o777 },
    "open/wt-open": TOOL,
  });
  const found = ask(["locateAll", ["wt-open", "wt-near", "wt-rc"], {
    loginShell,
  }], { env: { PATH: "/usr/bin" } });
  assert.deepEqual(found.map((it) => it.path), ["@/home/by rc/wt-rc"]);
  assert.doesNotMatch(found[0].env.PATH, /open|@\/bin|(?:^|:)bin/);
});

if (RUNTIME === "deno") {
  bashTest(
    "on Deno one shell may be allowed, and a denial is an error",
    [],
    ({ ask }) => {
      for (const call of ["locate", "locateSync"]) {
        const under = (...flags) =>
          ask([call, "wt-rc", { loginShell }], { flags });
        assert.equal(
          under(`--allow-run=${bash.path}`, "--allow-write").source.kind,
          "login-shell",
        );
        assert.match(under("--allow-write"), /Add --allow-run=.*bash$/);
      }
    },
  );
}
