// Copied beside dist/, and run as another user: answers each case of a JSON file.
import { readFileSync } from "node:fs";
import process from "node:process";

const { which, whichMany, whichSync } = await import(
  new URL("dist/index.mjs", import.meta.url)
);
const filler = Array.from({ length: 120 }, (_, i) => `filler-${i}`);
const answers = [];
for (
  const { name, rules, cwd, env } of JSON.parse(
    readFileSync(process.argv[2], "utf8"),
  )
) {
  process.chdir("/");
  const byOptions = await which(name, { rules, cwd, env });
  process.chdir(cwd);
  Object.assign(process.env, env);
  const byListing = (await whichMany([name, ...filler], { rules })).get(name);
  answers.push([whichSync(name, { rules }), byOptions, byListing]);
}
console.log(JSON.stringify(answers));
