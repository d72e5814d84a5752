// @ts-nocheck: tests have no types
// Random trees and search paths, in the notation of `plant`.
import fc from "fast-check";
import { STRANGER } from "./stranger.ts";

export const NAMES = ["tool", "two words", "é.sh"];
export const DIRECTORIES = [
  "a",
  "b",
  "real/sub",
  "real/b",
  "cwd",
  "cwd/rel",
  "home/bin",
  " sp ",
  '"q"',
];

const SCRIPT = '#!/bin/sh\nprintf %s "$0"\n';
const weighted = (...pairs) =>
  fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));
export const listOf = (item, minLength, maxLength) =>
  fc.array(item, { minLength, maxLength, size: "max" });

function fileArbitrary({ acls, specials = [undefined] }) {
  const acl = fc.constantFrom(
    `u:${STRANGER.uid}:r-x`,
    `u:${STRANGER.uid}:r--`,
    `g:${STRANGER.group}:r-x`,
  );
  return weighted(
    [8, fc.constant(undefined)],
    [3, fc.constant({ content: SCRIPT })],
    [
      6,
      fc.record({
        content: fc.constant(SCRIPT),
        // Always readable: the shell has to open the script that the kernel accepted.
        mode: fc.subarray([0o100, 0o010, 0o001]).map((bits) =>
          bits.reduce((a, b) => a | b, 0o644)
        ),
        uid: fc.constantFrom(0, STRANGER.uid, 77),
        gid: fc.constantFrom(0, STRANGER.gid, STRANGER.group),
        acl: acls
          ? weighted([5, fc.constant(undefined)], [1, acl])
          : fc.constant(undefined),
      }),
    ],
    [1, fc.constant({ directory: true })],
    [1, fc.constantFrom(...specials)],
    [
      3,
      fc.constantFrom(
        "nowhere",
        "tool",
        "../a/tool",
        "../b/two words",
        ".",
        "/dev/null",
      ).map((link) => ({ link })),
    ],
  );
}

export function treeArbitrary(features) {
  const directory = fc.record({
    mode: weighted([6, fc.constant(0o755)], [
      1,
      fc.constantFrom(0o711, 0o700, 0o744, 0o750),
    ]),
    gid: fc.constantFrom(0, STRANGER.group),
    files: listOf(fileArbitrary(features), NAMES.length, NAMES.length),
  });
  return listOf(directory, DIRECTORIES.length, DIRECTORIES.length).map(
    (directories) => {
      const tree = {
        "link": { link: "real/sub" },
        "loop": { link: "loop" },
        "plain": { content: "" },
      };
      directories.forEach(({ mode, gid, files }, d) => {
        const name = DIRECTORIES[d];
        tree[name] = {
          directory: true,
          gid,
          mode: name === "cwd" ? 0o755 : mode,
        };
        files.forEach((file, f) =>
          file && (tree[`${name}/${NAMES[f]}`] = file)
        );
      });
      return tree;
    },
  );
}

/** `@` stands for the tree's root. */
export const entryArbitrary = fc.constantFrom(
  ...DIRECTORIES.map((directory) => `@/${directory}`),
  ...[
    "",
    ".",
    "rel",
    "./rel/",
    "../a",
    "..//b/.",
    "~/bin",
    "~",
    "~nobody-at-all/bin",
    "~+/rel",
  ],
  ...[
    "@/link",
    "@/link/../b",
    "@/a/../b",
    "@/missing/../a",
    "@/plain/../a",
    "@/a/",
    "@//b",
  ],
  ...["@/missing", "@/plain", "@/loop", " @/a", "@/a ", '"@/a"'],
);

export const nameArbitrary = weighted(
  [12, fc.constantFrom(...NAMES)],
  [
    3,
    fc.constantFrom(
      "./tool",
      "rel/tool",
      "../a/tool",
      "@/b/tool",
      "@/link/../b/tool",
      "./tool/",
      "./tool/.",
    ),
  ],
  [1, fc.constantFrom("absent", "", "..", "TOOL", "x".repeat(300))],
);
