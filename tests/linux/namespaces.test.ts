// @ts-nocheck: tests have no types
// `terminalEnv` on machines that we make with Linux's namespaces: with no `env`, another account, or as pid 1.
import assert from "node:assert/strict";
import fs from "node:fs";
import { LINUX, plant, testWith, variants } from "../support/machine.ts";
import { afterMounting, withMount, withShell } from "../support/shell_home.ts";
import { LOGIN_SHELLS, shellNamed } from "../support/shells.ts";

const CALLS = ["terminalEnv", "terminalEnvSync"];
const WITH_ACCOUNT = ["--allow-run", "--allow-write", "--allow-sys"];
const bash = shellNamed("bash");

function shellTest(title, shell, lines, body, needs = []) {
  testWith(
    { on: LINUX, needs: [shell.path, "root", "mount namespaces", ...needs] },
    title,
    () => withShell(shell, lines, body),
  );
}

/** Gives the wrapper of a command that finds no /usr/bin/env. */
function hideEnv(cwd) {
  // Hide it behind a link to nowhere, and perl too, which would answer in its place.
  plant(cwd, {
    "hidden/env": { link: "gone" },
    "hidden/perl": { link: "gone" },
  });
  return afterMounting(
    "mount -t overlay -o lowerdir=hidden:/usr/bin none /usr/bin",
  );
}

function namesMissingEnv({ ask, cwd }, options = {}) {
  const wrap = hideEnv(cwd);
  for (const call of CALLS) {
    assert.match(
      ask([call, options], { wrap }).message,
      /: \/usr\/bin\/env is missing\.$/,
    );
  }
}

for (const shell of variants(LOGIN_SHELLS)) {
  const ODD = "a=b\n\x1b[31mB=é \\n 'x' \"$y\"";
  shellTest(
    `${shell.name} answers where env has no -0, as on macOS 11`,
    shell,
    [shell.set("ODD", ODD)],
    ({ ask }) => {
      const env = ask(["terminalEnv", {}], {
        wrap: withMount("/bin/false", "/usr/bin/env"),
      });
      assert.deepEqual([
        env.ODD,
        Object.keys(env).filter((it) => /^WHICH_TS/.test(it)),
      ], [ODD, []]);
    },
    ["perl"],
  );

  shellTest(
    `${shell.name}: a missing /usr/bin/env is named`,
    shell,
    [],
    (it) => namesMissingEnv(it),
  );
}

shellTest(
  "an unknown shell names a missing /usr/bin/env too",
  bash,
  [],
  (it) => namesMissingEnv(it, { shell: "yash" }),
  ["yash"],
);

shellTest(
  "without SHELL, or with cron's, the account's shell is asked, if it may log in",
  bash,
  [],
  ({ ask, cwd }) => {
    const wrap = withMount("passwd", "/etc/passwd");
    for (
      const [account, env, expected] of [
        [bash.path, { SHELL: "", HOME: "" }, bash.path],
        [bash.path, { SHELL: "/bin/sh" }, bash.path],
        ["/usr/sbin/nologin", { SHELL: "/bin/sh" }, "/bin/sh"],
      ]
    ) {
      fs.writeFileSync(`${cwd}/passwd`, `root:x:0:0::${cwd}/home:${account}\n`);
      const { SHELL, HOME, PATH } = ask(["terminalEnv", {}], {
        env,
        wrap,
        flags: WITH_ACCOUNT,
      });
      assert.deepEqual([SHELL, HOME, PATH.includes("by rc")], [
        expected,
        "@/home",
        expected === bash.path,
      ]);
    }
  },
);

shellTest(
  "an account's shell that refuses logins is named",
  bash,
  [],
  ({ ask, cwd }) => {
    plant(cwd, { "passwd": { content: "root:x:0:0::/:/usr/sbin/nologin\n" } });
    for (const call of CALLS) {
      const { message } = ask([call, {}], {
        env: { SHELL: undefined },
        wrap: withMount("passwd", "/etc/passwd"),
        flags: WITH_ACCOUNT,
      });
      assert.match(
        message,
        /^The shell \S+nologin cannot start: it only refuses/,
      );
    }
  },
);

for (const shell of LOGIN_SHELLS) {
  shellTest(
    `${shell.name} leaves no zombie to a caller that is pid 1`,
    shell,
    [],
    ({ ask }) => {
      const wrap = (words) => ["unshare", "-pf", "--mount-proc", ...words];
      for (const call of CALLS) {
        assert.deepEqual(
          ask([call, { children: true }], { wrap, flags: ["-A"] }),
          { pid: 1, others: [] },
        );
      }
    },
  );
}

shellTest(
  "a start-up file that protects its socket directories leaves /dev/null as it is, even as root",
  bash,
  ['chmod 700 "${SCREENDIR:-$HOME/.screen}" "$TMUX_TMPDIR" "$ZELLIJ_SOCKET_DIR"'],
  ({ ask, cwd }) => {
    plant(cwd, { "null": { mode: 0o666 } });
    const wrap = withMount("null", "/dev/null");
    assert.match(ask(["terminalEnv", {}], { wrap }).PATH, /by rc/);
    assert.equal(fs.statSync(`${cwd}/null`).mode & 0o777, 0o666);
  },
);

shellTest(
  "a full temporary directory is named as a cause",
  bash,
  [],
  ({ ask }) => {
    const wrap = afterMounting(
      "mount -t tmpfs -o size=4k none tmp && head -c 4096 /dev/zero >tmp/full",
    );
    for (const call of CALLS) {
      const { reason, message } = ask([call, {}], { wrap });
      assert.equal(reason, "ended-early");
      assert.match(message, /the temporary directory may be full/);
    }
  },
);
