// Puts a real JSR scope in place of the working name that deno.json holds:
// JSR_SCOPE=acme node scripts/name_for_jsr.mjs [--examples]
// It rewrites files in place. `--examples` is for a release's own checkout, since the tests run the examples.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import process from "node:process";
import { JSR_NAME, ROOT, sourceFiles } from "./package/manifest.mjs";
import { DENO } from "./runtimes.mjs";

const scope = (process.env.JSR_SCOPE ?? "").replace(/^@/, "");
if (!/^[a-z0-9][a-z0-9-]+$/.test(scope)) {
  console.error(
    scope === ""
      ? "The repository variable JSR_SCOPE is not set. Create a scope on JSR, and put its name under Settings > Secrets and variables > Actions > Variables."
      : `The repository variable JSR_SCOPE is ${
        JSON.stringify(scope)
      }, but a JSR scope is two or more lower-case letters, digits or hyphens.`,
  );
  process.exit(1);
}

if (!existsSync(DENO)) {
  console.error('This needs the Deno of node_modules. Run "npm ci" first.');
  process.exit(1);
}

const name = JSR_NAME.replace(/^@[^/]+/, `@${scope}`);

function rewrite(file, from, to) {
  const text = readFileSync(ROOT + file, "utf8");
  writeFileSync(ROOT + file, text.replaceAll(from, to));
}

const files = ["deno.json", "README.md", "docs/tools.md"];
for (const file of files) rewrite(file, JSR_NAME, name);

// The examples in the README and the JSDoc import by the npm name, and on JSR they need this one.
if (process.argv.includes("--examples")) {
  for (const file of ["README.md", ...sourceFiles()]) {
    rewrite(file, ' from "which-ts', ` from "${name}`);
  }
}
// A name of another length moves the ends of lines, and of a table's columns.
execFileSync(DENO, ["fmt", "--quiet", ...files], { cwd: ROOT });
console.log(`The name on JSR is ${name}`);
