// Start-up time goes with the number of files, so each entry is one whole file.
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { CALLABLE_ENTRY, ENTRIES, FORMATS, ROOT } from "./manifest.mjs";

/** The command line loads its diagnostics only when a flag asks for them. */
const LAZY = { name: "cli-reports", source: "./src/cli/reports.ts" };

function redirects({ js }) {
  return {
    name: "redirects",
    setup({ onResolve }) {
      onResolve({ filter: /\/builtin\.js$/ }, () => ({
        path: join(ROOT, "scripts/package/builtin.mjs"),
      }));
      onResolve({ filter: /^\.\/reports\.js$/ }, () => ({
        path: `./${LAZY.name}.${js}`,
        external: true,
      }));
    },
  };
}

export async function writeBundles(emitted, dist) {
  for (const format of FORMATS) {
    const commonJs = format.format === "cjs";
    await Promise.all([...ENTRIES, LAZY].map(({ name, source }) =>
      build({
        absWorkingDir: emitted,
        entryPoints: [source.replace(/ts$/, "js")],
        outfile: join(dist, `${name}.${format.js}`),
        bundle: true,
        platform: "node",
        target: "node20",
        format: format.format,
        // `import()` from CommonJS would start the whole ESM loader.
        supported: { "dynamic-import": !commonJs },
        minify: true,
        // Node prints the line that threw an uncaught error.
        lineLimit: 100,
        banner: { js: name === "cli" && commonJs ? "#!/usr/bin/env node" : "" },
        footer: {
          js: name === CALLABLE_ENTRY && commonJs
            ? "module.exports = module.exports.default;"
            : "",
        },
        plugins: [redirects(format)],
        logLevel: "warning",
      })
    ));
  }
  chmodSync(join(dist, "cli.cjs"), 0o755);
}
