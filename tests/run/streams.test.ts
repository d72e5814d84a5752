// @ts-nocheck: tests have no types
// What a call with no option reads, returns and logs.
import assert from "node:assert/strict";
import { test } from "node:test";
import { tool } from "../../src/run/mod.ts";
import { onTerminal } from "../support/cli.ts";
import { run, testWith, UNIX, withFiles } from "../support/machine.ts";
import { IMPORT, REQUIRE, START_SCRIPT } from "../support/scripts.ts";
import { watchScript } from "../support/watched_script.ts";

/** Copies its stdin to its stdout. */
const CAT = `import process from "node:process";
for await (const chunk of process.stdin) process.stdout.write(chunk);`;

/** Runs a program in which `runtime(...CAT)` calls that script. */
function runProgram(body, options) {
  const [runtime, ...flags] = START_SCRIPT;
  const content = `${IMPORT} import process from "node:process";
    const runtime = tool(${JSON.stringify(runtime)}), CAT = ${
    JSON.stringify([...flags, "cat.mjs"])
  };
    ${body}`;
  return withFiles(
    { "main.mjs": { content }, "cat.mjs": { content: CAT } },
    (cwd) => run([...START_SCRIPT, "main.mjs"], { cwd, ...options }),
  );
}

test("text removes only the line ends at the end", () =>
  withFiles({ "cat.mjs": { content: CAT } }, async (cwd) => {
    const [runtime, ...flags] = START_SCRIPT;
    for (
      const [input, text] of [
        [" M a.txt\n?? b.txt\n", " M a.txt\n?? b.txt"],
        ["\n\ta \t\r\n\r\n", "\n\ta \t"],
        ["\n", ""],
        ["a", "a"],
      ]
    ) {
      assert.equal(
        await tool(runtime, { cwd, input }).text(...flags, "cat.mjs"),
        text,
      );
    }
  }));

const PRINT_REST =
  `for await (const chunk of process.stdin) console.log("ours: " + chunk);`;

for (
  const [reason, call, expected] of [
    [
      "text leaves our piped stdin to us",
      `console.log(await runtime.text(...CAT)); ${PRINT_REST}`,
      "\nours: request\n",
    ],
    [
      "so does capture",
      `console.log((await runtime.capture(...CAT)).stdout); ${PRINT_REST}`,
      "\nours: request\n",
    ],
    ["a streamed call shares it", "await runtime(...CAT)", "request"],
  ]
) {
  test(reason, async () => {
    const { stdout, stderr } = await runProgram(call, {
      input: "request",
    });
    assert.equal(stdout, expected, stderr);
  });
}

testWith(
  { on: UNIX, needs: ["ps", "pkill", "perl", "python3"] },
  "text still shares a terminal",
  async () => {
    const { words } = await watchScript(
      `say(await tool("sh").text("-c", "stty -echo; echo asks >&2; read word; echo got-$word"));`,
      async ({ printed, type }) => {
        await printed("asks");
        type("yes\n");
      },
      { wrap: onTerminal },
    );
    assert.deepEqual(words, ["asks", "got-yes"]);
  },
);

const CALL = 'runtime.text(...CAT, "s3cret")';

for (
  const [where, body, isLogged] of [
    ["outside a script", `await ${CALL}`, false],
    [
      "that streams, outside a script",
      'await runtime(...CAT, "s3cret")',
      false,
    ],
    ["after a script", `await script(() => {}); await ${CALL}`, false],
    [
      "beside a script",
      `const done = Promise.resolve().then(() => ${CALL}); await script(() => done)`,
      false,
    ],
    ["in a script", `await script(() => ${CALL})`, true],
    [
      "in the script of another copy",
      `${REQUIRE} await required.script(() => ${CALL})`,
      true,
    ],
    [
      "with log: true",
      `await ${CALL.replace(".", ".with({ log: true }).")}`,
      true,
    ],
    [
      "in a script with log: false",
      `await script(() => ${CALL.replace(".", ".with({ log: false }).")})`,
      false,
    ],
  ]
) {
  test(`a call ${where} is ${isLogged ? "logged" : "silent"}`, async () => {
    const { status, stderr } = await runProgram(body);
    assert.match(stderr, isLogged ? /^\$ .* s3cret\n$/ : /^$/);
    assert.equal(status, 0);
  });
}
