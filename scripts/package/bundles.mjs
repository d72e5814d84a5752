// Links the emitted modules into a few readable files. Start-up time goes with
// the number of files, so all that the main entry needs is in one: `core`.
import { chmodSync, copyFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { transformSync } from "esbuild";
import { rollup } from "rollup";
import ts from "typescript";
import { CALLABLE_ENTRY, ENTRIES, ROOT } from "./manifest.mjs";

const STAND_INS = join(ROOT, "scripts/package/stand_ins");

/** Names and layout stay. Comments go, and esbuild halves the indentation. */
function tidied(code) {
  const { outputText } = ts.transpileModule(code, {
    compilerOptions: { target: "esnext", removeComments: true },
  });
  return transformSync(outputText, { target: "node20" }).code;
}

/** A chunk takes in what its modules import, so the public lookups bring all that they need. */
function coreChunk(id) {
  return /[\\/]src[\\/](?:api.(?!inspecting)|text.)/.test(id)
    ? "core"
    : undefined;
}

function sources(format) {
  return {
    name: "sources",
    resolveId: (id) =>
      id.endsWith("/builtin.js")
        ? join(STAND_INS, `builtin.${format}.mjs`)
        : undefined,
    // dnt puts a proxy around `globalThis` even when it has no shim to add.
    load: (id) =>
      basename(id) === "_dnt.shims.js"
        ? "export const dntGlobalThis = globalThis;"
        : undefined,
    transform: (code, id) =>
      id.endsWith(".json")
        ? `export default { version: "${JSON.parse(code).version}" };`
        : tidied(code),
  };
}

/** Only `builtin` loads a built-in module, since it also works where `require` does not. */
const throughBuiltin = {
  name: "through-builtin",
  renderChunk: (code, { name }) =>
    name === "core" ? code : code.replace(
      /^(const \w+ = )require\('(node:.*)'\);$/gm,
      `$1require('./core.cjs').builtin('$2');`,
    ),
};

async function link(entries, format, emitted, dist) {
  const js = format === "cjs" ? "cjs" : "mjs";
  const fileOf = (source) => join(emitted, source.replace(/ts$/, "js"));
  const bundle = await rollup({
    input: Object.fromEntries(
      entries.map((it) => [it.name, fileOf(it.source)]),
    ),
    external: /^node:/,
    plugins: [sources(format), throughBuiltin],
    onwarn(warning) {
      throw new Error(warning.message);
    },
  });
  const { output } = await bundle.write({
    dir: dist,
    format,
    entryFileNames: `[name].${js}`,
    chunkFileNames: ({ name, moduleIds }) =>
      name === "core"
        ? `core.${js}`
        : `part-${basename(dirname(moduleIds.at(-1)))}.${js}`,
    manualChunks: coreChunk,
    generatedCode: { preset: "es2015", symbols: false },
    minifyInternalExports: false,
    hoistTransitiveImports: false,
    // Plain properties, which `jest.spyOn` can replace.
    externalLiveBindings: false,
    exports: "named",
    esModule: true,
    // `import()` from CommonJS would start the whole ESM loader.
    dynamicImportInCjs: false,
    banner: ({ name }) => name === "cli" ? "#!/usr/bin/env node" : "",
    footer: ({ name }) =>
      name === CALLABLE_ENTRY && format === "cjs"
        ? "module.exports = exports.default;"
        : "",
  });
  return output;
}

function wrapper(name, exports) {
  const head = `import "./old-node.mjs";\n`;
  // The command line is loaded only to run it. What it exports is for its own parts.
  return name === "cli"
    ? `${head}import "./${name}.cjs";\n`
    : `${head}import * as entry from "./${name}.cjs";

export const { ${exports.join(", ")} } = entry;\n`;
}

export async function writeBundles(emitted, dist) {
  const chunks = await link(ENTRIES, "cjs", emitted, dist);
  await link(ENTRIES.filter((it) => !it.wrapped), "esm", emitted, dist);
  for (const { name } of ENTRIES.filter((it) => it.wrapped)) {
    const { exports } = chunks.find((it) => it.isEntry && it.name === name);
    writeFileSync(join(dist, `${name}.mjs`), wrapper(name, exports));
  }
  copyFileSync(join(STAND_INS, "old-node.mjs"), join(dist, "old-node.mjs"));
  chmodSync(join(dist, "cli.cjs"), 0o755);
}
