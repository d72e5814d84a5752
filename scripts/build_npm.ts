// Builds the release package into npm/ with dnt: deno run -A scripts/build_npm.ts
import { build } from "@deno/dnt";
import { assert, assertEquals } from "@std/assert";
import { emptyDir, exists } from "@std/fs";
import { join } from "@std/path";
import { finish } from "./package/finish.mjs";
import { ENTRIES, FORMATS, manifest, ROOT } from "./package/manifest.mjs";

const emitted: string = join(ROOT, ".cache", "dnt");
const folder: string = join(ROOT, "npm");
const { name, version } = manifest();

await emptyDir(emitted);
await emptyDir(folder);
await build({
  entryPoints: ENTRIES.map(({ subpath, source }) => ({
    name: subpath,
    path: join(ROOT, source),
  })),
  outDir: emitted,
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
  await Deno.readTextFile(join(emitted, "package.json")),
);
assertEquals(dntManifest.dependencies ?? {}, {}, "dnt added a dependency");

await finish(join(emitted, "esm"), folder);

for (const entry of ENTRIES) {
  for (const extension of FORMATS.flatMap((it) => [it.js, it.types])) {
    const file = join(folder, "dist", `${entry.name}.${extension}`);
    assert(await exists(file, { isFile: true }), `${file} is missing`);
  }
}
