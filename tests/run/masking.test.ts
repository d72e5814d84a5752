// @ts-nocheck: tests have no types
// What is left of a secret argument in a log, once a CI service has masked it.
import assert from "node:assert/strict";
import process from "node:process";
import { test } from "node:test";
import { inspect } from "node:util";
import fc from "fast-check";
import { commandLine } from "../../src/run/log/call_text.ts";
import { tool } from "../../src/run/mod.ts";
import { run, WINDOWS, withFiles, withOwnEnv } from "../support/machine.ts";
import { IMPORT, NOT_ON_CI, START_SCRIPT } from "../support/scripts.ts";

/**
 * Masks as GitHub's runner does: a secret, and each of its lines, by the exact text and in a few encodings.
 * We leave out the encodings that no quoting could produce, such as Base64. See `InitializeSecretMasker` and
 * `ValueEncoders`, in https://github.com/actions/runner/tree/258d6c857db3/src
 */
function masked(log, secret) {
  return [secret, ...secret.split(/[\r\n]+/)].map((it) => it.trim())
    .flatMap((it) => [
      it,
      it.replaceAll('"', '\\"'),
      it.replaceAll("'", "''"),
      JSON.stringify(it).slice(1, -1),
    ])
    .reduce((text, it) => text.replaceAll(it, "***"), log);
}

const ON_CI = { CI: "true" };
const lineIn = (env, words, windows) =>
  withOwnEnv({ ...NOT_ON_CI, ...env }, () => commandLine(words, windows));

const FAILS = WINDOWS ? "fails.cmd" : "fails";
const FILES = {
  [WINDOWS ? "damaged.exe" : "damaged"]: { content: "#!/no/such\n" },
  [FAILS]: {
    content: WINDOWS
      ? "@echo ##[out]\r\n@echo ##[err] >&2\r\n@exit /b 3"
      : "#!/bin/sh\necho '##[out]'; echo '##[err]' >&2; exit 3\n",
  },
};

/** All that a program prints on GitHub Actions. */
function logOf(code, env) {
  return withFiles(
    { ...FILES, "build.mjs": { content: IMPORT + code } },
    (cwd) => {
      const { stdout, stderr } = run([...START_SCRIPT, "build.mjs"], {
        cwd,
        env: { ...process.env, GITHUB_ACTIONS: "true", CI: "", ...env },
      });
      return stdout + stderr;
    },
  );
}

for (
  const SECRET of [
    "Xk7'pQ2z",
    "Xk7##pQ2z!",
    "Xk7%pQ2z",
    'Xk7"pQ2z',
    "Xk7\\' $pQ2z\\",
    "Xk7 aa\npQ2z'b",
  ]
) {
  test(`GitHub masks ${JSON.stringify(SECRET)} in the log line and in the error`, async () => {
    const log = await logOf(
      `await script(() => tool("./fails")("--token=" + process.env.SECRET));`,
      { SECRET },
    );
    assert.match(masked(log, SECRET), /error: Command .*--token=\*\*\*/);
    assert.doesNotMatch(masked(log, SECRET), /Xk7|pQ2z/);
  });
}

for (
  const { env, word, windows = false, logged } of [
    { env: ON_CI, word: "plain-word", logged: "plain-word" },
    { env: ON_CI, word: "", logged: "''" },
    { env: ON_CI, word: "it's", logged: `"it's"` },
    { env: ON_CI, word: "it's $5", logged: "'it's $5'" },
    {
      env: ON_CI,
      word: "a\x1bb\n::error::",
      logged: "'a\\x1bb\\x0a::error::'",
    },
    ...[...'"`\\!'].map((it) => ({
      env: ON_CI,
      word: `'${it}`,
      logged: `''${it}'`,
    })),
    { env: ON_CI, word: "##[error]", logged: "'# #[error]'" },
    { env: ON_CI, word: "##VSO[task]", logged: "'# #VSO[task]'" },
    {
      env: ON_CI,
      word: "##VSO[task]",
      windows: true,
      logged: '"# #VSO[task]"',
    },
    { env: ON_CI, word: "C:\\x", windows: true, logged: "C:\\x" },
    { env: { TF_BUILD: "True" }, word: "5%", windows: true, logged: '"5%"' },
    { env: { CI: "false" }, word: "it's", logged: "'it'\\''s'" },
    { word: "##VSO[task]", logged: "$'\\043\\043VSO[task]'" },
    { word: "##VSO[task]", windows: true, logged: '"# #VSO[task]"' },
    { word: "%X% y", windows: true, logged: '^%"X"^%" y"' },
    { word: "", windows: true, logged: '""' },
  ]
) {
  test(`with ${JSON.stringify(env ?? {})}, ${JSON.stringify(word)} is logged as ${logged}`, async () => {
    assert.equal(
      (await lineIn(env, ["x", word], windows)).whole,
      `x ${logged}`,
    );
  });
}

test("on CI, any printable argument with no CI command in it appears whole", () =>
  withOwnEnv(ON_CI, () => {
    const unit = fc.oneof(
      fc.constantFrom(..."'\"\\%#!$`^&[]: ", "##", "::", "vso", "é", "😀"),
      fc.string({ unit: "grapheme-ascii", maxLength: 3 }),
    );
    fc.assert(
      fc.property(fc.string({ unit }), fc.boolean(), (word, windows) => {
        fc.pre(!/##(?:vso)?\[/i.test(word));
        const { whole, short } = commandLine(["x", word, "y"], windows);
        assert.ok(
          [word, `'${word}'`, `"${word}"`].includes(whole.slice(2, -2)),
        );
        assert.equal(short, whole);
      }),
      { seed: 58, numRuns: 2000 },
    );
  }));

for (
  const [env, windows] of [[{}, false], [{}, true], [ON_CI, false], [
    ON_CI,
    true,
  ]]
) {
  test(`with ${JSON.stringify(env)}, a long ${windows ? "Windows" : "POSIX"} line is cut before a secret or after it`, async () => {
    for (
      const secret of [
        "t0ken",
        "pass phrase",
        `it' s" "s3cret" 5% \\ ok\\`,
        "s3cret\n' key",
      ]
    ) {
      const quoted = (await lineIn(env, [secret], windows)).whole,
        seen = new Set();
      for (let length = 930; length < 1000; length++) {
        const words = [
          "C:\\a b\\curl",
          "x".repeat(length),
          secret,
          "y".repeat(100),
          "z",
        ];
        const { short } = await lineIn(env, words, windows);
        seen.add(short.replace(/^.*?curl. (?:x+ )?/, ""));
      }
      assert.deepEqual([...seen], [`${quoted} …`, "…"]);
    }
  });
}

const LONG = `##[argument]${"x".repeat(2000)}`;

test("a CommandError has its command and its output, but does not show them", () =>
  withFiles(FILES, async (cwd) => {
    const error = await tool("./fails", { cwd }).capture(LONG).catch((it) =>
      it
    );
    assert.match(
      `${error.stdout}${error.stderr}`,
      /^##\[out\]\s+##\[err\]\s+$/,
    );
    assert.ok(error.command.includes("x".repeat(2000)));
    assert.deepEqual(Object.keys(error).sort(), [
      "exitCode",
      "name",
      "signal",
      "timedOut",
    ]);
    assert.doesNotMatch(inspect(error) + JSON.stringify(error), /##\[|x{99}/);
  }));

for (
  const [how, code] of Object.entries({
    "is left uncaught": "await call();",
    "is logged": "await call().catch(console.error);",
    "is another error's cause":
      'await call().catch((cause) => { throw new Error("bug", { cause }); });',
    "has an error of spawn as its cause":
      'await tool("./damaged").capture(process.env.LONG);',
  })
) {
  test(`nor does one that ${how}`, async () => {
    const log = await logOf(
      `const call = () => tool("./fails").capture(process.env.LONG);\n${code}`,
      { LONG },
    );
    assert.match(log, /Command (?:failed|could not start)/);
    assert.doesNotMatch(log, /##\[|x{99}/);
  });
}
