import process from "node:process";
import { singleQuoted } from "../../src/text/shell_word.ts";
import {
  CLI,
  NO_SHIM,
  OWN_DASHES,
  program,
  run,
  START,
  WINDOWS,
} from "./machine.ts";

const WHICH_TS = [...START, CLI, ...OWN_DASHES];

/** Runs the built command line in a folder. `@` stands for that folder, in and out. */
export function cliIn(folder, defaults = {}) {
  const real = (text) => text.replaceAll("@", folder);
  return (args, { env, input, command = (words) => words } = {}) => {
    const variables = Object.entries({ HOME: "@/home", ...defaults, ...env })
      .filter(([, value]) => value !== undefined).map((
        [key, value],
      ) => [key, real(value)]);
    const { stdout, stderr, status } = run(
      command([...WHICH_TS, ...args.map(real)]),
      {
        cwd: folder,
        input,
        env: {
          ...NO_SHIM,
          ...WINDOWS && { SystemRoot: process.env.SystemRoot },
          ...Object.fromEntries(variables),
        },
      },
    );
    return {
      stdout: stdout.replaceAll(folder, "@"),
      stderr: stderr.replaceAll(folder, "@"),
      status,
    };
  };
}

/**
 * The command, with a terminal for its stdout and stderr. For Linux only: Apple's `script` has no `-c`.
 * SHELL is set because `script` runs the line in it, and the one given may be missing or quote otherwise.
 */
export function onTerminal(words) {
  return [
    "/usr/bin/env",
    "SHELL=/bin/sh",
    program("script"),
    "-qec",
    words.map(singleQuoted).join(" "),
    "/dev/null",
  ];
}
