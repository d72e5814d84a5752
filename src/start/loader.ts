import type { Task } from "../port/task.ts";
import type { Search } from "../resolver/search.ts";
import { fails, type Outcome, STARTS } from "./exec_result.ts";
import type { Binary } from "./formats/binary.ts";
import { examine, openNamed } from "./read_program.ts";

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

/** The system's own C library shows in the loader of its shell. */
function* ownLibrary(search: Search): Task<string | undefined> {
  const { format } = yield* examine(search.host, "/bin/sh");
  return format.kind === "binary" ? ownerOf(format.loader) : undefined;
}

function* isNoLoader(
  search: Search,
  path: string,
  { cpus }: Binary,
): Task<boolean> {
  const { format } = yield* examine(search.host, path);
  if (format.kind !== "binary") return format.kind !== "unknown";
  return format.format !== "ELF" || format.cut === "headers" ||
    (format.cpus !== undefined && format.cpus[0] !== cpus?.[0]);
}

/** Other systems look for the loader of a Linux program under a prefix, so only Linux is judged. */
export function* loaderOutcome(
  search: Search,
  path: string,
  binary: Binary,
): Task<Outcome> {
  const { loader } = binary;
  const system = search.host.machine?.().system ?? "linux";
  if (!loader || (system !== "linux" && system !== "android")) return STARTS;
  let opened = yield* openNamed(search, loader);
  if (opened.path && (yield* isNoLoader(search, opened.path, binary))) {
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
