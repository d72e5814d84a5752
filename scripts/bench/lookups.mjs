// Runs on each runtime, with a PATH of 20 directories of 100 programs as its argument.
import process from "node:process";
import { lookpath } from "lookpath";
import npmWhich from "which";
import { whichCommand, whichCommandSync } from "which-command";
import {
  createResolver,
  which,
  whichManySync,
  whichSync,
} from "../../dist/index.mjs";
import { printTable, programName, race } from "./measure.mjs";

const { Bun, Deno } = globalThis;
const column = Bun ? 1 : Deno ? 2 : 0;
// Deno puts a directory of its own in front of a PATH that has no `node`.
process.env.PATH = process.argv[2];
const directories = process.env.PATH.split(":");
const program = (
  d,
  f,
) => [programName(d, f), `${directories[d]}/${programName(d, f)}`];
const [first, last, miss] = [program(0, 50), program(19, 50), [
  "absent",
  undefined,
]];
const nothrow = { nothrow: true };

const syncPeers = {
  "which": (name) => npmWhich.sync(name, nothrow),
  "which-command": whichCommandSync,
  ...Bun && { "Bun.which": (name) => Bun.which(name) },
};
const asyncPeers = {
  "which": (name) => npmWhich(name, nothrow),
  "which-command": whichCommand,
  "lookpath": lookpath,
};
const mapValues = (object, change) =>
  Object.fromEntries(
    Object.entries(object).map(([key, it]) => [key, change(it)]),
  );

const rows = [];
async function row(work, targets, ours, peers, [input, expected]) {
  const times = await race(
    mapValues({ "which-ts": ours, ...peers }, (call) => () => call(input)),
    expected,
  );
  const ratio = Math.min(times.which, times["which-command"]) /
    times["which-ts"];
  rows.push({
    work,
    "which-ts": times["which-ts"],
    "which": times.which,
    "which-command": times["which-command"],
    "lookpath": times.lookpath,
    ...Bun && { "Bun.which": times["Bun.which"] },
    "times as fast": ratio,
    "target": `${targets[column]}${ratio < targets[column] ? " (missed)" : ""}`,
  });
}

await row("sync, last directory", [3.5, 2, 6], whichSync, syncPeers, last);
await row("sync, miss", [3.5, 2, 6], whichSync, syncPeers, miss);
await row("sync, first directory", [1, 1, 1], whichSync, syncPeers, first);
await row("async, last directory", [3, 2.5, 2], which, asyncPeers, last);
await row("async, miss", [3, 2.5, 2], which, asyncPeers, miss);
await row("async, first directory", [0.8, 0.8, 0.8], which, asyncPeers, first);
await row(
  "cached, last directory",
  [15, 15, 15],
  createResolver({ cache: true }).whichSync,
  syncPeers,
  last,
);

const many = Array.from(
  { length: 1000 },
  (_, i) => program(i % 20, Math.floor(i / 20)),
);
await row(
  "1,000 names",
  [12, 6, 12],
  whichManySync,
  mapValues(
    syncPeers,
    (call) => (names) => new Map(names.map((name) => [name, call(name)])),
  ),
  [many.map(([name]) => name), new Map(many)],
);

const runtime = Bun
  ? `Bun ${Bun.version}`
  : Deno
  ? `Deno ${Deno.version.deno}`
  : `Node ${process.versions.node}`;
printTable(`${runtime} (µs)`, rows);
