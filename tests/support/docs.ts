// @ts-nocheck: tests have no types
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { ROOT } from "./machine.ts";

export const read = (file) => fs.readFileSync(path.join(ROOT, file), "utf8");

/** The title and the text of each example in one language, in Markdown or in JSDoc. */
export function blocks(files, language) {
  const fenced = new RegExp(`^\`\`\`${language}\\n(.*?)^\`\`\`$`, "gms");
  const found = files.flatMap((file) =>
    [...read(file).replace(/^ *\*(?: |$)/gm, "").matchAll(fenced)]
      .map(([, text], index) => [`${file}, example ${index + 1}`, text])
  );
  assert.ok(found.length > 0, `no ${language} example was found`);
  return found;
}
