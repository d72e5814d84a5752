// @ts-nocheck: tests have no types
// Root may execute almost anything, so permissions are tested as someone else.
import fs from "node:fs";
import path from "node:path";
import process from "node:process";
import { IS_ROOT, program, ROOT, RUNTIME } from "./machine.ts";

export const STRANGER = { uid: 4321, gid: 4321, group: 4400 };
export const STRANGER_NEEDS = IS_ROOT ? ["setpriv"] : [];

/** The command as a user with a supplementary group, or as ourselves if we are not root. */
export function asStranger(command) {
  const { uid, gid, group } = STRANGER;
  return IS_ROOT
    ? [
      program("setpriv"),
      `--reuid=${uid}`,
      `--regid=${gid}`,
      `--groups=${group}`,
      ...command,
    ]
    : command;
}

/** Copies the built package and the runtime to where anyone can read them. Returns how to start a script. */
export function stageRuntime(folder) {
  for (const part of ["package.json", "dist"]) {
    fs.cpSync(ROOT + part, path.join(folder, part), { recursive: true });
  }
  const runtime = path.join(folder, RUNTIME);
  fs.copyFileSync(process.execPath, runtime);
  fs.chmodSync(runtime, 0o755);
  // Short of `-A`, under which Deno treats `..` differently.
  const permissions = [
    "--no-prompt",
    "--allow-read",
    "--allow-env",
    "--allow-sys",
  ];
  return RUNTIME === "deno" ? [runtime, "run", ...permissions] : [runtime];
}
