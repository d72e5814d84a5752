// @ts-nocheck: tests have no types
// Sound and broken programs, as bytes.
import { Buffer } from "node:buffer";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { gzipSync } from "node:zlib";
import { output } from "./machine.ts";

/** Prints which file was started: the last argument of an interpreter, or else itself. */
const SOURCE = `#include <stdio.h>
#include <sys/auxv.h>
int main(int count, char **words) {
  printf("ran %s\\n", count > 1 ? words[count - 1] : (char *) getauxval(AT_EXECFN));
}`;

/** The same in shell code. */
export const SHELL_BODY = 'for last; do :; done; echo "ran ${last:-$0}"\n';

const compiled = new Map();

export function compile(...flags) {
  const key = flags.join(" ");
  if (compiled.has(key)) return compiled.get(key);
  const folder = fs.mkdtempSync(`${tmpdir()}/which-ts-cc-`);
  try {
    fs.writeFileSync(`${folder}/main.c`, SOURCE);
    output(["gcc", "main.c", "-o", "out", ...flags], { cwd: folder });
    return compiled.set(key, fs.readFileSync(`${folder}/out`)).get(key);
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

export const withLoader = (loader) => compile(`-Wl,--dynamic-linker=${loader}`);

export const ELF_CPU = { ia32: 3, arm: 40, x64: 62, arm64: 183, s390x: 22 };

export function forCpu(program, cpu) {
  const copy = Buffer.from(program);
  copy.writeUInt16LE(ELF_CPU[cpu], 18);
  return copy;
}

/** The headers of an ELF program, with no code. `at` is where the loader's name lies. */
export function elf({ cpu = "x64", loader, at = 0x400, bits = 64, big } = {}) {
  const name = loader ? `${loader}\0` : "";
  const image = Buffer.alloc(at + 0x100);
  const word = bits / 8, order = big ? "BE" : "LE";
  const half = (offset, value) => image[`writeUInt16${order}`](value, offset);
  const int = (offset, value) => image[`writeUInt32${order}`](value, offset);
  const address = (offset, value) => int(offset + (big ? word - 4 : 0), value);
  image.write("\x7fELF");
  image.set([word / 4, big ? 2 : 1, 1], 4);
  half(16, 2);
  half(18, ELF_CPU[cpu]);
  address(24 + word, 64);
  const stride = 8 + 6 * word;
  half(30 + 3 * word, stride);
  const segments = [
    [1, 0, image.length],
    ...loader ? [[3, at, name.length]] : [],
  ];
  half(32 + 3 * word, segments.length);
  segments.forEach(([type, offset, length], i) => {
    int(64 + i * stride, type);
    address(64 + i * stride + word, offset);
    address(64 + i * stride + 4 * word, length);
  });
  image.write(name, at);
  return image;
}

const MACH_CPU = { ia32: 7, x64: 0x100_0007, arm64: 0x100_000c };

/** The headers of a Mach-O file with one segment. */
export function machO(cpu, type = 2) {
  const image = Buffer.alloc(0x200);
  [0xfeedfacf, MACH_CPU[cpu], 0, type, 1, 72, 0, 0, 0x19, 72]
    .forEach((value, i) => image.writeUInt32LE(value, 4 * i));
  image.writeUInt32LE(image.length, 32 + 48);
  return image;
}

export function universal(...cpus) {
  const table = Buffer.alloc(0x200);
  const rows = cpus.flatMap((
    cpu,
    i,
  ) => [MACH_CPU[cpu], 0, 0x200 * (i + 1), 0x200, 9]);
  [0xcafebabe, cpus.length, ...rows].forEach((value, i) =>
    table.writeUInt32BE(value, 4 * i)
  );
  return Buffer.concat([table, ...cpus.map((cpu) => machO(cpu))]);
}

export const LFS_POINTER =
  `version https://git-lfs.github.com/spec/v1\noid sha256:${
    "0".repeat(64)
  }\nsize 12\n`;
export const HTML = "\n<!DOCTYPE html>\n<title>Sign in</title>\n";
export const GZIP = gzipSync("#!/bin/sh\n");
