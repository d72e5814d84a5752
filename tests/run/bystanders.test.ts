// @ts-nocheck: tests have no types
// We signal only what we started, and do not hold up the caller while we do.
import assert from "node:assert/strict";
import { ChildProcess } from "node:child_process";
import process from "node:process";
import { test } from "node:test";
import fc from "fast-check";
import { readProcesses } from "../../src/system/process/process_table.ts";
import { runtimeSpawner } from "../../src/system/process/run_process.ts";
import { ProcessTree } from "../../src/run/process_tree/process_tree.ts";
import { FULL, LINUX, testWith, UNIX, variants } from "../support/machine.ts";
import { plansFor } from "../support/stop_early.mjs";
import { watchScript } from "../support/watched_script.ts";

const needs = { on: UNIX, needs: ["ps", "pkill", "perl"] };
const importOf = (names, file) =>
  `import { ${names} } from "${new URL(file, import.meta.url)}";\n`;

/** Starts a process in the script's group, which the script did not start. On Deno it may also write files. */
const besideBystander = (words) => [
  "/bin/sh",
  "-c",
  'sleep 7777 >&- 2>&- & exec "$@"',
  "sh",
  ...words.flatMap((it) => it === "--allow-run" ? [it, "--allow-write"] : it),
];

const FIRST_TICKS = ["call", "spawn"].flatMap((from) =>
  [
    ...[0, 1, 2, 3, 5, 8, 13].map((microtasks) => ({ microtasks, turns: 0 })),
    ...[1, 2, 3].map((turns) => ({ microtasks: 0, turns })),
  ].map((it) => ({ from, ...it }))
);

const anyTick = fc.record({
  from: fc.constantFrom("call", "spawn"),
  microtasks: fc.nat(40),
  turns: fc.nat(3),
});

for (const stop of ["abort", "abort in a script", "timeout", "failed script"]) {
  testWith(
    needs,
    `whenever a start meets its ${stop}, a bystander survives, and no child does`,
    async () => {
      let seed = 27;
      const plans = plansFor(() => [
        ...FULL ? FIRST_TICKS : [{ from: "spawn", microtasks: 0, turns: 0 }],
        ...fc.sample(anyTick, { seed: seed++, numRuns: 2 }),
      ]).filter((it) => it.stop === stop);
      const { ended, words, left, stderr } = await watchScript(
        `${
          importOf("runPlans", "../support/stop_early.mjs")
        } await runPlans();`,
        undefined,
        {
          wrap: besideBystander,
          files: {
            "plan.json": { content: JSON.stringify(plans) },
            "plain": { content: "sleep 600; :\n" },
            "broken": { content: "#!/no/such\n" },
            "hangs": { content: "#!/bin/sh\nsleep 600; :\n" },
          },
        },
      );
      assert.deepEqual(
        { ended, words, left },
        { ended: 0, words: [`${plans.length}`], left: ["sleep 7777"] },
        stderr.split("\n").slice(-12).join("\n") + `${[ended, words, left]}`,
      );
    },
  );
}

test("the spawner asks for no signal for a child that did not start", async () => {
  // Record the call in place of making it, since it could reach any process.
  const { prototype } = ChildProcess, { kill } = prototype, sent = [];
  prototype.kill = (signal) => sent.push(signal);
  try {
    await assert.rejects(async () => {
      const child = runtimeSpawner().spawn({ file: "/no/such", args: [] });
      child.kill("SIGTERM");
      await child.exited;
    });
  } finally {
    prototype.kill = kill;
  }
  assert.deepEqual(sent, []);
});

for (const reused of ["child", "orphan"]) {
  testWith(
    { on: UNIX, needs: ["ps"] },
    `a stranger that has the pid of a dead ${reused} gets no signal`,
    async () => {
      const spawn = (...args) =>
        runtimeSpawner().spawn({
          file: "/bin/sh",
          args: ["-c", ...args],
          stdio: ["ignore", "pipe", "ignore"],
        });
      const parent = spawn("sleep 600 & echo $!; wait $!");
      const pid = await new Promise((resolve) =>
        parent.read(
          "stdout",
          (line) => resolve(Number(String.fromCharCode(...line))),
        )
      );
      const [stranger] = readProcesses(pid);
      // The tree believes in an earlier process with the stranger's pid. An orphan's root has a pid that no process can have.
      const tree = new ProcessTree({
        pid: reused === "child" ? pid : parent.pid + 0.5,
        exited: new Promise(() => {}),
        kill() {},
      });
      if (reused === "orphan") {
        const root = { pid: parent.pid + 0.5, parent: process.pid };
        const earlier = {
          pid,
          parent: root.pid,
          started: stranger.started - 1,
        };
        assert.equal(tree.trace([root, earlier]).length, 2);
      }
      tree.signal("SIGKILL");
      process.kill(pid, "SIGTERM");
      assert.equal((await parent.exited).exitCode, 128 + 15);
      parent.closePipes();
    },
  );
}

testWith(
  needs,
  "a descendant in another process group is ended, but never stopped",
  async () => {
    const content = `$| = 1; if (fork) { wait; exit }
      setpgrp; open F, ">p"; print F getppid, " $$"; close F; rename "p", "pids"; sleep 600;`;
    const { words } = await watchScript(
      `import { readFileSync } from "node:fs";
      import process from "node:process";
      const controller = new AbortController(), { kill } = process, sent = {};
      const call = tool("perl", { log: false, signal: controller.signal })("forks");
      await sh("until [ -e pids ]; do sleep 0.02; done");
      process.kill = (pid, signal) => ((sent[pid] ??= new Set()).add(signal), kill(pid, signal));
      controller.abort(); await call.catch(() => {});
      for (const pid of readFileSync("pids", "utf8").split(" ")) say([...sent[pid]].join());`,
      undefined,
      { files: { "forks": { content } } },
    );
    assert.deepEqual(words, ["SIGSTOP,SIGTERM,SIGCONT", "SIGTERM,SIGCONT"]);
  },
);

testWith(
  needs,
  "a parent that handles the signal never finds its child stopped",
  async () => {
    // `su` stops itself when its child has stopped, and nothing would continue it.
    const content = `use POSIX ":sys_wait_h"; $| = 1;
      $child = fork or exec "sleep", 600;
      $SIG{TERM} = sub { waitpid $child, WUNTRACED; print WIFSTOPPED(\${^CHILD_ERROR_NATIVE}) ? "stopped" : "ended"; exit };
      open F, ">ready"; sleep 600;`;
    const { words } = await watchScript(
      `import process from "node:process";
      const controller = new AbortController(), { kill } = process;
      const call = tool("perl", { log: false, signal: controller.signal })("parent");
      await sh("until [ -e ready ]; do sleep 0.02; done");
      // Pause after each SIGCONT, as a busy machine may.
      const pause = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 300);
      process.kill = (pid, signal) => (kill(pid, signal), signal === "SIGCONT" && pause(), true);
      controller.abort(); await call.catch(() => {});`,
      undefined,
      { files: { "parent": { content } } },
    );
    assert.deepEqual(words, ["ended"]);
  },
);

for (const signal of variants(["SIGINT", "SIGTERM"])) {
  testWith(
    needs,
    `${signal} to the group spares a job that the calling shell script started later`,
    async () => {
      // The subshell leaves the job an orphan in our group, and younger than the child.
      const caller = `trap : INT TERM
        (until [ -e up ]; do sleep 0.02; done; trap '' INT TERM; (nohup sleep 7777 >/dev/null 2>&1 &); echo job) &
        "$@"`;
      const { words, left } = await watchScript(
        `await script(() => sh(": >up; exec sleep 600").finally(() => say("finally")));`,
        async ({ printed, killGroup }) => {
          await printed("job");
          killGroup(signal);
        },
        { wrap: (words) => ["/bin/sh", "-c", caller, "sh", ...words] },
      );
      assert.deepEqual([words, left], [["job", "finally"], ["sleep 7777"]]);
    },
  );
}

const COUNT = importOf("countReadings", "../support/spawn_spy.mjs");
const CALLS = 100;
/** A background job ignores SIGINT, which only Linux tells us. */
const SIGNAL = LINUX ? "SIGINT" : "SIGTERM";

/** Starts all the calls, and waits until each child has printed its line. */
const many = (code, options) =>
  `import { readFileSync } from "node:fs";
  ${COUNT} const readings = countReadings();
  const controller = new AbortController();
  const start = () => Promise.allSettled(Array.from({ length: ${CALLS} }, () =>
    sh(${JSON.stringify(`${code}; echo >>up; sleep 600 & wait`)}, ${options})));
  async function allUp() {
    await sh(": >>up");
    while (readFileSync("up").length < ${CALLS}) await sleep(20);
    readings.count = 0;
  }`;

for (
  const [title, code, options, body] of [
    ...variants([":", "trap '' TERM"]).map((code) => [
      `one abort${code === ":" ? "" : " that needs SIGKILL"}`,
      code,
      "{ signal: controller.signal }",
      "const all = start(); await allUp(); controller.abort(); await all;",
    ]),
    [
      "one timeout",
      ":",
      "{ timeout: 1000 }",
      // Block until every timeout is due.
      `const all = start(); await new Promise(setImmediate);
      for (const end = Date.now() + 1100; Date.now() < end;); await all;`,
    ],
    [
      "a failed script",
      ":",
      "{}",
      "await script(async () => { start(); await allUp(); null.bug; }).catch(() => {});",
    ],
    ...["process.pid", "-process.pid"].map((whom) => [
      `a signal to ${whom}`,
      // The shell outlives the signal for a moment, so that its job can be traced.
      `trap 'until [ -e traced ]; do sleep 0.2; done; exit' INT TERM`,
      "{}",
      `await script(async () => {
        const all = start(); await allUp(); process.kill(${whom}, "${SIGNAL}");
        while (readings.count === 0) await sleep(20);
        await sh(": >traced"); await all;
        say(readings.count + "");
      });`,
    ]),
  ]
) {
  testWith(
    needs,
    `${CALLS} calls share the readings of the process table on ${title}`,
    async () => {
      const { words, left, stderr } = await watchScript(
        `${many(code, options)} ${body} say(readings.count + "");`,
      );
      assert.deepEqual([left, stderr], [[], ""]);
      assert.ok(words[0] > 0 && words[0] < CALLS, words[0]);
    },
  );
}

testWith(
  needs,
  "the shells of terminalEnv share one reading on an abort",
  async () => {
    const { words } = await watchScript(
      `${importOf("terminalEnv", "../../dist/locate.mjs")}
      ${many(":", "{}").replace(/< \d+/, "< 10")}
      const options = { shell: "./hangs", signal: controller.signal };
      const all = Array.from({ length: 10 }, () => terminalEnv(options).catch(() => {}));
      await allUp(); controller.abort(); say(readings.count + ""); await Promise.all(all);`,
      undefined,
      {
        wrap: besideBystander,
        files: { "hangs": { content: "#!/bin/sh\necho >>up; sleep 600\n" } },
      },
    );
    assert.deepEqual(words, ["1"]);
  },
);

testWith(needs, "a timeout ends no call whose own is not yet due", async () => {
  const { words } = await watchScript(
    `const other = sh("until [ -e go ]; do sleep 0.05; done; echo other", { timeout: 600_000 });
    await sh("exec sleep 600", { timeout: 100 }).catch(() => sh(": >go"));
    await other;`,
  );
  assert.deepEqual(words, ["other"]);
});

testWith(
  needs,
  "an abort has signalled every child when it returns",
  async () => {
    const { ended, left } = await watchScript(
      `${many(":", "{ signal: controller.signal }")}
      start(); await allUp(); controller.abort(); process.kill(process.pid, "SIGKILL");`,
    );
    assert.deepEqual([ended, left], ["SIGKILL", []]);
  },
);
