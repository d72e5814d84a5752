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

/** Runs one file on one runtime. Its output goes to a file, which no stray child can hold open. */
export async function runSuite({ runtime, file, noSkips }, env) {
  const folder = mkdtempSync(join(tmpdir(), "which-ts-suite-"));
  const [report, log] = ["report.xml", "log"].map((it) => join(folder, it));
  const [program, ...args] = RUNNERS[runtime](file, report);
  const out = openSync(log, "w");
  const ending = await new Promise((resolve) =>
    spawn(program, args, { cwd: ROOT, env, stdio: ["ignore", out, out] })
      .on("error", ({ message }) => resolve(`${message}. Has "npm ci" run?`))
      .on("exit", (code, signal) => resolve(signal ?? code))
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
