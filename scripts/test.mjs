// Builds the package and runs the suite: npm test -- [node|bun|deno]... [part of a test's path]...
import { readdirSync } from "node:fs";
import process from "node:process";
import { buildPackage } from "./package/emit.mjs";
import { ROOT } from "./package/manifest.mjs";
import { BUN, DENO } from "./runtimes.mjs";
import { runSteps } from "./steps.mjs";

const RUNNERS = {
  node: [process.execPath, "--import=tsx", "--test", "--test-reporter=spec"],
  bun: [BUN, "test", "--timeout=600000"],
  deno: [DENO, "test", "-A", "--no-check"],
};

/** These start the other runtimes themselves. */
const FROM_NODE_ONLY = /^\.\/tests\/(?:package|wine)\//;

/** On Deno these get the permissions that the docs name, and what the tests need to plant files. */
const WITHOUT_ALL = /^\.\/tests\/run\//;
const DENO_LIMITED = RUNNERS.deno.flatMap((word) =>
  word === "-A"
    ? [
      "--allow-env",
      "--allow-read",
      "--allow-run",
      "--allow-write",
      "--allow-sys=uid",
    ]
    : word
);

const words = process.argv.slice(2);
const named = words.filter((word) => Object.hasOwn(RUNNERS, word));
const parts = words.filter((word) => !named.includes(word));
const files = readdirSync(`${ROOT}tests`, { recursive: true })
  .map((file) => `./tests/${file.replaceAll("\\", "/")}`)
  .filter((file) => file.endsWith(".test.ts"))
  .filter((file) => parts.length === 0 || parts.some((it) => file.includes(it)))
  .sort();

const suites = (named.length > 0 ? named : Object.keys(RUNNERS)).flatMap(
  (runtime) => {
    const own = files.filter((file) =>
      runtime === "node" || !FROM_NODE_ONLY.test(file)
    );
    const limited = own.filter((it) =>
      runtime === "deno" && WITHOUT_ALL.test(it)
    );
    return [
      [runtime, RUNNERS[runtime], own.filter((it) => !limited.includes(it))],
      ["deno, without -A", DENO_LIMITED, limited],
    ].filter(([, , files]) => files.length > 0)
      .map(([title, runner, files]) => [title, [...runner, ...files]]);
  },
);
if (suites.length === 0) {
  console.error(`No test fits: ${words.join(" ")}`);
  process.exit(2);
}

await buildPackage(ROOT);
runSteps(Object.fromEntries(suites));
