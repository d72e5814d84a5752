// @ts-nocheck: tests have no types
import process from "node:process";
import {
  CLI,
  NO_SHIM,
  output,
  OWN_DASHES,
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

/** Runs its arguments on a new terminal, and exits as a shell would report them. */
const ON_TERMINAL = `import os, pty, sys
code = os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:]))
sys.exit(code if code >= 0 else 128 - code)`;

let python;

/** The command, with a terminal for its streams. It needs python3, since Apple's `script` refuses Node's pipes. */
export function onTerminal(words) {
  // Go past any shim, which would need our environment.
  python ??= output(["python3", "-c", "import sys; print(sys.executable)"])
    .trim();
  return [python, "-Ic", ON_TERMINAL, ...words];
}
