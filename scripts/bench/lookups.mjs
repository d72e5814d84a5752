// Runs on each runtime, with a PATH of 20 directories of 100 programs as its argument.
import process from "node:process";
import { pathToFileURL } from "node:url";
import {
  createResolver,
  which,
  whichMany,
  whichManySync,
  whichSync,
} from "../../dist/index.mjs";
import { requireTool, toolPath } from "../tools.mjs";
import { bareLoop } from "./bare_loop.mjs";
import { printTable, programName, race, runtimeName } from "./measure.mjs";

const npmWhich = requireTool("which");
const { lookpath } = requireTool("lookpath");
const { whichCommand, whichCommandSync } = await import(
  pathToFileURL(toolPath("which-command/index.js"))
);

const { Bun } = globalThis;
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

/** The ratio is how many times as fast we are as the faster of the two main peers. */
async function row(work, ours, peers, [input, expected]) {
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
    "ratio": ratio,
  });
}

async function bareRow([name, expected]) {
  const loop = bareLoop(directories);
  const { ours, bare } = await race(
    { ours: () => whichSync(name), bare: () => loop(name) },
    expected,
  );
  rows.push({
    "work": `sync, last directory, over a bare loop of ${bare.toFixed(1)}`,
    "which-ts": ours,
    "ratio": ours / bare,
  });
}

await row("sync, last directory", whichSync, syncPeers, last);
await bareRow(last);
await row("sync, miss", whichSync, syncPeers, miss);
await row("sync, first directory", whichSync, syncPeers, first);
await row("async, last directory", which, asyncPeers, last);
await row("async, miss", which, asyncPeers, miss);
await row("async, first directory", which, asyncPeers, first);
await row(
  "cached, last directory",
  createResolver({ cache: true }).whichSync,
  syncPeers,
  last,
);

const many = Array.from(
  { length: 1000 },
  (_, i) => program(i % 20, Math.floor(i / 20)),
);
const manyCase = [many.map(([name]) => name), new Map(many)];
await row(
  "1,000 names, sync",
  whichManySync,
  mapValues(
    syncPeers,
    (call) => (names) => new Map(names.map((name) => [name, call(name)])),
  ),
  manyCase,
);
const { lookpath: _, ...mainPeers } = asyncPeers;
await row(
  "1,000 names, async",
  whichMany,
  // All at once, which is the peers' fastest way.
  mapValues(
    mainPeers,
    (call) => async (names) =>
      new Map(
        await Promise.all(names.map(async (name) => [name, await call(name)])),
      ),
  ),
  manyCase,
);

printTable(`${runtimeName()} (µs)`, rows);
