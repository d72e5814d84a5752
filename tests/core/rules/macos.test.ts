// @ts-nocheck: tests have no types
// macOS on the in-memory host. Each fact is from the source that its comment in src/ names.
import assert from "node:assert/strict";
import { test } from "node:test";
import { auditPathSync, explainSync } from "../../../src/diagnose/mod.ts";
import { accountShell } from "../../../src/locate/terminal/account_shell.ts";
import { runSync } from "../../../src/core/port/task.ts";
import { testWith, WINDOWS } from "../../support/machine.ts";
import { elf, machO, universal } from "../../support/programs.ts";
import { lookupTable, memoryHost } from "../../support/table.ts";

const machine = { system: "darwin", cpu: "arm64" };
const bash = { rules: "bash" };

lookupTable("macOS", { machine, cwd: "/cwd" }, [
  [
    "with PATH unset, /usr/bin comes first",
    { files: ["/bin/x", "/usr/bin/x"] },
    "x",
    "/usr/bin/x",
  ],
  [
    "so it does for spawn",
    { rules: "spawn", files: ["/bin/x", "/usr/bin/x"] },
    "x",
    "/usr/bin/x",
  ],
  [
    "Apple's bash has /bin first",
    { ...bash, files: ["/bin/x", "/usr/bin/x"] },
    "x",
    "/bin/x",
  ],
  [
    "and /usr/gnu/bin before that",
    { ...bash, files: ["/usr/gnu/bin/x", "/usr/local/bin/x"] },
    "x",
    "/usr/gnu/bin/x",
  ],
  ["and no sbin", { ...bash, files: ["/usr/sbin/x", "/cwd/x"] }, "x", "/cwd/x"],
  [
    "it expands ~ in POSIX mode too",
    {
      ...bash,
      env: { PATH: "~/bin", HOME: "/me", POSIXLY_CORRECT: "y" },
      files: ["/me/bin/x"],
    },
    "x",
    "/me/bin/x",
  ],
]);

/** Whether the file starts, and the codes of its problems. */
function fate(content, { system = "darwin", runtime, rules } = {}) {
  const binary = { content: system === "darwin" ? machO("arm64") : elf() };
  const host = memoryHost({
    machine: system === "darwin" ? machine : undefined,
    runtime,
    env: { PATH: "/a" },
    files: { "/a/x": { content }, "/a/node": binary, "/usr/bin/env": binary },
  });
  const { starts, problems } = explainSync("x", { host, rules });
  return [starts ? "starts" : "fails", ...problems.map((it) => it.code)].join(
    " ",
  );
}

const lineOf = (length) => `${"#!/a/node ".padEnd(length - 1, "-")}\n`;

for (
  const [reason, content, onMac, onLinux] of [
    [
      "# ends the #! line",
      "#!/a/node#v20\n",
      "starts",
      "fails missing-interpreter",
    ],
    [
      "so env gets no comment",
      "#!/usr/bin/env node # v20\n",
      "starts",
      "fails shebang-arguments",
    ],
    ["nor the CR after it", "#!/usr/bin/env node #\r\n", "starts"],
    ["a line may end at byte 512", lineOf(512), "starts", "starts"],
    ["but not after it", lineOf(513), "fails shebang-too-long", "starts"],
    ["unless a # has ended it", `#!/a/node #${"-".repeat(600)}\n`, "starts"],
    [
      "a line that never ends is refused",
      "#!/a/node",
      "fails shebang-too-long",
      "starts",
    ],
    ["a whole universal binary starts", universal("arm64", "x64"), "starts"],
    [
      "one with another CPU's slice cut does not",
      universal("arm64", "x64").subarray(0, -9),
      "fails truncated-file",
    ],
  ]
) {
  test(`macOS: ${reason}`, () => {
    assert.equal(fate(content), onMac);
    if (onLinux) assert.equal(fate(content, { system: "linux" }), onLinux);
  });
}

test("macOS: under spawn, a script with no #! starts only on Deno", () => {
  for (
    const [setting, expected] of [
      [{ rules: "posix" }, "starts"],
      [{ rules: "bash" }, "starts"],
      [{ rules: "spawn" }, "fails"],
      [{ rules: "spawn", runtime: "bun" }, "fails"],
      [{ rules: "spawn", runtime: "deno" }, "starts"],
      [{ rules: "spawn", system: "linux" }, "starts"],
    ]
  ) assert.equal(fate("echo\n", setting), `${expected} no-shebang`);
});

test("macOS: the entries of a stock PATH are no problem when they are missing", () => {
  const cryptex = "/var/run/com.apple.security.cryptexd/codex.system/bootstrap";
  const path = [
    "/usr/local/bin",
    "/usr/bin",
    `${cryptex}/usr/local/bin`,
    `${cryptex}/usr/bin`,
    `${cryptex}/usr/appleinternal/bin`,
    "/pkg/env/global/bin",
    "/usr/local/go/bin",
  ];
  const warned = (machine) =>
    auditPathSync({
      path,
      host: memoryHost({ machine, files: ["/usr/bin/x"] }),
    })
      .problems.map((it) => it.index);
  assert.deepEqual(warned(machine), [6]);
  assert.deepEqual(warned(undefined), [0, 2, 3, 4, 5, 6]);
});

testWith(
  { on: !WINDOWS },
  "macOS: on Bun, `id -P` gives the shell of a user who is not in /etc/passwd",
  () => {
    const files = {
      "/etc/passwd": { content: "nobody:*:-2:-2::/:/usr/bin/false\n" },
    };
    const shellOn = (machine, spawnSync) =>
      runSync(
        accountShell(memoryHost({ machine, runtime: "bun", files }), {
          spawnSync,
        }),
      );
    const id = ({ file, args }) => {
      assert.deepEqual([file, ...args], ["/usr/bin/id", "-P"]);
      return { stdout: "ann:********:501:20::0:0:Ann:/Users/ann:/bin/zsh\n" };
    };
    assert.equal(shellOn(machine, id), "/bin/zsh");
    assert.equal(shellOn(undefined, id), undefined);
    assert.equal(shellOn(machine, () => assert.fail("ENOENT")), undefined);
  },
);
