import type { Stats } from "node:fs";
import { attempt, type Recover } from "../../port/os_error.ts";
import type { Task } from "../../port/task.ts";
import type { Fs } from "./builtin.ts";

type Name = keyof Fs["promises"] & keyof Results;
type Method = (...args: unknown[]) => never;

interface Results {
  access: undefined;
  lstat: Stats | undefined;
  mkdtemp: string;
  /** It is always given an encoding. */
  readFile: string;
  rm: undefined;
  stat: Stats;
}

/** A function of `node:fs`, in whichever form the driver needs. */
export function fsCall<N extends Name, U>(
  fs: Fs,
  name: N,
  recover: Recover<U>,
  ...args: unknown[]
): Task<Results[N] | U> {
  return attempt(
    () => (fs[`${name}Sync`] as Method)(...args),
    () => (fs.promises[name] as Method)(...args),
    recover,
  );
}
