// @ts-nocheck: tests have no types
// The value of a variable reaches no message, cause, log line or JSON, whatever fails in whichever entry.
import assert from "node:assert/strict";
import path from "node:path";
import process from "node:process";
import { test } from "node:test";
import { inspect } from "node:util";
import * as main from "../../mod.ts";
import { isexe } from "../../src/compat/isexe.ts";
import compatWhich from "../../src/compat/which.ts";
import * as diagnose from "../../src/diagnose/mod.ts";
import { createMemoryHost } from "../../src/hosts/testing.ts";
import * as locate from "../../src/locate/mod.ts";
import { ciProvider, tool } from "../../src/run/mod.ts";
import { cliIn } from "../support/cli.ts";
import {
  LINUX,
  plant,
  run,
  testWith,
  WINDOWS,
  withFiles,
  withOwnEnv,
} from "../support/machine.ts";
import { IMPORT, START_SCRIPT } from "../support/scripts.ts";

const MARK = "m4rked-s3cret";
const posix = { on: !WINDOWS };

/** Bad values too, since those are the ones that an error would quote. */
const ENVIRONMENTS = [
  undefined,
  { TOKEN: MARK },
  { TOKEN: `${MARK}\0` },
  { TOKEN: MARK, "A\0": MARK },
  { TOKEN: MARK + String.fromCodePoint(0xd800, 0x10ffff) },
  { TOKEN: MARK.repeat(20_000) },
  { TOKEN: [MARK] },
  `TOKEN=${MARK}`,
  [`TOKEN=${MARK}`],
];

const FILES = {
  "bin/closed": { mode: 0o644 },
  "bin/dangling": { link: "gone" },
  "bin/broken": { content: "#!/no/such\n" },
  "bin/split": { content: "#!/usr/bin/env -S COPY=${TOKEN} wt-absent\n" },
  "bin/fails": { content: "#!/bin/sh\nexit 3\n" },
  "bin/killed": { content: "#!/bin/sh\nkill -9 $$\n" },
  "bin/hangs": { content: "#!/bin/sh\nexec /bin/sleep 600\n" },
  // A shell that prints its variables, and writes half a report.
  "bin/talks": {
    content:
      '#!/bin/sh\nexport; export >&2; /usr/bin/env >>"$WHICH_TS_REPORT_FILE"\n',
  },
};
const NAMES = WINDOWS
  ? ["wt-absent"]
  : ["wt-absent", "closed", "dangling", "broken", "split"];

function assertHidden(value, about) {
  const depth = Infinity, maxStringLength = Infinity;
  const text = inspect(value, { depth, maxStringLength, showHidden: true });
  assert.ok(!text.includes(MARK), `${about}: ${text.slice(0, 2000)}`);
}

/** Gives what a call returns or throws, once that has shown no secret. */
async function checked(call) {
  const outcome = await (async () => await call())().catch((error) => error);
  assertHidden(outcome, call);
  return outcome;
}

/** Calls `body` for each environment, while the process's own has the secret too. */
function withSecrets(body) {
  return withFiles(WINDOWS ? {} : FILES, (HOME) => {
    const bin = path.join(HOME, "bin");
    return withOwnEnv({ TOKEN: MARK, HOME }, async () => {
      for (const env of ENVIRONMENTS) await body(env, bin);
    });
  });
}

test("in the lookups and the diagnosis", () =>
  withSecrets(async (env, path) => {
    const options = { env, path };
    for (const name of NAMES) {
      const functions = [
        main.which,
        main.whichOrThrow,
        main.whichOrThrowSync,
        main.isExecutable,
      ];
      // On Windows each of these runs reg.exe, which is slow.
      if (!WINDOWS || env?.TOKEN === MARK) {
        functions.push(
          diagnose.explain,
          diagnose.explainSync,
          locate.locateAll,
        );
      }
      for (const call of functions) await checked(() => call(name, options));
      await checked(() => compatWhich(name, { path }));
      await checked(() => isexe(name));
    }
    await checked(() => diagnose.auditPath(options));
    await checked(() => main.listCommands(options));
    await checked(() => main.createResolver(options).which("wt-absent"));
    await checked(() => createMemoryHost({ env }).cwd());
    await checked(() => ciProvider(env));
    assert.ok(
      await checked(() => main.whichOrThrow("wt-absent", options)) instanceof
        Error,
    );
  }));

test("in tool", () =>
  withSecrets(async (env, path) => {
    const logged = [], log = (line) => logged.push(line);
    const failures = [
      ...NAMES.map((name) => [name]),
      [process.execPath, { cwd: "/no/such" }],
      [process.execPath, { signal: AbortSignal.abort() }],
      ...WINDOWS ? [] : [["fails"], ["killed"], ["hangs", { timeout: 20 }]],
    ];
    for (const [name, more] of failures) {
      const whole = env?.constructor === Object ? { PATH: path, ...env } : env;
      for (const variables of [{ extraEnv: env }, { env: whole }]) {
        const options = { ...variables, path, log, ...more };
        const error = await checked(() => tool(name, options).capture());
        const isSound = env === undefined || typeof env.TOKEN === "string";
        assert.match(
          error.name,
          isSound ? /^(?:Which|Command|Abort)Error$/ : /^TypeError$/,
        );
      }
    }
    assertHidden(logged, "the log");
  }));

testWith(
  posix,
  "in terminalEnv and loginShell",
  () =>
    withSecrets(async (env, bin) => {
      for (
        const name of ["absent", "closed", "broken", "killed", "hangs", "talks"]
      ) {
        const shell = `${bin}/${name}`,
          timeout = name === "hangs" ? 50 : 60_000;
        for (const call of [locate.terminalEnv, locate.terminalEnvSync]) {
          const error = await checked(() => call({ env, shell, timeout }));
          assert.ok(error instanceof Error, `${name}: ${inspect(error)}`);
        }
        const options = {
          env: env?.TOKEN ? { ...env, SHELL: shell } : env,
          timeout,
        };
        await withOwnEnv({ SHELL: shell }, () =>
          checked(() =>
            locate.locate("wt-absent", { ...options, loginShell: true })
          ));
      }
    }),
);

testWith(
  { on: WINDOWS },
  "in terminalEnv on Windows",
  () =>
    withSecrets(async (env) => {
      const error = await checked(() =>
        locate.terminalEnv({ env, timeout: 1 })
      );
      assert.ok(error instanceof Error);
    }),
);

testWith(posix, "in what a script prints", () =>
  withFiles(FILES, (cwd) => {
    for (
      const body of [
        'await tool("bin/fails")()',
        'await tool("bin/split")()',
        'await tool("bin/fails", { extraEnv: { KEY: process.env.TOKEN + "\\0" } })()',
        // The runtime prints this one, with its cause.
        'await tool("bin/broken")().catch((cause) => { throw new Error("bug", { cause }); })',
      ]
    ) {
      const content = `${IMPORT}await script(async () => { ${body} });`;
      plant(cwd, { "build.mjs": { content } });
      const env = { TOKEN: MARK, HOME: cwd };
      const { status, stdout, stderr } = run([...START_SCRIPT, "build.mjs"], {
        cwd,
        env,
      });
      assert.match(`${status} ${stderr}`, /^[1-9][^]*Command /);
      assertHidden(stdout + stderr, body);
    }
  }));

testWith(
  { on: LINUX },
  "on the command line, also for a value that is not UTF-8",
  () =>
    withFiles(FILES, (folder) => {
      const cli = cliIn(folder, { PATH: "@/bin", SHELL: "@/bin/talks" });
      const command = (
        words,
      ) => [
        "/bin/sh",
        "-c",
        `TOKEN=${MARK}$(printf '\\351') exec "$@"`,
        "sh",
        ...words,
      ];
      for (
        const mode of [
          [],
          ["--explain"],
          ["--explain", "--terminal"],
          ["--locate", "--login-shell"],
        ]
      ) {
        for (const form of ["--verbose", "--json"]) {
          for (const how of [{ command }, { env: { TOKEN: MARK } }]) {
            const { status, ...printed } = cli([...mode, form, ...NAMES], how);
            assert.ok(status > 0 && printed.stdout + printed.stderr);
            assertHidden(printed, mode);
          }
        }
      }
      assertHidden(cli(["--doctor", "--json"], { command }), "--doctor");
    }),
);
