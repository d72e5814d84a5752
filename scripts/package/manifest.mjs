// The npm package's manifest. Its entries and version come from deno.json.
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));

const config = JSON.parse(readFileSync(`${ROOT}deno.json`, "utf8"));

export const JSR_NAME = config.name;

export function sourceFiles() {
  const files = readdirSync(`${ROOT}src`, { recursive: true })
    .filter((file) => file.endsWith(".ts"));
  return ["mod.ts", ...files.map((file) => `src/${file}`)];
}

/** Each entry: its subpath, its source file, and its name in dist/. */
export const ENTRIES = Object.entries(config.exports).map((
  [subpath, source],
) => ({
  subpath,
  source,
  name: subpath === "." ? "index" : subpath.slice(2).replaceAll("/", "-"),
}));

export const FORMATS = [
  { condition: "import", format: "esm", js: "mjs", types: "d.mts" },
  { condition: "require", format: "cjs", js: "cjs", types: "d.cts" },
];

/** The one entry whose `require()` gives its default export, as the package that it replaces does. */
export const CALLABLE_ENTRY = "compat-which";

function conditions(entry) {
  return Object.fromEntries(FORMATS.map((format) => [format.condition, {
    types: `./dist/${entry.name}.${format.types}`,
    default: `./dist/${entry.name}.${format.js}`,
  }]));
}

export function manifest() {
  const exports = Object.fromEntries(
    ENTRIES.map((it) => [it.subpath, conditions(it)]),
  );
  return {
    name: "which-ts",
    version: config.version,
    description:
      "Which file would really run for a command, and if none, why not",
    keywords: [
      "which",
      "where",
      "path",
      "executable",
      "command",
      "isexe",
      "deno",
      "bun",
    ],
    license: config.license,
    type: "module",
    engines: { node: ">=20" },
    bin: { "which-ts": "dist/cli.cjs" },
    man: ["dist/which-ts.1"],
    files: ["dist"],
    // Only the command line does something when it is loaded. Its code is in `part-main`.
    sideEffects: ["./dist/cli.*js", "./dist/part-main.cjs"],
    main: exports["."].require.default,
    types: exports["."].require.types,
    exports: { ...exports, "./package.json": "./package.json" },
    // For TypeScript's `node10` resolution, which ignores `exports`.
    typesVersions: {
      "*": Object.fromEntries(
        ENTRIES.filter(({ subpath }) => subpath !== ".")
          .map((
            { subpath },
          ) => [subpath.slice(2), [exports[subpath].require.types]]),
      ),
    },
  };
}
