// npm run bench [first] [app] [reports] [lookups] [locate] [terminal] [lines] [cold] [size] [windows] [growth]. Prints Markdown; needs a POSIX system.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { cpus, release, tmpdir, type } from "node:os";
import { join } from "node:path";
import process from "node:process";
import { whichSync } from "../../dist/index.mjs";
import { ROOT } from "../package/manifest.mjs";
import { runtimes } from "../runtimes.mjs";
import { exitWithoutTools } from "../tools.mjs";
import { coldStart } from "./cold_start.mjs";
import { firstLookups } from "./first_lookups.mjs";
import { lines } from "./lines.mjs";
import { makeTree, programName } from "./measure.mjs";
import { size } from "./size.mjs";
import { firstCalls, reports } from "./whole_processes.mjs";
import { windowsCalls } from "./windows_calls.mjs";

exitWithoutTools();
const here = (file) => join(ROOT, "scripts/bench", file);
const folder = mkdtempSync(join(tmpdir(), "which-ts-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));
const directories = makeTree(folder, 20, 100);
const env = { PATH: directories.join(":"), HOME: folder, NO_COLOR: "1" };
const name = programName(19, 50);

function floor() {
  const cc = whichSync("cc");
  if (!cc) return "not measured, because cc is not installed";
  execFileSync(cc, ["-O2", "-o", join(folder, "floor"), here("floor.c")]);
  return `${
    execFileSync(join(folder, "floor"), directories.map((it) => join(it, name)))
  } µs`;
}

function onEachRuntime(script) {
  for (const [file, ...args] of Object.values(runtimes())) {
    execFileSync(file, [...args, here(script), env.PATH], {
      env,
      stdio: "inherit",
    });
  }
}

const parts = {
  first: () => firstLookups(join(folder, "project"), env),
  app: () => firstCalls(join(folder, "app")),
  reports: () => reports(join(folder, "reports"), env.PATH),
  lookups() {
    console.log(`\nThe floor, 20 \`stat\` calls from C: ${floor()}.`);
    onEachRuntime("lookups.mjs");
  },
  locate: () => onEachRuntime("locate.mjs"),
  terminal: () => onEachRuntime("terminal.mjs"),
  lines: () => lines(folder),
  cold: () =>
    coldStart(join(folder, "consumer"), env, name, join(directories[19], name)),
  size,
  windows: windowsCalls,
  growth: () =>
    execFileSync(
      process.execPath,
      [
        "--expose-gc",
        "--min-semi-space-size=512",
        "--max-semi-space-size=512",
        here("growth.mjs"),
        folder,
      ],
      { stdio: "inherit" },
    ),
};

const asked = process.argv.length > 2
  ? process.argv.slice(2)
  : Object.keys(parts);
console.log(
  `${cpus().length} cores of ${cpus()[0].model}, ${type()} ${release()}`,
);
for (const part of asked) {
  if (!Object.hasOwn(parts, part)) {
    throw new Error(
      `No benchmark "${part}"; there are ${Object.keys(parts).join(", ")}`,
    );
  }
  parts[part]();
}
