// @ts-nocheck: tests have no types
import fs from "node:fs";
import { MAC, output, program, WINDOWS } from "./machine.ts";
import { exitingWith } from "./windows.ts";

let compiled;

/** macOS may kill a copy of one of Apple's own binaries, so there we compile one. */
function compile() {
  const folder = fs.mkdtempSync("/tmp/which-ts-test-");
  try {
    const input = "int main(void) { return 0; }";
    output(["cc", "-x", "c", "-o", `${folder}/true`, "-"], { input });
    return fs.readFileSync(`${folder}/true`);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

/** A binary to plant, which exits with 0. */
export function trueBinary() {
  if (WINDOWS) return exitingWith("true.exe", 0);
  const content = MAC
    ? compiled ??= compile()
    : fs.readFileSync(program("true"));
  return { content };
}
