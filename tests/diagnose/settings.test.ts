// @ts-nocheck: tests have no types
// Faults of PATH and its like that explain and the audit both name.
import assert from "node:assert/strict";
import { test } from "node:test";
import { auditPathSync, explainSync } from "../../src/diagnose/mod.ts";
import { findTool } from "../../src/run/find_tool.ts";
import { POSIX, table, WINDOWS } from "../support/explain_table.ts";
import { memoryHost } from "../support/table.ts";

const SYSTEM32 = "C:\\Windows\\System32", CMD = `${SYSTEM32}\\cmd.exe`;
const HEALTHY = {
  ...WINDOWS,
  env: {
    Path: `C:\\path;${SYSTEM32.toLowerCase()}\\`,
    ComSpec: CMD,
    PATHEXT: ".COM;.EXE;.CMD",
  },
  files: [
    CMD,
    "C:\\path\\npm.cmd",
    "C:\\path\\node.exe",
    "C:\\path\\sub\\y.exe",
  ],
};

/** A healthy PATH of this many characters. Its last entry names `C:\path\sub`, by a long way. */
const pathOf = (length) =>
  `${HEALTHY.env.Path};C:\\path\\sub`.padEnd(length, "\\");
const LONG = { env: { Path: pathOf(8192) } };

function audit(base, env, options) {
  const host = memoryHost({ ...base, env: { ...base.env, ...env } });
  return auditPathSync({ host, ...options }).problems;
}

for (
  const [env, code, options] of [
    [{}],
    [{ ComSpec: undefined, PATHEXT: undefined }],
    [{ ComSpec: "cmd.exe" }],
    [{ ComSpec: `${SYSTEM32}\\cmd` }],
    [{}, undefined, { path: "C:\\path" }],
    [{ ComSpec: `${CMD};` }, "broken-comspec"],
    [{ ComSpec: "cmd.exe;" }, "broken-comspec"],
    [{ ComSpec: `"${CMD}"` }, "broken-comspec"],
    [{ ComSpec: `${CMD};C:\\path` }, "broken-comspec"],
    [{ ComSpec: SYSTEM32 }, "broken-comspec"],
    [{ ComSpec: "%SystemRoot%\\system32\\cmd.exe" }, "broken-comspec"],
    [{ PATHEXT: ".CMD;.JS" }, "incomplete-pathext"],
    [{ Path: "C:\\path" }, "missing-system32"],
  ]
) {
  test(`the audit of ${JSON.stringify([env, options])} warns of ${code ?? "nothing"}`, () =>
    assert.deepEqual(
      audit(HEALTHY, env, options).map((it) => `${it.severity} ${it.code}`),
      code ? [`warning ${code}`] : [],
    ));
}

test("the audit warns of a PATH that is too long for cmd.exe", () => {
  assert.deepEqual(audit(HEALTHY, { Path: pathOf(8191) }), []);
  assert.deepEqual(
    audit(HEALTHY, LONG.env).map((it) => `${it.severity} ${it.code}`),
    ["warning path-too-long"],
  );
  const env = { PATH: "/t".padEnd(9000, "/") };
  assert.deepEqual(audit({ files: ["/t/x"] }, env), []);
});

const longWith = (options) => ({ ...LONG, options });

table("a PATH of over 8,191 characters", HEALTHY, [
  ["hides all from cmd.exe", LONG, "node", "path-too-long", /^PATH has 8192 /],
  ["but not from spawn", longWith({ rules: "spawn" }), "node", ""],
  ["nor from PowerShell", longWith({ rules: "powershell" }), "node", ""],
  ["nor a path", LONG, "C:\\path\\node.exe", ""],
  [
    "nor the current directory",
    { ...longWith({ rules: "cmd" }), cwd: "C:\\path" },
    "node",
    "",
  ],
  ["nor another list", longWith({ path: "C:\\path" }), "node", ""],
  [
    "stops a batch file from any shell",
    longWith({ rules: "powershell" }),
    "npm",
    "not-for-spawn path-too-long",
  ],
  ["is told on a miss", LONG, "gone", "not-installed path-too-long"],
]);

const BROKEN = { env: { ComSpec: `${CMD};` } };

table("Windows' variables", HEALTHY, [
  [
    "the name in spawn's error is ComSpec",
    BROKEN,
    `${CMD};`,
    "broken-comspec",
    /\| set ComSpec to C:\\Windows\\System32\\cmd\.exe /,
  ],
  ["cmd is found, but not through ComSpec", BROKEN, "cmd", "broken-comspec"],
  ["a batch file needs it", BROKEN, "npm", "not-for-spawn broken-comspec"],
  ["a binary does not", BROKEN, "node", ""],
  [
    "PATHEXT lacks .EXE",
    { env: { PATHEXT: ".CMD" } },
    "node",
    "wrong-extension incomplete-pathext",
  ],
  [
    "PATH lacks System32",
    { env: { Path: "C:\\path" } },
    "cmd",
    "off-path missing-system32",
  ],
  [
    "which is no cause of another miss",
    { env: { Path: "C:\\path" } },
    "x",
    "not-installed",
  ],
]);

table("a carriage return", POSIX, [
  [
    "hides the program",
    { env: { PATH: "/path:/t\r" }, files: ["/t/x"] },
    "x",
    "missing-entry",
    /Windows line ends; it hides \/t\/x \| .*LF/,
  ],
  [
    "is an entry of its own",
    { env: { PATH: "/path:\r" } },
    "x",
    "not-installed missing-entry",
  ],
]);

test("the audit names the line ends too, even if PATH has the directory", () => {
  const [{ message, fix }, ...others] = audit({ files: ["/t/x"] }, {
    PATH: "/t:/t\r",
  });
  assert.match(`${message} | ${fix}`, /Windows line ends \| .*LF/);
  assert.deepEqual(others, []);
});

test("all findings of an entry have one fix", () => {
  const files = {
    "/me/bin": { directory: true },
    "/work/app": { directory: true, mode: 0o777 },
    "/me/link": { link: "bin" },
  };
  const found = audit({ ...POSIX, files }, {
    PATH: "/me/bin:~/bin:~/gone:.:~/link",
  }, { rules: "bash" });
  assert.deepEqual(
    found.map((it) => `${it.index} ${it.code} ${it.fix.split(" ")[0]}`),
    [
      "1 unexpanded-entry remove",
      "1 duplicate-entry remove",
      "2 unexpanded-entry remove",
      "2 missing-entry remove",
      "3 relative-entry make",
      "3 world-writable-entry make",
      "4 unexpanded-entry write",
      "4 aliased-entry write",
    ],
  );
});

const ASAR = "/app/app.asar";

/** Electron 25's `fs`, by its asar-fs-wrapper: all in an archive is on device 1, with mode 644. */
function inElectron(env) {
  const host = memoryHost({ ...POSIX, env, files: [`${ASAR}/bin/x`] });
  function inspectSync(path) {
    const facts = host.inspectSync(path);
    return facts && path.startsWith(ASAR)
      ? { ...facts, dev: 1, mode: 0o644, executable: false }
      : facts;
  }
  return { ...host, inspectSync };
}

test("inside Electron, the archive is the cause of what is in it, and only of that", () => {
  const host = inElectron({ PATH: "/path" }),
    onPath = inElectron({ PATH: `${ASAR}/bin` });
  const codes = ({ problems }) => problems.map((it) => it.code).join();
  assert.throws(
    () => findTool(`${ASAR}/bin/x`, { host }),
    /Electron archive.*app\.asar\.unpacked\/bin\/x/,
  );
  const absent = inElectron({ PATH: `${ASAR}/gone` });
  assert.equal(codes(explainSync("y", { host: absent })), "not-installed");
  assert.throws(() => findTool("x", { host: onPath }), /Electron archive/);
  assert.throws(
    () => findTool(`${ASAR}/bin/gone`, { host }),
    /^(?!.*archive).*not found/,
  );
  const { problems: [gone] } = explainSync(`${ASAR}/bin/gone`, { host });
  assert.deepEqual([gone.code, /enter/.test(gone.message)], [
    "not-installed",
    false,
  ]);
  assert.deepEqual(
    [
      explainSync("x", { host: onPath }),
      explainSync("gone", { host: onPath }),
      auditPathSync({ host: onPath }),
    ].map(codes),
    ["in-archive", "in-archive", "in-archive"],
  );
});

table("outside Electron", POSIX, [
  ["an archive that does not exist is none", {}, `${ASAR}/x`, "not-installed"],
  [
    "one on PATH is a file",
    { env: { PATH: `${ASAR}/bin` }, files: [ASAR] },
    "x",
    "in-archive",
  ],
]);

test("the fix for ComSpec follows SystemRoot, if that is an absolute path", () => {
  const fix = (SystemRoot) =>
    audit(HEALTHY, { ComSpec: "C:\\gone.exe", SystemRoot })[0].fix;
  assert.match(fix("D:\\Win\\"), / D:\\Win\\System32\\cmd\.exe /);
  assert.match(fix("Win"), / C:\\Windows\\System32\\cmd\.exe /);
});
