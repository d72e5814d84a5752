// Links the emitted modules into a few readable files, once for each format.
import { chmodSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transformSync } from "esbuild";
import { rollup } from "rollup";
import {
  CALLABLE_ENTRY,
  ENTRIES,
  FORMATS,
  manifest,
  ROOT,
} from "./manifest.mjs";

const TERMINAL_ENV = "src/locate/terminal/terminal_env.js";
const UTF8 = "src/system/runtime/utf8.js";

function withoutComments(code) {
  return transformSync(code, { target: "node20" }).code;
}

/** Adds to each call of `builtin` the `require` that builtin.cjs.mjs takes. */
function withRequires(code) {
  return code.replace(
    /\bbuiltin\(("node:[\w/]+")\)/g,
    "builtin($1, () => require($1))",
  );
}

/** Swaps two modules for the package's own, and drops most comments of the rest. */
function sources(emitted, format) {
  // dnt turns deno.json into deno.js. The command line reads only its version.
  const config = ["deno.json", "deno.js"].map((file) => join(emitted, file));
  return {
    name: "sources",
    resolveId(id) {
      if (format !== "cjs") return;
      if (id.endsWith("/runtime/builtin.js") || id === "./builtin.js") {
        return join(ROOT, "scripts/package/builtin.cjs.mjs");
      }
      // CommonJS loads every built-in through `builtin`, which also works once it is bundled as an ES module.
      if (id.startsWith("node:")) {
        return { id: `\0${id}`, syntheticNamedExports: true };
      }
    },
    load(id) {
      if (config.includes(id)) {
        return `export default { version: "${manifest().version}" };`;
      }
      if (id.startsWith("\0node:")) {
        const call = `builtin("${id.slice(1)}")`;
        return `import { builtin } from "./builtin.js"; export default ${call};`;
      }
    },
    transform: (code) =>
      withoutComments(format === "cjs" ? withRequires(code) : code),
  };
}

export async function writeBundles(emitted, dist) {
  for (const { format, js } of FORMATS) {
    // The command line exports nothing, so its CommonJS serves both formats.
    const input = Object.fromEntries(
      ENTRIES.filter(({ name }) => format === "cjs" || name !== "cli").map((
        it,
      ) => [it.name, join(emitted, it.source.replace(/ts$/, "js"))]),
    );
    const bundle = await rollup({
      input,
      external: format === "esm" ? /^node:/ : [],
      plugins: [sources(emitted, format)],
      preserveEntrySignatures: "strict",
      onwarn(warning) {
        throw new Error(warning.message);
      },
    });
    await bundle.write({
      dir: dist,
      format,
      entryFileNames: `[name].${js}`,
      // `sideEffects` in package.json names `part-main`, which holds the command line's code.
      chunkFileNames: ({ name }) =>
        `${name === "core" ? "" : "part-"}[name].${js}`,
      // Start-up time grows with the number of files, so all that the main entry needs is in one.
      manualChunks: {
        // The in-memory host needs only one more module, which would otherwise bring 12 kB of another file into its bundle.
        core: [input.index, join(emitted, UTF8)],
        // A bundle of `terminalEnv` would otherwise keep 8 kB of the tables that only `locate` needs.
        ...format === "esm" && { terminal: [join(emitted, TERMINAL_ENV)] },
      },
      generatedCode: { preset: "es2015", symbols: false },
      minifyInternalExports: false,
      hoistTransitiveImports: false,
      // Plain properties, which `jest.spyOn` can replace.
      externalLiveBindings: false,
      exports: "named",
      esModule: true,
      // `import()` from CommonJS would start the whole ESM loader.
      dynamicImportInCjs: false,
      banner: ({ fileName }) =>
        fileName === "cli.cjs" ? "#!/usr/bin/env node" : "",
      footer: ({ fileName }) =>
        fileName === `${CALLABLE_ENTRY}.cjs`
          ? "module.exports = exports.default;"
          : "",
    });
  }
  writeFileSync(join(dist, "cli.mjs"), 'import "./cli.cjs";\n');
  chmodSync(join(dist, "cli.cjs"), 0o755);
}
