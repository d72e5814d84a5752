// Lets a run that was cut off go on where it stopped, as when Wine's server crashes.
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** The suite's result in `folder`, be it a pass or a failure. If there is none, it calls `run` and saves what that gives. */
export async function savedOrRun(folder, { runtime, file }, run) {
  if (!folder) return run();
  const saved = join(folder, encodeURIComponent(`${runtime} ${file}`));
  if (existsSync(saved)) return JSON.parse(readFileSync(saved, "utf8"));
  const result = await run();
  // A crash must not leave half a result.
  writeFileSync(`${saved}.part`, JSON.stringify(result));
  renameSync(`${saved}.part`, saved);
  return result;
}
