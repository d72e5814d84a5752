// @ts-nocheck: tests have no types
import { Buffer } from "node:buffer";
import fs from "node:fs";
import process from "node:process";
import { until } from "./until.ts";

export const SYSTEM32 = `${process.env.SystemRoot}\\System32`;

/** The smallest x64 program that Windows loads: it exits with `code`, which tells which file ran. */
function executable(code) {
  const image = Buffer.alloc(0x400);
  image.write("MZ", 0);
  image.write("PE", 0x40);
  image.write(".text", 0x148);
  const fields = [
    [0x3c, 0x40], // where the PE header is
    [0x44, 0x0001_8664], // x64, one section
    [0x54, 0x0022_00f0], // the optional header's size; an executable image
    [0x58, 0x20b], // PE32+
    [0x68, 0x1000], // entry point
    [0x70, 0x40_0000], // image base
    [0x78, 0x1000], // section alignment
    [0x7c, 0x200], // file alignment
    [0x88, 6], // subsystem version
    [0x90, 0x2000], // image size
    [0x94, 0x200], // header size
    [0x9c, 3], // console subsystem
    [0xa0, 0x10_0000], // stack reserve
    [0xc4, 16], // data directories
    [0x150, 0x1000], // the section's size
    [0x154, 0x1000], // its address
    [0x158, 0x200], // its size in the file
    [0x15c, 0x200], // its place in the file
    [0x16c, 0x6000_0020], // code, to read and execute
    [0x201, code],
  ];
  for (const [offset, value] of fields) image.writeUInt32LE(value, offset);
  image[0x200] = 0xb8; // mov eax, code
  image[0x205] = 0xc3; // ret
  return image;
}

/** A program, of the kind that the file's name calls for, that exits with `code`. */
export function exitingWith(file, code) {
  return {
    content: /\.(?:bat|cmd)$/i.test(file)
      ? `@exit /b ${code}\r\n`
      : executable(code),
  };
}

/** Renames a folder, once Windows lets go of it. A process that has just ended may hold it for a moment. */
export function renameWhenFree(from, to) {
  return until(() => {
    try {
      fs.renameSync(from, to);
      return true;
    } catch (error) {
      if (error.code !== "EBUSY" && error.code !== "EPERM") throw error;
    }
  }, () => `${from} stays in use`);
}
