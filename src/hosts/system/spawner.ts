/** A program and its arguments. */
export interface Launch {
  readonly file: string;
  readonly args: readonly string[];
  /** On Windows: the arguments are quoted already. */
  readonly verbatim?: boolean;
}

export type Stdio = "inherit" | "pipe" | "ignore";

export interface StartOptions {
  readonly stdio: readonly [stdin: Stdio, stdout: Stdio, stderr: Stdio];
  readonly cwd?: string;
  /** The whole environment. Default: the process's. */
  readonly env?: Readonly<Record<string, string>>;
}

/** How a child ended. */
export interface ExitStatus {
  /** Its exit code, or `null` if a signal ended it or it never started. */
  readonly exitCode: number | null;
  /** The signal that ended it, such as `"SIGTERM"`, or `null`. */
  readonly signal: string | null;
}

export interface Child {
  readonly pid: number | undefined;
  /** Rejects if the child turns out not to have started. */
  readonly exited: Promise<ExitStatus>;
  /** Writes to a piped stdin. A child need not read it. */
  write(input: string | Uint8Array): void;
  /** Closes stdin once all is written. */
  endInput(): void;
  /** Passes on the chunks of a piped stream, and resolves when it is closed. */
  read(
    stream: "stdout" | "stderr",
    take: (chunk: Uint8Array) => void,
  ): Promise<void>;
  /** Does nothing once the child has exited. */
  kill(signal: string): void;
  /** Closes our ends of its pipes. */
  release(): void;
}

/** How a runtime starts processes. No shell is involved, and the arguments pass untouched. */
export interface Spawner {
  /** A failure to start is thrown here or by `exited`, with the system's `code`. */
  start(launch: Launch, options: StartOptions): Child;
  /** Runs a helper to its end, with no stdin or stderr, and gives its stdout. */
  runSync(launch: Launch): string;
  /** Whether any program may be started, and any process signalled, without a prompt. */
  unrestricted(): boolean;
}

/** A program to run in a session of its own, with no terminal and no streams. */
export interface Errand extends Launch {
  readonly cwd: string;
  /** The whole environment. */
  readonly env: Readonly<Record<string, string>>;
  /** After this many milliseconds its whole process group is killed. */
  readonly timeout: number;
}

/** How a runtime runs an errand. A failure to start may be thrown. */
export interface ErrandRunner {
  /** The timeout is left to the caller. `kill` ends the process group, and `ended` never rejects. */
  start(errand: Errand): { ended: Promise<unknown>; kill(): void };
  runSync(errand: Errand): void;
}
