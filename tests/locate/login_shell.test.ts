// Real shells with unruly start-up files, asked by a program of its own.
import assert from "node:assert/strict";
import fs from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { singleQuoted } from "../../src/text/shell_word.ts";
import { onTerminal } from "../support/cli.ts";
import {
  LINUX,
  NO_SHIM,
  program,
  ROOT,
  run,
  RUNTIME,
  startWith,
  testWith,
  variants,
  withFiles,
} from "../support/machine.ts";

const TOOL = { content: "#!/bin/sh\n" };
/** Longer than `run` waits, so that waiting for it fails the test. */
const NEVER = 600_000;
const FOR_EVER = "/bin/sleep 600";

const MAIN = `import process from "node:process";
import * as api from "${pathToFileURL(`${ROOT}dist/locate.mjs`)}";
import fs from "node:fs";
const [call, names, { abort, exit, ...options }] = JSON.parse(process.argv[2]);
const stop = new AbortController();
const watch = (abort || exit) && setInterval(() => {
  if (fs.existsSync("pids")) exit ? process.exit() : stop.abort("aborted");
}, 50);
const found = await Promise.resolve().then(() => api[call](names, { loginShell: true, signal: stop.signal, ...options })).catch(String);
clearInterval(watch);
console.log(JSON.stringify(found ?? null));`;

/** Each shell's interactive and login files, and how it adds to PATH. */
const posix = (directory) => `PATH="${directory}:$PATH"`;
const SHELLS = {
  bash: {
    rc: ".bashrc",
    login: ".bash_profile",
    first: '. "$HOME/.bashrc"',
    guard: "case $- in *i*) ;; *) return ;; esac",
    add: posix,
  },
  dash: {
    rc: ".dashrc",
    login: ".profile",
    first: 'export ENV="$HOME/.dashrc"',
    add: posix,
  },
  zsh: { rc: ".zshrc", login: ".zprofile", add: posix },
  fish: {
    rc: ".config/fish/config.fish",
    login: ".config/fish/conf.d/login.fish",
    first: "status is-login; or exit",
    guard: "status is-interactive; or exit",
    add: (directory) => `set -gx PATH "${directory}" $PATH`,
    pid: "$fish_pid",
  },
  tcsh: {
    rc: ".tcshrc",
    login: ".login",
    guard: "if (! $?prompt) exit",
    add: (directory) => `setenv PATH "${directory}:$PATH"`,
  },
};

function withShell(shell, lines, body) {
  const { rc, login, first = "", guard = "", add } = SHELLS[shell];
  return withFiles({
    [`home/${login}`]: { content: `${first}\n${add("$HOME/by login")}\n` },
    [`home/${rc}`]: {
      content: `${guard}\n${add("$HOME/by rc")}\necho >>"$HOME/starts"\n${
        lines.join("\n")
      }\n`,
    },
    "home/by login/wt-login": TOOL,
    "home/by rc/wt-rc": TOOL,
    "home/.cargo/bin/wt-known": TOOL,
    "bin/wt-near": TOOL,
    "tmp": { directory: true },
    "main.mjs": { content: MAIN },
  }, async (cwd) => {
    const ask = (
      call,
      names,
      options = {},
      { env, wrap = (it) => it, flags } = {},
    ) => {
      const start = startWith(
        "--allow-env",
        "--allow-read",
        ...flags ?? ["--allow-run", `--allow-write=${cwd}/tmp`],
      );
      const { stdout, stderr, status } = run(
        wrap([
          ...start,
          "main.mjs",
          JSON.stringify([call, names, { timeout: NEVER, ...options }]),
        ]),
        {
          cwd,
          env: {
            HOME: `${cwd}/home`,
            PATH: `${cwd}/bin:/usr/bin:/bin`,
            SHELL: program(shell),
            TMPDIR: `${cwd}/tmp`,
            ...NO_SHIM,
            ...env,
          },
        },
      );
      assert.deepEqual([status, stderr], [0, ""], stdout);
      assert.deepEqual(
        fs.readdirSync(`${cwd}/tmp`).filter((it) => it.startsWith("which-ts")),
        [],
      );
      return stdout && JSON.parse(stdout.replaceAll(cwd, "@"));
    };
    const read = (file) =>
      fs.existsSync(`${cwd}/${file}`)
        ? fs.readFileSync(`${cwd}/${file}`, "utf8")
        : "";
    try {
      await body(ask, read, cwd);
    } finally {
      if (read("home/daemons")) {
        run(["kill", ...read("home/daemons").match(/\d+/g)]);
      }
    }
  });
}

function isRunning(pid) {
  const state = run(["ps", "-o", "stat=", "-p", pid]).stdout.trim();
  return state !== "" && !state.startsWith("Z");
}

async function assertGone(text) {
  const pids = text.match(/\d+/g);
  for (let tries = 0; tries < 100 && pids.some(isRunning); tries++) {
    await sleep(50);
  }
  assert.deepEqual(pids.filter(isRunning), []);
}

/** Records its own pid and the shell's, and hangs. */
const HANG = `/bin/sh -c 'echo $$ $PPID >>"$HOME/../pids"; exec ${FOR_EVER}'`;

for (const [shell, { add }] of variants(Object.entries(SHELLS))) {
  const needs = { on: LINUX, needs: [shell, "ps", "script"] };

  testWith(
    needs,
    `${shell} gives its PATH through banners, prompts and daemons, and is asked once`,
    () =>
      withShell(shell, [
        "echo PATH=/decoy; /usr/bin/head -c 3000000 /dev/zero; /bin/ls /no/such",
        "/bin/cat",
        `/bin/sh -c '${FOR_EVER} & echo $! >>"$HOME/daemons"'`,
        "alias printf=false",
      ], (ask, read) => {
        assert.equal(ask("locate", "wt-near").source.kind, "path");
        assert.equal(ask("locate", "wt-rc", { loginShell: false }), null);
        assert.equal(read("home/starts"), "");
        for (const call of ["locateAll", "locateAllSync"]) {
          const found = ask(call, [
            "$(touch x)",
            "wt-rc",
            "wt-login",
            "wt-known",
          ]);
          assert.deepEqual(
            found.map(({ path, source }) => `${path} ${source.kind}`),
            [
              "@/home/by rc/wt-rc login-shell",
              "@/home/by login/wt-login login-shell",
              "@/home/.cargo/bin/wt-known known-place",
            ],
          );
          assert.match(
            found[0].env.PATH,
            /^@\/home\/by \w+:@\/home\/by \w+:.*@\/bin/,
          );
        }
        assert.equal(read("home/starts"), "\n\n");
        assert.ok(read("home/daemons").match(/\d+/g).every(isRunning));
      }),
  );

  testWith(
    needs,
    `a ${shell} that hangs is ended, and the search goes on`,
    () =>
      withShell(shell, [HANG], async (ask, read) => {
        for (const call of ["locate", "locateSync"]) {
          assert.equal(
            ask(call, ["wt-rc", "wt-known"], { timeout: 1000 }).source.owner,
            "cargo",
          );
        }
        await assertGone(read("pids"));
      }),
  );

  testWith(
    needs,
    `a ${shell} that ends early is not waited for`,
    () =>
      withShell(shell, ["exec /bin/false"], (ask) => {
        for (const call of ["locate", "locateSync"]) {
          assert.equal(ask(call, ["wt-rc", "wt-known"]).source.owner, "cargo");
        }
      }),
  );

  testWith(
    needs,
    `${shell} cannot reach the caller's terminal`,
    () =>
      withShell(shell, [
        `/bin/sh -c '(echo taken >/dev/tty && read line </dev/tty) 2>>"$HOME/refusals"'`,
      ], (ask, read) => {
        for (const call of ["locate", "locateSync"]) {
          assert.equal(
            ask(call, "wt-rc", {}, { wrap: onTerminal }).source.kind,
            "login-shell",
          );
        }
        assert.equal(read("home/refusals").match(/\/dev\/tty/g).length, 2);
      }),
  );

  testWith(
    needs,
    `nothing unsafe comes from ${shell}'s PATH`,
    () =>
      withShell(
        shell,
        ["$HOME/open", "bin", "$PWD/bin"].map(add),
        (ask, _, cwd) => {
          fs.mkdirSync(`${cwd}/home/open`);
          fs.chmodSync(`${cwd}/home/open`, 0o777);
          fs.copyFileSync(`${cwd}/bin/wt-near`, `${cwd}/home/open/wt-open`);
          const found = ask("locateAll", ["wt-open", "wt-near", "wt-rc"], {}, {
            env: { PATH: "/usr/bin" },
          });
          assert.deepEqual(found.map((it) => it.path), ["@/home/by rc/wt-rc"]);
          assert.doesNotMatch(found[0].env.PATH, /open|@\/bin|(?:^|:)bin/);
        },
      ),
  );
}

const bash = { on: LINUX, needs: ["bash", "ps"] };

testWith(bash, "an abort, or the caller's exit, ends the shell", async () => {
  for (
    const [options, expected] of [[{ abort: true }, "aborted"], [
      { exit: true },
      "",
    ]]
  ) {
    await withShell("bash", [
      HANG.replace(
        '>>"$HOME/../pids"',
        '>"$HOME/p"; mv "$HOME/p" "$HOME/../pids"',
      ),
    ], async (ask, read) => {
      assert.equal(ask("locate", "wt-rc", options), expected);
      await assertGone(read("pids"));
    });
  }
});

testWith(
  bash,
  "a shell that is missing or unknown is not run, and no logout file is",
  () =>
    withShell("bash", [], (ask, read, cwd) => {
      fs.writeFileSync(`${cwd}/home/.bash_logout`, 'echo >"$HOME/ran"');
      fs.writeFileSync(`${cwd}/bin/nu`, '#!/bin/sh\necho >"$HOME/ran"', {
        mode: 0o755,
      });
      for (const SHELL of ["/no/such/bash", "bash", `${cwd}/bin/nu`]) {
        for (const call of ["locate", "locateSync"]) {
          assert.equal(
            ask(call, ["wt-rc", "wt-known"], {}, { env: { SHELL } }).source
              .owner,
            "cargo",
          );
        }
      }
      assert.ok(ask("locate", "wt-rc"));
      assert.equal(read("home/ran"), "");
    }),
);

testWith(
  bash,
  "a start-up file that calls us does not start the shell again",
  () =>
    withShell("bash", [
      `${
        startWith("-A").map(singleQuoted).join(" ")
      } ../main.mjs '["locate", "absent", {}]' >inner`,
    ], (ask, read) => {
      assert.ok(ask("locate", "wt-rc", { timeout: 20_000 }));
      assert.deepEqual([read("home/inner"), read("home/starts")], [
        "null\n",
        "\n",
      ]);
    }),
);

testWith(
  { on: LINUX, needs: ["zsh", "root", "mount namespaces"] },
  "without SHELL, or with cron's, the account's shell is asked",
  () =>
    withShell("zsh", [], (ask, _, cwd) => {
      fs.writeFileSync(
        `${cwd}/passwd`,
        `root:x:0:0::${cwd}/home:${program("zsh")}\n`,
      );
      const wrap = (
        words,
      ) => [
        "unshare",
        "-m",
        "sh",
        "-c",
        'mount --bind passwd /etc/passwd && exec "$@"',
        "sh",
        ...words,
      ];
      const flags = ["--allow-run", "--allow-write", "--allow-sys"];
      for (const env of [{ SHELL: "", HOME: "" }, { SHELL: "/bin/sh" }]) {
        assert.equal(
          ask("locate", "wt-rc", {}, { env, wrap, flags }).source.kind,
          "login-shell",
        );
      }
    }),
);

testWith(
  { ...bash, on: LINUX && RUNTIME === "deno" },
  "on Deno one shell may be allowed, and a denial is an error",
  () =>
    withShell("bash", [], (ask) => {
      for (const call of ["locate", "locateSync"]) {
        const under = (...flags) => ask(call, "wt-rc", {}, { flags });
        assert.equal(
          under(`--allow-run=${program("bash")}`, "--allow-write").source.kind,
          "login-shell",
        );
        assert.match(under("--allow-write"), /Add --allow-run=.*bash$/);
        assert.match(under("--allow-run"), /--allow-write/);
      }
    }),
);
