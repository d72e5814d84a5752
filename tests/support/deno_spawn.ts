import fs from "node:fs";
import { tmpdir } from "node:os";
import { withOnlyEnv } from "./env_command.ts";

/**
 * Deno's `spawnSync` adds our own environment to the one that it is given, and
 * loses the result of a child that exits before it has read its input.
 */
export function spawnOnDeno(spawn, command, { input, ...options }) {
  if (options.env) command = withOnlyEnv(options.env, command);
  if (input === undefined) return spawn(command, options);
  const folder = fs.mkdtempSync(`${tmpdir()}/which-ts-input-`);
  try {
    fs.writeFileSync(`${folder}/input`, input);
    const redirect = ["/bin/sh", "-c", 'exec "$@" <"$0"', `${folder}/input`];
    return spawn([...redirect, ...command], options);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}
