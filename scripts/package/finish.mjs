import { execFileSync } from "node:child_process";
import { copyFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import process from "node:process";
import { writeBundles } from "./bundles.mjs";
import { writeDeclarations } from "./declarations.mjs";
import { writeManPage } from "./man_page.mjs";
import { manifest, ROOT } from "./manifest.mjs";

/**
 * The step that both builds share. `emitted` holds ES modules and declarations
 * in the layout of the source; `folder` becomes a package that npm can pack.
 */
export async function finish(emitted, folder) {
  const dist = resolve(folder, "dist");
  rmSync(dist, { recursive: true, force: true });
  // Rollup knows each module by its real path.
  emitted = realpathSync(emitted);
  await writeBundles(emitted, dist);
  await writeDeclarations(emitted, dist);
  await writeManPage(emitted, dist);
  // The checkout has these files already, and no build writes a tracked file.
  if (resolve(folder) !== resolve(ROOT)) writeRootFiles(folder);
  execFileSync(
    process.versions.deno ? "node" : process.execPath,
    [join(ROOT, "scripts/package/load_entries.mjs"), dist],
    { stdio: ["ignore", "ignore", "inherit"] },
  );
}

function writeRootFiles(folder) {
  for (const file of ["README.md", "LICENSE"]) {
    copyFileSync(join(ROOT, file), join(folder, file));
  }
  writeFileSync(
    join(folder, "package.json"),
    `${JSON.stringify(manifest(), null, 2)}\n`,
  );
}
