// @ts-nocheck: tests have no types
import fs from "node:fs";
import { tmpdir } from "node:os";
import process from "node:process";
import { withOnlyEnv } from "./env_command.ts";

/** Calls `body` while our own environment has no variable that `env` lacks. */
function withOthersUnset(env, body) {
  const others = Object.entries(process.env)
    // Windows has hidden variables such as `=C:`, which cannot be unset.
    .filter(([name]) => env[name] === undefined && !name.startsWith("="));
  for (const [name] of others) delete process.env[name];
  try {
    return body();
  } finally {
    for (const [name, value] of others) process.env[name] = value;
  }
}

/**
 * Deno's `spawnSync` adds our own environment to the one that it is given, and
 * loses the result of a child that exits before it has read its input.
 */
export function spawnOnDeno(spawn, command, { input, ...options }) {
  // Windows has no `env -i`.
  if (process.platform === "win32") {
    const start = () => spawn(command, { input, ...options });
    return options.env ? withOthersUnset(options.env, start) : start();
  }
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
