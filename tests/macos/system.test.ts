// @ts-nocheck: tests have no types
// The facts about macOS that other tests only simulate, checked on a real one.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import process from "node:process";
import { createSearchBeyondPath } from "../../src/api/search_beyond_path.ts";
import { fullHost } from "../../src/hosts/full_host.ts";
import { savedPath } from "../../src/analysis/installs/saved_path.ts";
import { terminalEnv } from "../../src/locate/mod.ts";
import { accountShell } from "../../src/locate/terminal/account_shell.ts";
import { runSync } from "../../src/core/port/task.ts";
import { readProcesses } from "../../src/system/process/process_table.ts";
import { pathHelperFor } from "../support/as_mac.ts";
import {
  inFolder,
  MAC,
  output,
  testWith,
  withOwnEnv,
} from "../support/machine.ts";
import { processesWith } from "../support/traces.ts";
import { until } from "../support/until.ts";

const macTest = (title, body) => testWith({ on: MAC }, title, body);

const REAL_HELPER = "eval $(/usr/libexec/path_helper -s)";
const pathAfter = (code, PATH) =>
  output(["/bin/sh", "-c", `${code}; printf %s "$PATH"`], { env: { PATH } })
    .split(":");

macTest("the saved PATH has path_helper's order", () => {
  const real = pathAfter(REAL_HELPER, "").filter((it) => it.startsWith("/"))
    .map((it) => it.replace(/(?<=.)\/$/, ""));
  const ours = runSync(savedPath(createSearchBeyondPath(undefined)));
  assert.deepEqual([...new Set(ours)], [...new Set(real)]);
});

macTest(
  "the stand-in for path_helper treats the caller's entries as it does",
  () => {
    const standIn = pathHelperFor(
      pathAfter(REAL_HELPER, "").map((it) => `'${it}'`).join(" "),
    );
    const PATH = "/own::/usr/bin:/other:/own";
    assert.deepEqual(pathAfter(standIn, PATH), pathAfter(REAL_HELPER, PATH));
  },
);

macTest(
  "without SHELL, the shell is the one that Directory Services has for the account",
  () =>
    inFolder((HOME) =>
      // Bun would repeat SHELL.
      withOwnEnv({ SHELL: undefined }, async () => {
        const user = output(["/usr/bin/id", "-un"]).trim();
        const record = output([
          "/usr/bin/dscl",
          "/Search",
          "-read",
          `/Users/${user}`,
          "UserShell",
        ]);
        const [shell] = /\/\S+/.exec(record);
        assert.equal(runSync(accountShell(fullHost())), shell);
        assert.equal((await terminalEnv({ env: { HOME } })).SHELL, shell);
      })
    ),
);

macTest(
  "the process table has a child's parent, start and state",
  () =>
    inFolder(async (HOME) => {
      const before = Date.now();
      const child = spawn("/bin/sleep", ["600"], {
        cwd: HOME,
        env: { HOME },
        stdio: "ignore",
      });
      const exited = once(child, "exit");
      const row = () => readProcesses().find((it) => it.pid === child.pid);
      try {
        const { parent, started } = row();
        assert.equal(parent, process.pid);
        // `ps` gives whole seconds.
        assert.ok(
          started > before - 2000 && started <= Date.now(),
          `${started}`,
        );
        // The checks for traces rely on seeing one of Apple's own programs.
        assert.deepEqual(Object.keys(processesWith(HOME)), [`${child.pid}`]);
        process.kill(child.pid, "SIGSTOP");
        await until(() => row().state === "T", () => row().state);
        assert.equal(row().started, started);
      } finally {
        child.kill("SIGKILL");
        await exited;
      }
      assert.equal(row(), undefined);
    }),
);
