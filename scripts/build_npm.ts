// Builds the release package into npm/ with dnt: deno run -A scripts/build_npm.ts
import { build } from "@deno/dnt";
import { assertEquals } from "@std/assert";
import { emptyDir } from "@std/fs";
import { join } from "@std/path";
import { finish } from "./package/finish.mjs";
import { ENTRIES, manifest, ROOT } from "./package/manifest.mjs";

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
