// Copies the declarations that the entries reach, once for each module format.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { CALLABLE_ENTRY, ENTRIES, FORMATS, typesPath } from "./manifest.mjs";

const RELATIVE_IMPORT = /((?:from |import ?\(?)")(\.\.?\/[^"]+)\.[jt]s"/g;

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text);
}

function callableDeclaration({ source }) {
  const module = source.replace(/ts$/, "cjs");
  return `import type * as api from "${module}";
declare const which: api.Which;
declare namespace which {
  type Options = api.Options;
  type Result<O extends Options> = api.Result<O>;
  type Which = api.Which;
}
export = which;
`;
}

export function writeDeclarations(emitted, folder) {
  for (const format of FORMATS) {
    // A Set's iterator also visits what is added while it runs.
    const modules = new Set(ENTRIES.map(({ source }) => source.slice(2, -3)));
    for (const module of modules) {
      const text = readFileSync(join(emitted, `${module}.d.ts`), "utf8")
        .replace(RELATIVE_IMPORT, (_, opening, target) => {
          modules.add(posix.join(posix.dirname(module), target));
          return `${opening}${target}.${format.js}"`;
        })
        .replaceAll('"@x/which', '"which-ts');
      write(join(folder, "dist/types", `${module}.${format.types}`), text);
    }
    if (format.format !== "cjs") continue;
    const callable = ENTRIES.find(({ name }) => name === CALLABLE_ENTRY);
    write(
      join(folder, typesPath(callable, format)),
      callableDeclaration(callable),
    );
  }
}
