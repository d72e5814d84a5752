// The part of the growth benchmark that gives odd input at two sizes, on the in-memory host.
import { auditPathSync, explainSync } from "../../dist/diagnose.mjs";
import { listCommandsSync } from "../../dist/index.mjs";
import { createMemoryHost } from "../../dist/testing.mjs";
import { printTable, race } from "./measure.mjs";

const range = (count, make) => Array.from({ length: count }, (_, i) => make(i));

function optionsFor(path, files, directories = []) {
  const all = [
    ...files.map((it) => [it, {}]),
    ...directories.map((it) => [it, { directory: true }]),
  ];
  return { path, host: createMemoryHost({ files: Object.fromEntries(all) }) };
}

function directories(areEmpty) {
  const path = range(300, (i) => `/d${i}`);
  const options = optionsFor(["/bin", ...path], [
    ...range(1000, (i) => `/bin/x${i}`),
    ...areEmpty ? [] : path.map((it, i) => `${it}/y${i}`),
  ], path);
  return () => auditPathSync(options);
}

function notLatin(count) {
  const files = range(count, (i) => `/bin/${String.fromCodePoint(0x4e00 + i)}`);
  const options = optionsFor("/bin", files);
  return () => listCommandsSync(options);
}

function parts(count) {
  const options = optionsFor("/bin", []), name = "/a".repeat(count);
  return () => explainSync(name, options);
}

function brackets(count) {
  const options = { ...optionsFor("/bin", []), pattern: "[".repeat(count) };
  return () => {
    try {
      listCommandsSync(options);
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
    }
  };
}

function malformed(count) {
  const options = optionsFor(
    range(count, (i) => [`/a${i} `, `/b${i}`]).flat(),
    range(count, (i) => [`/a${i}/x${i}`, `/b${i}/y${i}`]).flat(),
  );
  return () => auditPathSync(options);
}

const CASES = [
  [
    "`auditPath`: 300 directories with one file, then empty",
    directories,
    false,
    true,
  ],
  [
    "`listCommands`: 500 names that are not Latin, then 5,000",
    notLatin,
    500,
    5000,
  ],
  ["`explain`: a path of 1,000 parts, then 10,000", parts, 1000, 10_000],
  ["`listCommands`: a glob of 1,000 `[`, then 10,000", brackets, 1000, 10_000],
  ["`auditPath`: 100 malformed entries, then 300", malformed, 100, 300],
];

export async function oddInput() {
  const rows = [];
  for (const [input, prepare, ...sizes] of CASES) {
    const [a, b] = sizes.map(prepare);
    const { first, second } = await race({
      first: () => void a(),
      second: () => void b(),
    });
    rows.push({
      input,
      "first (ms)": first / 1000,
      "then (ms)": second / 1000,
    });
  }
  printTable("Odd input", rows);
}
