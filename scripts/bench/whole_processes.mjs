// The reports of the command line, and an app's first call. Each figure is a whole process, less an empty one.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { runtimes } from "../runtimes.mjs";
import { toolPath } from "../tools.mjs";
import { median, printTable } from "./measure.mjs";
import { installBoth } from "./user_project.mjs";

const PROCESSES = 41;
const SYSTEM_PATH =
  "/usr/local/sbin:/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin";

/** The median ms of each run beyond the first's. They take turns, and each must print what it `expects`. */
function timesOf(start, runs, cwd) {
  const times = runs.map(() => []);
  for (let round = 0; round < PROCESSES; round++) {
    runs.forEach(({ args, PATH = SYSTEM_PATH, expects = /^$/ }, index) => {
      const [file, ...words] = [...start, ...args];
      const env = {
        PATH,
        HOME: cwd,
        SHELL: "/bin/bash",
        DENO_DISABLE_NODE_SHIM: "1",
      };
      const before = performance.now();
      const { stdout, stderr } = spawnSync(file, words, {
        cwd,
        env,
        encoding: "utf8",
      });
      times[index].push(performance.now() - before);
      assert.match(stdout, expects, `${args}: ${stderr}`);
    });
  }
  const [empty, ...others] = times.map(median);
  return others.map((it) => it - empty);
}

export function reports(cwd, longPath) {
  installBoth(cwd);
  writeFileSync(join(cwd, "empty.cjs"), "");
  const cli = (line, expects, PATH) => ({
    work: PATH ? `${line}, on the long PATH` : line,
    args: ["node_modules/which-ts/dist/cli.cjs", ...line.split(" ")],
    expects,
    PATH,
  });
  const runs = [
    cli("sh", /^\/\S+\/sh\n$/),
    cli("--check sh git ls", /^sh: \/.*\ngit: \/.*\nls: \/.*\n$/),
    cli("--explain no-such-command", /not found/),
    cli("--explain no-such-command", /not found/, longPath),
    cli("--doctor", /\/usr\/bin/),
    cli("--doctor", /PATH/, longPath),
    cli("--list", /\/sh\n/),
    cli("--locate sh", /^\/\S+\/sh\n$/),
    cli("--locate no-such-command", /^$/),
  ];
  const rows = runs.map(({ work }) => ({ work }));
  for (const [runtime, start] of Object.entries(runtimes())) {
    timesOf(start, [{ args: ["empty.cjs"] }, ...runs], cwd)
      .forEach((ms, index) => rows[index][runtime] = ms);
  }
  printTable("Reports (ms)", rows);
}

const SCRIPTS = {
  "empty.mjs": "",
  "app.mjs": `import { locate, terminalEnv } from "which-ts/locate";
    import { tool } from "which-ts/run";
    const env = await terminalEnv();
    console.log(await tool(await locate("echo", { env })).text("ok"));`,
  "app_of_peers.mjs": `import which from "which";
    import { shellEnv } from "shell-env";
    import { execa } from "execa";
    const env = await shellEnv();
    const path = await which("echo", { path: env.PATH });
    console.log((await execa(path, ["ok"], { env })).stdout);`,
  "tool.mjs": `import { tool } from "which-ts/run";
    console.log(await tool("echo").text("ok"));`,
  "tinyexec.mjs": `import { x } from "tinyexec";
    console.log((await x("echo", ["ok"])).stdout.trim());`,
};

export function firstCalls(cwd) {
  installBoth(cwd);
  for (const peer of ["execa", "shell-env", "tinyexec"]) {
    symlinkSync(toolPath(peer), join(cwd, "node_modules", peer));
  }
  const runs = Object.entries(SCRIPTS).map(([file, code]) => {
    writeFileSync(join(cwd, file), code);
    return { args: [file], expects: code ? /^ok\n$/ : undefined };
  });
  // execa needs Node 22.
  const { node: _, ...current } = runtimes();
  const rows = Object.entries(current).flatMap(([runtime, start]) => {
    const [app, peers, tool, tinyexec] = timesOf(start, runs, cwd);
    return [
      ["terminalEnv, locate and a call", app, peers],
      ["tool and a call", tool, tinyexec],
    ].map(([work, ours, theirs]) => (
      { runtime, work, ours, theirs, "ours over theirs": ours / theirs }
    ));
  });
  printTable("An app's first call, with its imports (ms)", rows);
}
