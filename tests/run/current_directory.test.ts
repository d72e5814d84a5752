// @ts-nocheck: tests have no types
// No file of a clone runs unasked: not as the program, and not as its interpreter.
import assert from "node:assert/strict";
import { basename, delimiter, dirname, join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { locateOrThrow } from "../../src/locate/mod.ts";
import { tool } from "../../src/run/mod.ts";
import { testWith, UNIX, WINDOWS, withFiles } from "../support/machine.ts";
import { exitingWith, SYSTEM32 } from "../support/windows.ts";

/** The exit codes that tell which file ran. */
const REAL = 11, CLONES = 66;

const SYSTEM = WINDOWS ? [SYSTEM32] : ["/usr/bin", "/bin"];
const FMT = WINDOWS ? "fmt.cmd" : "fmt";
const exiting = (file, code) => ({
  [file]: WINDOWS
    ? exitingWith(file, code)
    : { content: `#!/bin/sh\nexit ${code}\n` },
});

/** Gives `body` the options for a call in `clone`, with `entries` and then `global` on PATH. */
function inClone(files, entries, body) {
  return withFiles({ "clone/README": {}, ...files }, (folder) => {
    const PATH = [...entries, join(folder, "global"), ...SYSTEM].join(
      delimiter,
    );
    const extraEnv = { PATH, NoDefaultCurrentDirectoryInExePath: undefined };
    return body({ cwd: join(folder, "clone"), extraEnv, check: false }, folder);
  });
}

const exitCodeOf = async (name, options) =>
  (await tool(name, options)()).exitCode;

const LOCAL_BIN = join("node_modules", ".bin");
const TWO_FMTS = {
  ...exiting(`clone/${LOCAL_BIN}/${FMT}`, CLONES),
  ...exiting(`global/${FMT}`, REAL),
};

test("a first match in a relative entry is an error that names both files, and how to choose", () =>
  inClone(TWO_FMTS, [LOCAL_BIN], async (options, folder) => {
    const local = join(options.cwd, LOCAL_BIN, FMT),
      global = join(folder, "global", FMT);
    assert.throws(() => tool("fmt", options), (error) => {
      assert.equal(error.name, "WhichError");
      assert.equal(
        error.message,
        `Command is ambiguous: "fmt". The relative PATH entry ${LOCAL_BIN} leads to ${local}, which hides ${global}. ` +
          "Give the path of the one that you want, or pass safe: false for the first, or safe: true for the second.",
      );
      assert.ok(error.stack.includes(error.message));
      assert.deepEqual(error.nearMisses.map((it) => [it.path, it.verdict]), [[
        local,
        "skipped",
      ]]);
      return true;
    });
    for (
      const [name, choice, expected] of [
        ["fmt", { safe: false }, CLONES],
        ["fmt", { localBins: true }, CLONES],
        [local, {}, CLONES],
        ["fmt", { safe: true }, REAL],
        [global, {}, REAL],
      ]
    ) assert.equal(await exitCodeOf(name, { ...options, ...choice }), expected);
  }));

test("so is one of an earlier alternative, but not of a later one", () => {
  const files = {
    ...exiting(`clone/bin/new-${FMT}`, CLONES),
    ...exiting(`global/old-${FMT}`, REAL),
  };
  return inClone(files, ["bin"], async (options) => {
    assert.throws(() => tool(["new-fmt", "old-fmt"], options), /is ambiguous/);
    assert.equal(await exitCodeOf(["old-fmt", "new-fmt"], options), REAL);
  });
});

for (
  const [reason, entries, choice] of [
    ["a relative entry that lacks the name", ["bin"]],
    ["a relative entry that leads to the same file", [join("..", "global")]],
    ["the implicit cwd", [""]],
    ["the implicit cwd with safe: false", [""], { safe: false }],
  ]
) {
  test(`the real program runs in spite of ${reason}`, () =>
    inClone(
      { ...TWO_FMTS, ...exiting(`clone/${FMT}`, CLONES) },
      entries,
      async (options) => {
        assert.equal(await exitCodeOf("fmt", { ...options, ...choice }), REAL);
      },
    ));
}

/** Requires that a call and `spawnArgs` refuse, and that the file would really have run. */
async function assertRefused(options, file, cause) {
  const lint = tool("lint", options);
  const refusal = ({ name, message, exitCode }) => {
    assert.deepEqual([name, exitCode], ["CommandError", null]);
    const start = `Command could not start (it would run ${
      join(options.cwd, file)
    }, because ${cause};`;
    assert.equal(message.slice(0, start.length), start);
    return true;
  };
  await assert.rejects(lint(), refusal);
  assert.throws(() => lint.spawnArgs(), refusal);
  const { message } = await lint().catch((error) => error);
  assert.equal(message.includes("rename"), !cause.includes("is relative"));
  const allow = message.includes("implicitCwd: true")
    ? { safe: false, implicitCwd: true }
    : { safe: false };
  assert.equal(await exitCodeOf("lint", { ...options, ...allow }), CLONES);
}

const EMPTY_ENTRY = "an empty PATH entry means the current directory";
const script = (content) => ({ "global/lint": { content } });
const ENV_NODE = script("#!/usr/bin/env node\n");
const TWO_NODES = {
  ...exiting("global/node", REAL),
  ...exiting("clone/node", CLONES),
};

for (
  const [reason, files, entries, file, cause] of [
    ["env", ENV_NODE, [""], "node", EMPTY_ENTRY],
    [
      "env -S",
      script("#!/usr/bin/env -S node --flag\n"),
      [""],
      "node",
      EMPTY_ENTRY,
    ],
    ["a dot entry", ENV_NODE, ["."], "node", "the PATH entry . is relative"],
    [
      "a launcher's exec",
      script('#!/bin/sh\nexec node "$@"\n'),
      [""],
      "node",
      EMPTY_ENTRY,
    ],
    [
      "a later command of a line",
      script('#!/bin/sh\ntrue && node "$@"\n'),
      [""],
      "node",
      EMPTY_ENTRY,
    ],
    [
      "any interpreter of a package's launcher",
      {
        ...script(
          '#!/bin/sh\n[ -x "$basedir/lang" ] || exec lang "$@"\n# cmd-shim-target=/lint\n',
        ),
        ...exiting("clone/lang", CLONES),
      },
      [""],
      "lang",
      EMPTY_ENTRY,
    ],
    [
      "a shim that is the interpreter",
      {
        ...script("#!/usr/bin/env shim\n"),
        "global/shim": { content: "#!/usr/bin/env bash\n" },
        ...exiting("clone/bash", CLONES),
      },
      [""],
      "bash",
      EMPTY_ENTRY,
    ],
  ]
) {
  testWith(
    { on: UNIX },
    `an interpreter in the cwd is refused: ${reason}`,
    () =>
      inClone(
        { ...TWO_NODES, ...files },
        entries,
        (options) => assertRefused(options, file, cause),
      ),
  );
}

for (
  const [reason, files, entries, choice, expected] of [
    ["PATH does not lead to the cwd", ENV_NODE, [], {}, REAL],
    [
      "an earlier entry has the interpreter",
      ENV_NODE,
      ["../global", ""],
      {},
      REAL,
    ],
    [
      "the clone's file is not executable",
      { ...ENV_NODE, "clone/node": { mode: 0o644 } },
      [""],
      {},
      REAL,
    ],
    [
      "the script only mentions it",
      script(`#!/bin/sh\n# needs node 20\nexit ${REAL}\n`),
      [""],
      {},
      REAL,
    ],
    [
      "the script runs itself",
      script(`#!/usr/bin/env sh\n[ "$1" ] && exit ${REAL}\nsh "$0" again\n`),
      [""],
      {},
      REAL,
    ],
    ["implicitCwd is on, but the child does not search there", ENV_NODE, [], {
      safe: false,
      implicitCwd: true,
    }, REAL],
    ["the caller names rules, and turns safe off", ENV_NODE, [""], {
      safe: false,
      rules: "posix",
    }, CLONES],
  ]
) {
  testWith(
    { on: UNIX },
    `a script starts if ${reason}`,
    () =>
      inClone({ ...TWO_NODES, ...files }, entries, async (options) => {
        assert.equal(
          await exitCodeOf("lint", { ...options, ...choice }),
          expected,
        );
      }),
  );
}

testWith(
  { on: UNIX },
  "safe: false alone does not allow an empty entry",
  () =>
    inClone(
      { ...TWO_NODES, ...ENV_NODE },
      [""],
      (options) =>
        assertRefused({ ...options, safe: false }, "node", EMPTY_ENTRY),
    ),
);

testWith(
  { on: UNIX },
  "each call is checked in its own cwd",
  () =>
    inClone({ ...TWO_NODES, ...ENV_NODE }, [""], async (options, folder) => {
      const lint = tool("lint", { ...options, cwd: folder });
      assert.equal((await lint()).exitCode, REAL);
      await assert.rejects(lint.with({ cwd: options.cwd })(), /it would run /);
    }),
);

const batch = (...lines) => ({
  "global/lint.cmd": { content: `${lines.join("\r\n")}\r\n` },
});
const CWD_FIRST = "cmd.exe searches the current directory first";
const PREFERS_OWN = batch(
  '@SET "NODE_EXE=%~dp0\\node.exe"',
  '@IF NOT EXIST "%NODE_EXE%" SET "NODE_EXE=node"',
  '@"%NODE_EXE%" %*',
);

for (
  const [reason, launcher, file] of [
    ["a bare node", batch("@node %*"), "node.bat"],
    ["node.exe", batch("@echo off", '"node.exe" %*'), "node.exe"],
    ["a call", batch("@CALL python %*"), "python.cmd"],
    ["a later command of a line", batch("@setlocal & py %*"), "py.bat"],
    ["a variable", PREFERS_OWN, "node.bat"],
  ]
) {
  testWith(
    { on: WINDOWS },
    `a batch file's interpreter in the cwd is refused: ${reason}`,
    () =>
      inClone(
        { ...launcher, ...exiting(`clone/${file}`, CLONES) },
        [],
        (options) => assertRefused(options, file, CWD_FIRST),
      ),
  );
}

for (
  const [reason, files] of [
    ["the clone has other programs", {
      ...batch("@node %*"),
      ...exiting("clone/git.bat", CLONES),
    }],
    ["the clone has a node.js", { ...batch("@node %*"), "clone/node.js": {} }],
    ["it uses the node.exe beside it", {
      ...PREFERS_OWN,
      ...exiting("clone/node.bat", CLONES),
    }],
  ]
) {
  testWith(
    { on: WINDOWS },
    `a batch file starts if ${reason}`,
    () =>
      inClone(
        { ...exiting("global/node.exe", REAL), ...files },
        [],
        async (options) => {
          assert.equal(await exitCodeOf("lint", options), REAL);
        },
      ),
  );
}

testWith(
  { on: WINDOWS },
  "the child's environment changes only beside a node.js, and then only PATHEXT",
  () =>
    inClone(
      { ...batch("@node %*"), "clone/node.js": {} },
      [],
      (options, folder) => {
        const lint = tool("lint", options).with({
          extraEnv: { PATHEXT: ".EXE;.JS;.CMD" },
        });
        const envIn = (cwd) => lint.with({ cwd }).spawnArgs()[2].env;
        assert.equal(envIn(folder).PATHEXT, ".EXE;.JS;.CMD");
        assert.deepEqual(envIn(options.cwd), {
          ...envIn(folder),
          PATHEXT: ".EXE;.CMD",
        });
        assert.doesNotMatch(
          Object.keys(envIn(options.cwd)).join(),
          /NoDefaultCurrent/i,
        );
      },
    ),
);

testWith(
  { on: WINDOWS },
  "a node.js does not cover for a node.cmd behind it",
  () =>
    inClone(
      { ...batch("@node %*"), "clone/node.js": {}, "clone/node.cmd": {} },
      [],
      (options) => {
        const lint = tool("lint", options).with({
          extraEnv: { PATHEXT: ".JS;.CMD" },
        });
        assert.throws(() => lint.spawnArgs(), /it would run .*node\.cmd,/);
      },
    ),
);

const VENV = join(".venv", "bin");
const PYTHON = WINDOWS ? "python3.exe" : "python3";
const BUILD = WINDOWS ? "build.cmd" : "build";
const CALLS_PYTHON = {
  content: WINDOWS ? "@python3 %*\r\n" : '#!/bin/sh\npython3 "$@"\n',
};
const PROJECT = {
  ...exiting(`clone/${VENV}/${PYTHON}`, CLONES),
  ...exiting(`other/${VENV}/${PYTHON}`, CLONES),
  ...exiting(`global/${PYTHON}`, REAL),
  [`clone/${BUILD}`]: CALLS_PYTHON,
  [`clone/scripts/${BUILD}`]: CALLS_PYTHON,
  [`clone/${LOCAL_BIN}/${BUILD}`]: CALLS_PYTHON,
  [`global/${BUILD}`]: CALLS_PYTHON,
  [`global/wt-${BUILD}`]: CALLS_PYTHON,
};
const REFUSED = /it would run .*python3/;

/** The tool for a name, found by `tool` itself and by `locateOrThrow`. */
async function foundBothWays(name, { cwd, extraEnv, check }, choice) {
  const env = { ...extraEnv, SystemRoot: process.env.SystemRoot };
  const found = await locateOrThrow(name, { cwd, env, ...choice });
  const { safe, implicitCwd } = choice ?? {};
  return [
    tool(name, { cwd, extraEnv, check, ...choice }),
    tool(found, { cwd, check, safe, implicitCwd }),
  ];
}

for (
  const { reason, name, choice } of [
    { reason: "by a relative path", name: "./build" },
    { reason: "by a path in a folder", name: "scripts/build" },
    { reason: "with localBins", name: "build", choice: { localBins: true } },
    { reason: "in an entry of path", name: "build", choice: { path: ["."] } },
  ]
) {
  test(`a script that is found ${reason} may use the interpreter of that directory, and of no other`, () =>
    inClone(PROJECT, [VENV], async (options, folder) => {
      for (const build of await foundBothWays(name, options, choice)) {
        assert.equal((await build()).exitCode, CLONES);
        const sameCwd = build.with({ cwd: `${options.cwd}/.` });
        assert.equal((await sameCwd()).exitCode, CLONES);
        await assert.rejects(
          build.with({ cwd: join(folder, "other") })(),
          REFUSED,
        );
      }
    }));
}

for (
  const { reason, name, choice } of [
    { reason: "is on PATH", name: "build" },
    {
      reason: "is on PATH, with localBins",
      name: "wt-build",
      choice: { localBins: true },
    },
    { reason: "has an absolute path", name: (it) => join(it, "build") },
    {
      reason: "comes before a relative alternative",
      name: (it) => [join(it, "build"), "./build"],
    },
    {
      reason: "is named from the root",
      name: (it) => join(it, "build").replace(/^\w:/, ""),
    },
    { reason: "is chosen with safe", name: "./build", choice: { safe: true } },
  ]
) {
  test(`a script that ${reason} is still guarded`, () =>
    inClone(PROJECT, [VENV], async (options, folder) => {
      const asked = name.call ? name(join(folder, "global")) : name;
      for (const build of await foundBothWays(asked, options, choice)) {
        await assert.rejects(build(), REFUSED);
      }
    }));
}

testWith(
  { on: UNIX },
  "./manage.py runs with the Python of a relative virtualenv",
  () =>
    inClone(
      { ...PROJECT, "clone/manage.py": { content: "#!/usr/bin/env python3" } },
      [VENV],
      async (options) =>
        assert.equal(await exitCodeOf("./manage.py", options), CLONES),
    ),
);

test("a chosen script may use the implicit cwd too, unless implicitCwd is false", () =>
  inClone(
    { ...PROJECT, ...exiting(`clone/${PYTHON}`, CLONES) },
    [""],
    async (options) => {
      assert.equal(await exitCodeOf("./build", options), CLONES);
      await assert.rejects(
        exitCodeOf("./build", { ...options, implicitCwd: false }),
        REFUSED,
      );
    },
  ));

testWith(
  { on: WINDOWS },
  "a node.js passes for node in no chosen script, even after a trusted interpreter",
  () =>
    inClone(
      {
        "clone/build.cmd": { content: "@python3\r\n@node %*\r\n" },
        "clone/node.js": {},
        ...exiting("clone/python3.exe", CLONES),
        ...exiting("global/node.exe", REAL),
      },
      [],
      async (options) => {
        const build = tool("./build", options)
          .with({ extraEnv: { PATHEXT: ".EXE;.JS;.CMD" } });
        assert.equal(build.spawnArgs()[2].env.PATHEXT, ".EXE;.CMD");
        assert.equal((await build()).exitCode, REAL);
      },
    ),
);

test("an entry of the option path is searched, unless safe is given", () =>
  inClone(
    { ...PROJECT, ...exiting(`clone/${PYTHON}`, 1) },
    [],
    async (options, folder) => {
      const path = ["", VENV, join(folder, "global")];
      for (
        const [choice, expected] of [
          [{}, CLONES],
          [{ rules: WINDOWS ? "cmd" : "posix" }, CLONES],
          [{ safe: true }, REAL],
        ]
      ) {
        const given = { ...options, path, ...choice };
        assert.equal(await exitCodeOf("python3", given), expected);
      }
    },
  ));

test("the cwd's runtime is no stranger if it is the very file that runs us", () => {
  const own = basename(process.execPath);
  const lint = WINDOWS
    ? batch(`@${own} --version`)
    : script(`#!/bin/sh\n${own} --version\n`);
  const files = { ...lint, ...exiting(`clone/${own}`, CLONES) };
  return inClone(files, [""], async (options) => {
    const portable = { ...options, cwd: dirname(process.execPath) };
    assert.match(await tool("lint", portable).text(), /\d+\.\d+/);
    await assert.rejects(tool("lint", options)(), /it would run /);
  });
});
