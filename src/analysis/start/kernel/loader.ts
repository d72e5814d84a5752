import type { Task } from "../../../core/port/task.ts";
import type { Search } from "../../../core/resolver/search.ts";
import { type ExecResult, fails, STARTS } from "./exec_result.ts";
import type { Binary } from "../formats/binary.ts";
import { openInterpreter, readProgram } from "./read_program.ts";

/** What a loader's path tells of the system that a program was built for. */
const LOADERS: readonly (readonly [RegExp, string])[] = [
  [/^\/nix\/store\//, "Nix"],
  [/\/ld-musl-[^/]*$/, "musl"],
  [/\/ld-linux(?:-armhf)?\.so\.[23]$/, "32-bit glibc"],
  [/\/(?:ld-linux-[^/]*|ld64\.so\.\d)$/, "glibc"],
  [/\/bin\/linker(?:64)?$/, "Android"],
  [/\/ld-elf\.so\.1$/, "FreeBSD"],
];

function ownerOf(loader = ""): string | undefined {
  return LOADERS.find(([pattern]) => pattern.test(loader))?.[1];
}

/** This system's C library, told by the loader of `/bin/sh`. */
function* ownLibrary(search: Search): Task<string | undefined> {
  const { format } = yield* readProgram(search.host, "/bin/sh");
  return format.kind === "binary" ? ownerOf(format.loader) : undefined;
}

function* isBadLoader(
  search: Search,
  path: string,
  { cpus }: Binary,
): Task<boolean> {
  const { format } = yield* readProgram(search.host, path);
  if (format.kind !== "binary") return format.kind !== "unknown";
  return format.format !== "ELF" || format.truncated === "headers" ||
    (format.cpus !== undefined && format.cpus[0] !== cpus?.[0]);
}

/** Checks a binary's dynamic loader, on Linux only: other systems look for a Linux program's loader under a prefix. */
export function* checkLoader(
  search: Search,
  path: string,
  binary: Binary,
): Task<ExecResult> {
  const { loader } = binary;
  const system = search.host.machine?.().system ?? "linux";
  if (!loader || (system !== "linux" && system !== "android")) return STARTS;
  let opened = yield* openInterpreter(search, loader);
  if (opened.path && (yield* isBadLoader(search, opened.path, binary))) {
    opened = { failure: "fatal", why: "is damaged, or for another CPU" };
  }
  if (!opened.failure) return STARTS;
  const [theirs, ours] = [ownerOf(loader), yield* ownLibrary(search)];
  const differs = theirs !== undefined && theirs !== ours;
  return fails(opened.failure, {
    code: "missing-loader",
    subject: path,
    message: `${path} needs the loader ${loader}, which ${opened.why}` +
      (differs ? `: it is built for ${theirs}` : "") +
      (differs && ours ? `, and this system has ${ours}` : ""),
    fix: differs && ours
      ? `install a build for ${ours} or a static one, or install ${theirs}`
      : "install a build for this system, or a static one",
  });
}
