import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { whichSync } from "../../dist/index.mjs";
import { ROOT } from "../package/manifest.mjs";
import { runtimes } from "../runtimes.mjs";
import { median, printTable } from "./measure.mjs";
import { installBoth } from "./user_project.mjs";

const CONSUMERS = {
  "ours.mjs":
    'import { whichSync } from "which-ts"; console.log(whichSync(NAME));',
  "theirs.mjs": 'import which from "which"; console.log(which.sync(NAME));',
  "ours.cjs": 'console.log(require("which-ts").whichSync(NAME));',
  "theirs.cjs": 'console.log(require("which").sync(NAME));',
  "source.mjs":
    'import { whichSync } from "./source/mod.ts"; console.log(whichSync(NAME));',
};

function install(folder, name) {
  installBoth(folder);
  for (const part of ["mod.ts", "src"]) {
    cpSync(join(ROOT, part), join(folder, "source", part), { recursive: true });
  }
  for (const [file, code] of Object.entries(CONSUMERS)) {
    writeFileSync(
      join(folder, file),
      code.replace("NAME", JSON.stringify(name)),
    );
  }
}

/** Median milliseconds of each command. hyperfine runs them in blocks, so it is run many times. */
function time(hyperfine, commands, options) {
  const report = join(options.cwd, "times.json");
  const lines = commands.map((words) =>
    words.map((word) => JSON.stringify(word)).join(" ")
  );
  const times = commands.map(() => []);
  for (let round = 0; round < 30; round++) {
    execFileSync(hyperfine, [
      "-N",
      "-r",
      "4",
      "--export-json",
      report,
      ...lines,
    ], { ...options, stdio: "ignore" });
    JSON.parse(readFileSync(report, "utf8")).results
      .forEach((result, index) => times[index].push(...result.times));
  }
  return times.map((seconds) => median(seconds) * 1000);
}

export function coldStart(folder, env, name, expected) {
  const hyperfine = whichSync("hyperfine");
  if (!hyperfine) {
    return console.log(
      "\nCold start: not run, because hyperfine is not installed.",
    );
  }
  install(folder, name);
  const options = { cwd: folder, env, encoding: "utf8" };
  const rows = [];
  for (const [runtime, start] of Object.entries(runtimes())) {
    const pairs = {
      "import": [["ours.mjs"], ["theirs.mjs"]],
      "require": [["ours.cjs"], ["theirs.cjs"]],
      "command line": [["node_modules/which-ts/dist/cli.cjs", name], [
        "node_modules/which/bin/which.js",
        name,
      ]],
      ...runtime === "deno" &&
        { "import of the source": [["source.mjs"], ["theirs.mjs"]] },
    };
    for (const [work, pair] of Object.entries(pairs)) {
      const commands = pair.map((args) => [...start, ...args]);
      for (const [file, ...args] of commands) {
        assert.equal(execFileSync(file, args, options), `${expected}\n`);
      }
      const [ours, theirs] = time(hyperfine, commands, options);
      rows.push({
        runtime,
        work,
        "which-ts": ours,
        "which": theirs,
        "times as fast": theirs / ours,
      });
    }
  }
  printTable("Cold start (ms)", rows);
}
