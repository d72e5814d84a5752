// Needs the V8 flags that main.mjs gives it, and a folder as its argument.
import { join } from "node:path";
import process from "node:process";
import {
  createResolver,
  listCommandsSync,
  whichManySync,
  whichSync,
} from "../../dist/index.mjs";
import { createMemoryHost } from "../../dist/testing.mjs";
import { makeTree, printTable, programName, race } from "./measure.mjs";
import { oddInput } from "./odd_input.mjs";

function heapUsed() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

/** All that a call allocates. The young generation is large enough that no collection runs. */
function allocatedKilobytes(call, shape) {
  const before = heapUsed();
  call(shape, { path: shape.path });
  return (process.memoryUsage().heapUsed - before) / 1024;
}

function cacheMegabytes() {
  const facts = { kind: "file", executable: true, mode: 0o755, uid: 0, gid: 0 };
  const host = { ...createMemoryHost(), inspectSync: () => facts };
  const resolver = createResolver({ cache: true, host, path: "/bin" });
  const before = heapUsed();
  for (let i = 0; i < 1_000_000; i++) resolver.whichSync(`name-${i}`);
  const added = (heapUsed() - before) / 2 ** 20;
  resolver.clear();
  return added;
}

const cached = cacheMegabytes();

function shapeOf(label, directories, files, count) {
  const path = makeTree(
    join(process.argv[2], `${directories}x${files}`),
    directories,
    files,
  );
  return {
    label,
    path: path.join(":"),
    names: Array.from(
      { length: count },
      (_, i) => programName(i % directories, Math.floor(i / directories)),
    ),
  };
}

const shapes = [
  shapeOf("20 directories, 100 files, 200 names", 20, 100, 200),
  shapeOf("10 times the directories", 200, 100, 200),
  shapeOf("10 times the files", 20, 1000, 200),
  shapeOf("10 times the names", 20, 100, 2000),
];
const single = (_, options) => whichSync("absent", options);
const many = ({ names }, options) => whichManySync(names, options);
const list = (_, options) => listCommandsSync(options);

const times = [];
for (const call of [single, many, list]) {
  times.push(
    await race(
      Object.fromEntries(
        shapes.map((it) => [it.label, () => void call(it, { path: it.path })]),
      ),
    ),
  );
}
printTable(
  "Growth",
  shapes.map((shape) => ({
    "tree": shape.label,
    "one miss (µs)": times[0][shape.label],
    "whichMany (µs)": times[1][shape.label],
    "whichMany (kB)": allocatedKilobytes(many, shape),
    "listCommands (µs)": times[2][shape.label],
    "listCommands (kB)": allocatedKilobytes(list, shape),
  })),
);

console.log(
  `\nOne million cached hits on distinct names add ${
    cached.toFixed(1)
  } MB of heap.`,
);

await oddInput();
