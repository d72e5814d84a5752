// The npm package's manifest: package.json, with the version and the entry points of deno.json.
import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));

export const readJson = (file) => JSON.parse(readFileSync(ROOT + file, "utf8"));

const config = readJson("deno.json");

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

/** The fields of package.json that follow from deno.json. */
export function derivedFields() {
  const exports = Object.fromEntries(
    ENTRIES.map((it) => [it.subpath, conditions(it)]),
  );
  return {
    version: config.version,
    license: config.license,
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

/** What is published: package.json, less what only a checkout needs. */
export function manifest() {
  const fields = { ...readJson("package.json"), ...derivedFields() };
  for (const key of ["scripts", "devDependencies", "allowScripts"]) {
    delete fields[key];
  }
  return fields;
}
