import { spawn } from "node:child_process";
import {
  closeSync,
  existsSync,
  mkdtempSync,
  openSync,
  readFileSync,
  rmSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { ROOT } from "../package/manifest.mjs";
import { RUNNERS } from "./suites.mjs";

function countsIn(report) {
  const count = (tag) => report.split(tag).length - 1;
  const failed = count(/<(?:failure|error)\b/), skipped = count(/<skipped\b/);
  return { passed: count(/<testcase\b/) - failed - skipped, failed, skipped };
}

/** A file that takes longer has hung. The slowest takes a few minutes. */
const TIMEOUT_MS = 30 * 60_000;

/** Runs one file on one runtime. Its output goes to a file, which no stray child can hold open. */
export async function runSuite(
  { runtime, file, noSkips },
  env,
  timeout = TIMEOUT_MS,
) {
  const folder = mkdtempSync(join(tmpdir(), "which-ts-suite-"));
  const [report, log] = ["report.xml", "log"].map((it) => join(folder, it));
  const [program, ...args] = RUNNERS[runtime](file, report);
  const out = openSync(log, "w");
  const stdio = ["ignore", out, out];
  const options = { cwd: ROOT, env, stdio, timeout, killSignal: "SIGKILL" };
  const child = spawn(program, args, options);
  const ending = await new Promise((resolve) =>
    child
      .on("error", ({ message }) => resolve(`${message}. Has "npm ci" run?`))
      .on("exit", (code, signal) =>
        resolve(child.killed ? `a timeout of ${timeout} ms` : signal ?? code))
  );
  closeSync(out);
  const counts = countsIn(
    existsSync(report) ? readFileSync(report, "utf8") : "",
  );
  // A file that crashes, or runs no test, has failed.
  if (ending !== 0 || counts.passed + counts.skipped === 0) counts.failed ||= 1;
  let output = `${readFileSync(log, "utf8")}\nEnded with: ${ending}`;
  if (noSkips && counts.skipped > 0) {
    counts.failed ||= 1;
    output += "\nWHICH_TS_NO_SKIPS allows no skipped test in this file.";
  }
  rmSync(folder, { recursive: true, force: true, maxRetries: 20 });
  return { counts, output };
}
