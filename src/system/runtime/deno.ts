import { printable } from "../../core/text/printable.ts";

/** The parts of `Deno.FileInfo` that the host uses. */
export interface DenoFileInfo {
  readonly isFile: boolean;
  readonly isDirectory: boolean;
  readonly isSymlink: boolean;
  readonly mode: number | null;
  readonly uid: number | null;
  readonly gid: number | null;
  readonly dev: number;
  readonly ino: number | null;
  readonly size: number;
}

export interface DenoStatus {
  readonly code: number;
  readonly signal: string | null;
}

interface DenoCommand {
  outputSync(): DenoStatus & { readonly stdout: Uint8Array };
  spawn(): {
    readonly pid: number;
    readonly status: Promise<DenoStatus>;
    readonly stdin: WritableStream<Uint8Array>;
    readonly stdout: ReadableStream<Uint8Array>;
    readonly stderr: ReadableStream<Uint8Array>;
    kill(signal: string): void;
  };
}

export type Permission =
  | { name: "run"; command?: string }
  | { name: "read" | "write"; path?: string }
  | { name: "env"; variable?: string }
  | { name: "sys"; kind?: string };

/** The parts of the `Deno` namespace that we use, declared here so that `tsc` needs no Deno types. */
export interface DenoApi {
  readonly build: { readonly os: string };
  readonly Command: new (file: string, options: object) => DenoCommand;
  readonly env: { get(name: string): string | undefined };
  readonly mainModule: string;
  readonly version: { readonly deno: string };
  readonly permissions: {
    querySync(asked: Permission): { state: string; partial?: boolean };
    requestSync(asked: Permission): { state: string };
  };
  cwd(): string;
  kill(pid: number, signal: string): void;
  execPath(): string;
  uid(): number | null;
  gid(): number | null;
  stat(path: string): Promise<DenoFileInfo>;
  statSync(path: string): DenoFileInfo;
  lstat(path: string): Promise<DenoFileInfo>;
  lstatSync(path: string): DenoFileInfo;
  readDir(path: string): AsyncIterable<{ name: string }>;
  readDirSync(path: string): Iterable<{ name: string }>;
  readLink(path: string): Promise<string>;
  readLinkSync(path: string): string;
  realPath(path: string): Promise<string>;
  realPathSync(path: string): string;
}

/** The `Deno` namespace, or `undefined` on another runtime. */
export function denoApi(): DenoApi | undefined {
  return (globalThis as { Deno?: unknown }).Deno as DenoApi | undefined;
}

/** Whether Deno would allow it outright, with no prompt. */
export function isGranted(deno: DenoApi, permission: Permission): boolean {
  const { state, partial } = deno.permissions.querySync(permission);
  return state === "granted" && !partial;
}

/** An error under Deno's own name, with advice on what to allow. */
export function deniedError(
  advice: string,
  options?: { cause: unknown },
): Error {
  const message = printable(`Deno denied what this lookup needs. ${advice}`);
  return Object.assign(new Error(message, options), { name: "NotCapable" });
}

export function isWindows(deno: DenoApi): boolean {
  return deno.build.os === "windows";
}

/** Throws on a Deno before 2.4. It ignores `detached`, so a shell would take our terminal, and outlive its timeout. */
export function requireDetached(): void {
  const version = denoApi()?.version.deno ?? "";
  if (/^(?:1|2\.[0-3])\./.test(version)) {
    throw new Error(
      `which-ts needs Deno 2.4 or later to ask a shell, and this is Deno ${version}`,
    );
  }
}
