export type Stdio = "inherit" | "pipe" | "ignore";

/** A program to start, and how. */
export interface SpawnOptions {
  readonly file: string;
  readonly args: readonly string[];
  /** On Windows: the arguments are quoted already. */
  readonly verbatim?: boolean;
  /** Default: all three are ignored. */
  readonly stdio?: readonly [stdin: Stdio, stdout: Stdio, stderr: Stdio];
  readonly cwd?: string;
  /** The whole environment. Default: the process's. */
  readonly env?: Readonly<Record<string, string>>;
  /** On POSIX: start it in a new session, with no terminal. A kill then reaches its whole process group. */
  readonly detached?: boolean;
}

/** A program to run until it exits. */
export interface RunProcessOptions extends SpawnOptions {
  /** Milliseconds until it gets SIGKILL. A sync run on Deno has a timeout only if it is `detached`. */
  readonly timeout?: number;
  /** Called after an async run was killed by an abort, or because this process exits. */
  readonly onCancel?: (pid: number | undefined) => void;
}

/** How a child ended. */
export interface ExitStatus {
  /** Its exit code, or `null` if a signal ended it or it never started. */
  readonly exitCode: number | null;
  /** The signal that ended it, such as `"SIGTERM"`, or `null`. */
  readonly signal: string | null;
}

/** How a run to the end went. */
export interface RunResult extends ExitStatus {
  /** Absent where the runtime does not tell. */
  readonly pid?: number;
  /** Whether it was killed at its timeout. */
  readonly timedOut: boolean;
}

export interface Child {
  /** Absent if it did not start. */
  readonly pid: number | undefined;
  /** Rejects if the child turns out not to have started. */
  readonly exited: Promise<ExitStatus>;
  /** Writes to a piped stdin. It is no error if the child does not read it. */
  write(input: string | Uint8Array): void;
  /** Closes stdin once all is written. */
  endInput(): void;
  /** Passes on the chunks of a piped stream, and resolves when it is closed. While a promise of `onChunk` is pending, it reads no more. */
  read(
    stream: "stdout" | "stderr",
    onChunk: (chunk: Uint8Array) => Promise<void> | void,
  ): Promise<void>;
  /** Sends a signal, unless the child has exited or never started. */
  kill(signal: string): void;
  /** Closes our ends of its pipes. */
  closePipes(): void;
}

/** The one way to start a process. No shell is involved, and the arguments pass untouched. */
export interface Spawner {
  /** A failure to start is thrown here or by `exited`, with the system's `code`. */
  spawn(options: SpawnOptions): Child;
  /** Blocks until the child exits, and throws if it cannot start. `stdout` is `""` unless it is piped. */
  spawnSync(
    options: RunProcessOptions,
  ): RunResult & { readonly stdout: string };
  /** Whether any program may be started, and any process signalled, without a prompt. */
  isUnrestricted(): boolean;
}

export const NO_STDIO = ["ignore", "ignore", "ignore"] as const;
