// The one part of a release that needs JSR.
import { build } from "@deno/dnt";
import { assertEquals } from "@std/assert";
import { emptyDir } from "@std/fs";
import { join } from "@std/path";
import { ENTRIES, manifest, ROOT } from "./manifest.mjs";

/** Writes ES modules and declarations in the layout of the source, and returns their folder below `outDir`. */
export async function emitForRelease(outDir: string): Promise<string> {
  const { name, version } = manifest();
  await emptyDir(outDir);
  await build({
    entryPoints: ENTRIES.map(({ subpath, source }) => ({
      name: subpath,
      path: join(ROOT, source),
    })),
    outDir,
    shims: {},
    test: false,
    // The finishing step makes CommonJS from the ES modules.
    scriptModule: false,
    declaration: "inline",
    declarationMap: false,
    skipSourceOutput: true,
    // Node 20 has all that the source uses, and a lower target would add polyfills.
    compilerOptions: { target: "Latest", lib: ["ESNext"] },
    package: { name, version, devDependencies: { "@types/node": "^20" } },
  });

  const dntManifest = JSON.parse(
    await Deno.readTextFile(join(outDir, "package.json")),
  );
  assertEquals(dntManifest.dependencies ?? {}, {}, "dnt added a dependency");
  return join(outDir, "esm");
}
