// The public declarations, once, as CommonJS. The ES modules' only refer to them.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { rollup } from "rollup";
import { dts } from "rollup-plugin-dts";
import { CALLABLE_ENTRY, ENTRIES } from "./manifest.mjs";

/** The callable entry as it is in the source, with a default export. */
const NAMED = "part-which";

export async function writeDeclarations(emitted, dist) {
  const bundle = await rollup({
    input: Object.fromEntries(ENTRIES.map(({ name, source }) => [
      name === CALLABLE_ENTRY ? NAMED : name,
      join(emitted, source.replace(/ts$/, "d.ts")),
    ])),
    external: /^node:/,
    plugins: [dts()],
    preserveEntrySignatures: "strict",
    onwarn(warning) {
      // The command line declares nothing.
      if (warning.code !== "EMPTY_BUNDLE") throw new Error(warning.message);
    },
  });
  await bundle.write({
    dir: dist,
    entryFileNames: "[name].d.cts",
    chunkFileNames: "part-types.d.cts",
    minifyInternalExports: false,
    hoistTransitiveImports: false,
  });
  const write = (file, text) => writeFileSync(join(dist, file), `${text}\n`);
  for (const { name } of ENTRIES) {
    write(`${name}.d.mts`, `export * from "./${name}.cjs";`);
  }
  write(
    `${CALLABLE_ENTRY}.d.cts`,
    `import api = require("./${NAMED}.cjs");\nexport = api.default;`,
  );
  write(
    `${CALLABLE_ENTRY}.d.mts`,
    `import which from "./${CALLABLE_ENTRY}.cjs";
export * from "./${NAMED}.cjs";
export default which;`,
  );
}
