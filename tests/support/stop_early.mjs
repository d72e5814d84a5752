// Each way that a start can go, and each way to stop it. `runPlans` may signal its whole group, so call it only in a session of its own.
import fs from "node:fs";
import process from "node:process";
import { setImmediate } from "node:timers/promises";
import { terminalEnv } from "../../dist/locate.mjs";
import { script, tool } from "../../dist/run.mjs";
import { onSpawn } from "./spawn_spy.mjs";

const call = (name, args, own) => (options) =>
  tool(name, { log: false, ...own, ...options }).capture(...args);

function changedAfterLookup(change) {
  return (options) => {
    fs.writeFileSync("changed", "#!/bin/sh\n");
    fs.chmodSync("changed", 0o755);
    const found = tool("./changed", { log: false, ...options });
    change("changed");
    return found();
  };
}

const shell = (shell, own) => (options) =>
  terminalEnv({ shell, ...own, ...options });

const STARTS = {
  "runs on": call("sleep", ["600"]),
  "has a child": call("sh", ["-c", "sleep 600 & wait"]),
  "exits": call("true", []),
  "has no #! line": call("./plain", []),
  "has no cwd": call("true", [], { cwd: "/no/such" }),
  "has a file for a cwd": call("true", [], { cwd: "plain" }),
  "has no interpreter": call("./broken", []),
  "has too long an argument": call("true", ["x".repeat(200_000)]),
  "has a NUL in a variable": call("true", [], { extraEnv: { A: "\0" } }),
  "is gone": changedAfterLookup(fs.rmSync),
  "has lost its x bit": changedAfterLookup((it) => fs.chmodSync(it, 0o644)),
  "is a shell that hangs": shell("./hangs"),
  "is a shell that is missing": shell("/no/such"),
  "is a shell with no interpreter": shell("./broken"),
};

/** Resolves some microtasks, and then some turns of the event loop, after the call or after its `spawn`. */
async function moment({ from, microtasks, turns }, settled) {
  if (from === "spawn") {
    let stop;
    await new Promise((resolve) => {
      // Skip the shells that watch for signals and read the process table.
      stop = onSpawn((words) =>
        /read line|\/proc\/|\/bin\/ps/.test(words) || resolve()
      );
      settled.then(resolve);
    });
    stop();
  }
  for (let i = 0; i < microtasks; i++) await null;
  for (let i = 0; i < turns; i++) await setImmediate();
}

/** Starts a call, and gives its end and the planned moment. */
function begin(plan, options) {
  let settle;
  const ended = new Promise((resolve) => settle = resolve);
  const reached = moment(plan, ended);
  STARTS[plan.start](options).then(settle, settle);
  return { ended, reached };
}

const STOPS = {
  async "abort"(plan) {
    const controller = new AbortController();
    const { ended, reached } = begin(plan, { signal: controller.signal });
    await reached;
    controller.abort();
    await ended;
  },
  "abort in a script": (plan) => script(() => STOPS.abort(plan)),
  "timeout": (plan) =>
    begin(plan, { timeout: 0.1 + plan.microtasks / 4 + plan.turns }).ended,
  async "failed script"(plan) {
    let begun;
    await script(async () => {
      begun = begin(plan, {});
      await begun.reached;
      throw new Error("planned");
    }).catch((error) => {
      if (error.message !== "planned") throw error;
    });
    await begun.ended;
  },
};

/** Each start with each stop, at the moments that `moments` gives for the pair. */
export function plansFor(moments) {
  return Object.keys(STARTS).flatMap((start) =>
    Object.keys(STOPS)
      // A script does not end the shell of `terminalEnv`.
      .filter((stop) => stop !== "failed script" || !start.includes("shell"))
      .flatMap((stop) => moments().map((it) => ({ start, stop, ...it })))
  );
}

export async function runPlans() {
  let count = 0;
  for (const plan of JSON.parse(fs.readFileSync("plan.json", "utf8"))) {
    // If this process dies, the last line names the case.
    process.stderr.write(`${JSON.stringify(plan)}\n`);
    await STOPS[plan.stop](plan);
    count++;
  }
  console.log(`${count}`);
}
