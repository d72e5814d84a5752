// Node 20 reads no TypeScript, so each test is bundled with the source that it imports, once for the whole run.
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build, transform } from "esbuild";
import { ROOT } from "../package/manifest.mjs";

const FOLDER = ".cache/compiled";

/** Where a test's bundle is, from the root. */
export function compiledPath(file, folder = FOLDER) {
  return `${folder}/${file.replace(/\.ts$/, ".mjs")}`;
}

/** Makes a bundle behave as if each module were still in its place. */
const inPlace = {
  name: "in place",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^\..*\.[cm]js$/ }, ({ resolveDir, path }) => ({
      path: pathToFileURL(join(resolveDir, path)).href,
      external: true,
    }));
    onLoad({ filter: /\.ts$/ }, async ({ path }) => {
      const source = await readFile(path, "utf8");
      if (!source.includes("import.meta.url")) return;
      const { code } = await transform(source, {
        loader: "ts",
        define: { "import.meta.url": JSON.stringify(pathToFileURL(path).href) },
        sourcefile: path,
        sourcemap: "inline",
      });
      return { contents: code };
    });
  },
};

export async function compileTests(files, folder = FOLDER) {
  await build({
    absWorkingDir: ROOT,
    entryPoints: files,
    outbase: ".",
    outdir: folder,
    outExtension: { ".js": ".mjs" },
    bundle: true,
    packages: "external",
    platform: "node",
    target: "node20",
    format: "esm",
    sourcemap: true,
    sourcesContent: false,
    // package.json says that only the command line has side effects, which is not true of the tests' helpers.
    ignoreAnnotations: true,
    logLevel: "error",
    plugins: [inPlace],
  });
}
