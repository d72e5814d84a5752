import type { Machine } from "../../../core/port/fs_host.ts";
import { mayExist } from "../../../core/port/permissions.ts";
import type { Task } from "../../../core/port/task.ts";
import type { Search } from "../../../core/resolver/search.ts";
import { type ExecResult, fails } from "./exec_result.ts";
import type { Binary } from "../formats/binary.ts";
import { checkLoader } from "./loader.ts";
import type { Problem } from "../../problems/problem.ts";

const SYSTEMS: Readonly<Record<string, string>> = {
  linux: "Linux",
  darwin: "macOS",
  win32: "Windows",
};

const BUILT_FOR = {
  "ELF": "Linux or BSD",
  "Mach-O": "macOS",
  "PE": "Windows",
  "DOS": "DOS or 16-bit Windows",
};

/**
 * CPUs whose programs may run side by side. A 32-bit runtime may be on a
 * 64-bit system, and whether a kernel has its 32-bit mode cannot be seen.
 */
const FAMILIES = [
  ["x64", "ia32"],
  ["arm64", "arm"],
  ["ppc64", "ppc"],
  ["s390x", "s390"],
  ["mips", "mipsel", "mips64el"],
  ["riscv64"],
  ["loong64"],
];

/** This file exists once Rosetta 2 is installed, which is on demand and only on Apple silicon. */
const ROSETTA = "/Library/Apple/usr/libexec/oah/libRosettaRuntime";

function isNative({ format }: Binary, { system, cpu }: Machine): boolean {
  if (system === "darwin") return format === "Mach-O";
  if (system !== "win32") return format === "ELF";
  return format === "PE" || (format === "DOS" && cpu === "ia32");
}

/** The CPUs whose programs may run here, or `undefined` on a machine that we do not know. */
function* usableCpus(
  search: Search,
  { system, cpu }: Machine,
): Task<string[] | undefined> {
  if (system === "darwin") {
    const translates = yield* mayExist(search.host, ROSETTA);
    return translates ? ["arm64", "x64"] : [cpu];
  }
  if (system === "win32" && cpu === "arm64") {
    return ["arm64", "arm", "x64", "ia32"];
  }
  return FAMILIES.find((family) => family.includes(cpu));
}

function rightBuild({ system, cpu }: Machine): string {
  return `install the build for ${SYSTEMS[system] ?? system} on ${cpu}`;
}

function wrongSystem(
  path: string,
  { format }: Binary,
  machine: Machine,
): Problem {
  const built = `${BUILT_FOR[format]} (${format})`;
  const system = SYSTEMS[machine.system] ?? machine.system;
  return {
    code: "wrong-system",
    subject: path,
    message: `${path} is built for ${built}, and this system is ${system}`,
    fix: rightBuild(machine),
  };
}

function wrongCpu(
  path: string,
  cpus: readonly string[],
  machine: Machine,
): Problem {
  const rosetta = machine.system === "darwin" && machine.cpu === "arm64" &&
    cpus.includes("x64");
  const built = cpus.join(" and ");
  const cpu = machine.cpu + (rosetta ? ", without Rosetta" : "");
  return {
    code: "wrong-cpu",
    subject: path,
    message: `${path} is built for ${built}, and this machine is ${cpu}`,
    fix: rosetta ? "softwareupdate --install-rosetta" : rightBuild(machine),
  };
}

function truncatedFile(path: string, remark = ""): Problem {
  return {
    code: "truncated-file",
    subject: path,
    message:
      `${path} is cut short, as after a broken download or a full disk${remark}`,
    fix: "install the program again",
  };
}

/** A problem if the binary is for another system or CPU. */
function* mismatch(
  search: Search,
  path: string,
  binary: Binary,
): Task<Problem | undefined> {
  const machine = search.host.machine?.();
  if (!machine) return undefined;
  if (!isNative(binary, machine)) return wrongSystem(path, binary, machine);
  const usable = yield* usableCpus(search, machine);
  const { cpus } = binary;
  const runs = !cpus || !usable || cpus.some((it) => usable.includes(it));
  return runs ? undefined : wrongCpu(path, cpus, machine);
}

/** Checks a binary in the kernel's order, because the first failure decides what a launcher does next. */
export function* execBinary(
  search: Search,
  path: string,
  binary: Binary,
): Task<ExecResult> {
  const { role, truncated } = binary;
  const foreign = yield* mismatch(search, path, binary);
  if (foreign) return fails("format", foreign);
  if (role) {
    return fails("format", {
      code: "not-a-program",
      subject: path,
      message: `${path} is ${role}, not a program`,
      fix: "link it into a program, or put the program in its place",
    });
  }
  if (truncated === "headers") return fails("format", truncatedFile(path));
  const loading = yield* checkLoader(search, path, binary);
  if (loading.failure || !truncated) return loading;
  if (truncated === "body") return fails("fatal", truncatedFile(path));
  return { problems: [truncatedFile(path, "; it may start, and fail later")] };
}
