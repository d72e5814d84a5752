// @ts-nocheck: tests have no types
// What `terminalEnv` and `locate` must not take from a PATH as it stands. tests/installed/ has the real runners.
import assert from "node:assert/strict";
import { test } from "node:test";
import { explainSync } from "../../src/diagnose/mod.ts";
import { Search } from "../../src/core/resolver/search.ts";
import { locate, terminalEnv } from "../../src/locate/mod.ts";
import { callerVariables } from "../../src/locate/terminal/caller_env.ts";
import { hostOf, POSIX, table, WINDOWS } from "../support/locate_table.ts";
import { output, testWith, UNIX, withFiles } from "../support/machine.ts";
import { TOOL } from "../support/shell_home.ts";
import { shellNamed } from "../support/shells.ts";

for (
  const { name, folder = "home", expected } of [
    { name: "bash", expected: "@/bin" },
    { name: "zsh", expected: "~/bin" },
    { name: "bash", folder: "a:b", expected: "~/bin" },
  ]
) {
  const { path, rc } = shellNamed(name);
  testWith(
    { on: UNIX, needs: [path] },
    `${name} with a home in ${folder} has ~/bin as ${expected}`,
    () =>
      withFiles({
        [`${folder}/${rc}`]: { content: 'export PATH="~/bin:~+/x:/a~:$PATH"' },
        [`${folder}/bin/wt-pnpm`]: TOOL,
        "other/wt-pnpm": TOOL,
      }, async (root) => {
        const HOME = `${root}/${folder}`;
        const given = {
          HOME,
          SHELL: path,
          PATH: `${root}/other:/usr/bin:/bin`,
        };
        const env = await terminalEnv({ env: given, login: false });
        assert.equal(
          env.PATH,
          `${expected.replace("@", HOME)}:~+/x:/a~:${given.PATH}`,
        );
        if (folder.includes(":")) return;
        const runs = output([path, "-ic", "command -v wt-pnpm"], {
          env: given,
          detached: true,
        });
        assert.equal(`${(await locate("wt-pnpm", { env })).path}\n`, runs);
      }),
  );
}

const BINS = "/p/node_modules/.bin:/node_modules/.bin";
const NPM = `${BINS}:/npm/node-gyp-bin`;
const OWN = "/me/node_modules/.bin:/usr/bin";

for (
  const { reason, agent, PATH, expected = OWN } of [
    { reason: "npm's entries go", agent: "npm/11", PATH: `${NPM}:${OWN}` },
    {
      reason: "so do those of each runner around it",
      agent: "npm/11",
      PATH: `${NPM}:${BINS}:/tmp/xfs-1:${NPM}:${OWN}`,
    },
    {
      reason: "what a program in between has added stays",
      agent: "npm/11",
      PATH: `/p/.venv/bin:${NPM}:${OWN}`,
      expected: `/p/.venv/bin:${OWN}`,
    },
    {
      reason: "Bun's stub and project go",
      agent: "bun/1.5.0",
      PATH:
        `/tmp/bun-node-0-9749a871a:/p:/p/sub/node_modules/.bin:${BINS}:${OWN}`,
    },
    {
      reason: "a directory that is not above Bun's entries stays",
      agent: "bun/1.5.0",
      PATH: `/other:${BINS}:${OWN}`,
      expected: `/other:${OWN}`,
    },
    {
      reason: "pnpm 12 adds only node_modules/.bin",
      agent: "pnpm/12",
      PATH: `/w/p/node_modules/.bin:/w/node_modules/.bin:/bin:${OWN}`,
      expected: `/bin:${OWN}`,
    },
    { reason: "under npm, the user's own stays", agent: "npm/11", PATH: OWN },
    {
      reason: "with no runner, all stay",
      PATH: `${BINS}:${OWN}`,
      expected: `${BINS}:${OWN}`,
    },
    {
      reason: "a runtime's stub goes with no runner too",
      PATH: `/d/node_compat_bin:/tmp/bun-node-8ebd5d53d:${OWN}`,
    },
    {
      reason: "a project that is named like a stub stays",
      PATH: "/bun-node-demo:/tmp/bun-node-8ebd5d53d/bin",
      expected: "/bun-node-demo:/tmp/bun-node-8ebd5d53d/bin",
    },
  ]
) {
  test(`in the PATH that the shell starts with, ${reason}`, () => {
    const env = { PATH, npm_config_user_agent: agent };
    const search = new Search({ env }, hostOf(POSIX, {}));
    assert.equal(callerVariables(search).PATH, expected);
  });
}

test("on Windows a runner's entries go too, so that a virtualenv behind them stays first", () => {
  const Path = "C:\\node_modules\\.bin;C:\\npm\\node-gyp-bin;C:\\v\\Scripts";
  const env = { Path, npm_config_user_agent: "npm/11" };
  const search = new Search({ env }, hostOf(WINDOWS, {}));
  assert.equal(callerVariables(search).Path, "C:\\v\\Scripts");
});

const STUBS = "/tmp/bun-node-501-a7733435c";
const NVM = "/me/.nvm/versions/node/v22.0.0/bin";
const underBun = (...files) => ({
  env: { PATH: STUBS },
  files: [`${STUBS}/node`, `${STUBS}/bun`, ...files],
});

table(POSIX, [
  [
    "Bun's node comes after a real one",
    underBun(`${NVM}/node`),
    "node",
    `${NVM}/node nvm ${NVM}:${STUBS}`,
    `${STUBS}/node path`,
  ],
  [
    "the bun beside it is no stub",
    underBun("/me/.bun/bin/bun"),
    "bun",
    `${STUBS}/bun path`,
    `/me/.bun/bin/bun bun /me/.bun/bin:${STUBS}`,
  ],
]);

test("explain names Bun's stub, on Windows too", () => {
  const temp = "C:\\Temp\\bun-node-a7733435c";
  for (
    const host of [
      hostOf(POSIX, underBun()),
      hostOf(WINDOWS, { env: { Path: temp }, files: [`${temp}\\node.exe`] }),
    ]
  ) {
    const { problems } = explainSync("node", { host });
    assert.deepEqual(problems.map((it) => it.code), ["bun-stub"]);
  }
});
