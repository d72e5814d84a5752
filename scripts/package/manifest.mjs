// The npm package's manifest. Its entries and version come from deno.json.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));

const config = JSON.parse(readFileSync(`${ROOT}deno.json`, "utf8"));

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

export function typesPath({ name, source }, { format, types }) {
  return name === CALLABLE_ENTRY && format === "cjs"
    ? `./dist/types/${name}.${types}`
    : `./dist/types/${source.slice(2).replace(/ts$/, types)}`;
}

function conditions(entry) {
  return Object.fromEntries(FORMATS.map((format) => [format.condition, {
    types: typesPath(entry, format),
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
    files: ["dist"],
    sideEffects: ["./dist/cli.cjs", "./dist/cli.mjs"],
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
