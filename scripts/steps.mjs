import { spawnSync } from "node:child_process";
import process from "node:process";
import { ROOT } from "./package/manifest.mjs";

/** Prints a title, runs a command, and says whether it passed. */
export function runStep(title, [file, ...args], env) {
  console.log(`\n== ${title}`);
  const { status, error } = spawnSync(file, args, {
    cwd: ROOT,
    stdio: ["ignore", "inherit", "inherit"],
    env: { ...process.env, DENO_NO_UPDATE_CHECK: "1", ...env },
  });
  if (error) console.error(`${error.message}. Has "npm ci" run?`);
  return status === 0;
}

/** Runs every command even after a failure, so that one run shows all that is wrong. */
export function runSteps(steps) {
  const failed = Object.keys(steps).filter((it) => !runStep(it, steps[it]));
  console.log(
    failed.length > 0
      ? `\nFAILED: ${failed.join(", ")}`
      : `\nPassed: ${Object.keys(steps).join(", ")}`,
  );
  process.exitCode = failed.length > 0 ? 1 : 0;
}
