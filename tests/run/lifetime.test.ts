// @ts-nocheck: tests have no types
// Nothing is left running: real processes and real signals.
import assert from "node:assert/strict";
import fs from "node:fs";
import { pathToFileURL } from "node:url";
import { toolPath } from "../../scripts/tools.mjs";
import { onTerminal } from "../support/cli.ts";
import { FULL, LINUX, testWith, UNIX, variants } from "../support/machine.ts";
import { REQUIRE } from "../support/scripts.ts";
import { sleep, watchScript } from "../support/watched_script.ts";

const needs = { on: UNIX, needs: ["ps", "pkill", "perl", "python3"] };
const sh = (code, options = "{}") => `sh(${JSON.stringify(code)}, ${options})`;
const inScript = (body) => `await script(async () => { ${body} });`;
const withFinally = (body) =>
  inScript(
    `try { ${body}; say("next"); } finally { await sh("echo finally"); }`,
  );

/** Takes a while to act on a signal, and would show a second one. */
const cleansUp = (signal, seconds = 0.3) =>
  `trap 'trap "echo twice" ${signal}; echo cleaning; sleep ${seconds}; echo cleaned; exit 0' ${signal}; echo ready; while :; do sleep 0.05; done 2>&-`;

const awaitFile = (name) => `until [ -e ${name} ]; do sleep 0.05; done 2>&-`;

const whenReady = (act) => async (it) => {
  await it.printed("ready");
  await act(it);
};

function check(title, code, act, expected, options) {
  testWith(needs, title, async () => {
    const { words, ...rest } = await watchScript(code, act, options);
    const { stderr = /^$/, left = [], ...others } = expected;
    assert.match(rest.stderr, stderr);
    assert.deepEqual({
      ended: rest.ended,
      words: words.join(" "),
      left: rest.left,
    }, { left, ...others });
  });
}

for (
  const [kind, code] of variants([
    ["a grandchild", "sleep 600 & wait"],
    ["a deep tree", `sh -c 'sh -c "sleep 600; :" & wait' & wait`],
    [
      "a grandchild that ignores SIGTERM",
      "(trap '' TERM; sleep 600; :) & wait",
    ],
    ["a stopped grandchild", "sleep 600 & kill -STOP $!; wait"],
    [
      "a child that keeps forking",
      "for i in $(seq 2000); do sleep 600 & sleep 0.002; done",
    ],
    ["what a trap starts", "trap 'sleep 600' TERM; sleep 600 & wait"],
  ])
) {
  check(
    `a timeout ends ${kind}`,
    `await ${
      sh(code, "{ timeout: 500 }")
    }.catch((error) => say(error.timedOut + ""));`,
    undefined,
    { ended: 0, words: "true" },
  );
}

check(
  "an abort ends the tree, and no other",
  `const other = sh("until [ -e go ]; do sleep 0.05; done; echo other");
  await ${
    sh("sleep 600 & wait", "{ signal: AbortSignal.timeout(500) }")
  }.catch((error) => say(error.name));
  await Promise.all([other, sh(": >go")]);`,
  undefined,
  { ended: 0, words: "TimeoutError other" },
);

for (const name of variants(["TERM", "HUP", "INT"])) {
  const signal = `SIG${name}`;
  for (
    const [how, whom] of [["kill", "the script"], ["killGroup", "its group"]]
  ) {
    check(
      `${signal} to ${whom} reaches the child once, and the script waits`,
      withFinally(`await ${sh(cleansUp(name))}`),
      whenReady((it) => it[how](signal)),
      { ended: signal, words: "ready cleaning cleaned finally" },
    );
    // A signal to the group kills a parent before we hear of it, unless that parent takes its time.
    const slowly = how === "kill" ? "" : `trap 'sleep 1; exit' ${name}; `;
    // A background job ignores SIGINT, which only Linux tells us.
    if (LINUX || name !== "INT") {
      check(
        `${signal} to ${whom} leaves no background job`,
        withFinally(
          `await ${
            sh(
              `${slowly}sleep 600 & sleep 0.1; echo ready; wait`,
              "{ check: false }",
            )
          }`,
        ),
        whenReady((it) => it[how](signal)),
        { ended: signal, words: "ready finally" },
      );
    }
  }
  check(
    `after ${signal} to the script, it waits for a grandchild whose parent has died`,
    withFinally('await sh("sh inner.sh; :")'),
    whenReady((it) => it.kill(signal)),
    { ended: signal, words: "ready cleaning cleaned finally" },
    { files: { "inner.sh": { content: cleansUp(name) } } },
  );
}

if (FULL) {
  check(
    "a child may clean up for longer than a timeout would let it",
    withFinally(`await ${sh(cleansUp("TERM", 2.5))}`),
    whenReady((it) => it.kill("SIGTERM")),
    { ended: "SIGTERM", words: "ready cleaning cleaned finally" },
  );
}

check(
  "Ctrl-C waits for every branch, and for the commands of its `finally`",
  inScript(
    `await Promise.all([sh("sleep 600"), ${
      sh(`sleep 0.1; ${cleansUp("INT")}`)
    }.finally(() => sh("sleep 0.2; echo finally"))])`,
  ),
  whenReady((it) => it.killGroup("SIGINT")),
  { ended: "SIGINT", words: "ready cleaning cleaned finally" },
);

check(
  "a `catch` for failed commands does not swallow Ctrl-C, and a failed `finally` is reported",
  inScript(`try {
    await sh("echo ready; exec sleep 600").catch((error) => { if (!(error instanceof CommandError)) throw error; });
    say("next");
  } finally { fail("untidy"); }`),
  whenReady((it) => it.killGroup("SIGINT")),
  { ended: "SIGINT", words: "ready", stderr: /^error: untidy\n$/ },
);

for (const how of variants(["killGroup", "kill"])) {
  check(
    `a second SIGINT ends it at once (${how})`,
    withFinally(`await ${sh("trap '' INT; echo ready; sleep 600; :")}`),
    whenReady(async (it) => {
      it[how]("SIGINT");
      await sleep(1000);
      it[how]("SIGINT");
    }),
    { ended: "SIGINT", words: "ready" },
  );
}

check(
  "the copy of a Ctrl-C that `npm run` passes on is no second one",
  // The child sends the copy, at once as npm does. This process may be too slow.
  withFinally(
    `await ${
      sh(cleansUp("INT", 1).replace("echo cleaning;", "$& kill -INT $$PPID;"))
    }`,
  ),
  whenReady((it) => it.killGroup("SIGINT")),
  { ended: "SIGINT", words: "ready cleaning cleaned finally" },
);

check(
  "on a terminal a child can prompt, and Ctrl-C waits for it",
  withFinally(
    `await ${
      sh(
        `stty -echo </dev/tty; echo asks; read word </dev/tty; echo $word; ${
          cleansUp("INT")
        }`,
        '{ input: "", timeout: 50_000 }',
      )
    }`,
  ),
  async ({ printed, type }) => {
    await printed("asks");
    type("secret\n");
    await printed("ready");
    type("\x03");
  },
  { ended: 130, words: "asks secret ready cleaning cleaned finally" },
  { wrap: (words) => onTerminal(words) },
);

const SLOW_TO_END =
  `trap 'echo cleaning; : >ending; sleep 0.3; echo cleaned; exit' TERM; echo ready; : >up; ${
    awaitFile("never")
  }`;

check(
  "when one branch fails, its siblings end first, and take no further step",
  `import { existsSync } from "node:fs";
  async function late() {
    while (!existsSync("ending")) await sleep(10);
    await sh("echo late", { log: true });
  }
  ${
    inScript(`await Promise.all([
    sh("sleep 600 & wait").then(() => say("next")),
    ${sh(SLOW_TO_END, "{ check: false }")}.then(() => sh("echo next")),
    late(),
    sh("${awaitFile("up")}; exit 3"),
  ])`)
  }`,
  undefined,
  {
    ended: 3,
    words: "ready cleaning cleaned",
    stderr: /^error: Command failed with exit code 3: .*\n$/,
  },
);

check(
  "so they do before a bug is thrown on",
  inScript(
    `await Promise.all([${
      sh("sleep 600 & wait")
    }, sleep(300).then(() => null.bug)])`,
  ),
  undefined,
  { ended: 1, words: "", stderr: /TypeError[^]*bug/ },
);

check(
  "a program that catches its script's bug can go on running tools",
  `await script(() => Promise.all([sh("sleep 600"), sleep(100).then(() => null.bug)])).catch(() => say("caught"));
  await sh("echo later");`,
  undefined,
  { ended: 0, words: "caught later" },
);

for (
  const [when, branch] of [
    ["was just made", 'sh("echo DEPLOYED")'],
    ["is made as it fails", 'sleep(0).then(() => sh("echo DEPLOYED"))'],
    ["is made later", 'sleep(300).then(() => sh("echo DEPLOYED"))'],
    [
      "is made in a script within it",
      'script(() => sleep(300).then(() => sh("echo DEPLOYED")))',
    ],
  ]
) {
  check(
    `once a script has failed, a call that ${when} never starts`,
    `let branch;
    await script(() => Promise.all([branch = ${branch}, Promise.reject(new Error("bug"))]))
      .catch((error) => say(error.message));
    await branch.catch((error) => say(error.message.split(":")[0]));
    await sh("echo later");`,
    undefined,
    { ended: 0, words: "bug Command was stopped with its script later" },
  );
}

check(
  "a script's failure keeps no call of an outer or a later script from starting",
  `await script(async () => {
    await script(() => null.bug).catch(() => sh("echo outer"));
  });
  await script(() => {
    setTimeout(() => script(() => sh("echo retried")), 300);
    null.bug;
  }).catch(() => {});`,
  undefined,
  { ended: 0, words: "outer retried" },
);

const OTHER = `${
  sh(`: >up; ${awaitFile("failed")}; sleep 0.2; echo other`)
}.then(() => sh("echo next"))`;
const untilUp = (then) =>
  `${sh("sleep 600 & wait")}.catch(() => {}); await ${
    sh(awaitFile("up"))
  }; await sh(": >failed"); ${then}`;

for (
  const [kind, other] of [
    ["another script", `script(() => ${OTHER})`],
    ["a call outside any script", OTHER],
  ]
) {
  check(
    `a script that throws leaves ${kind} running`,
    `const failing = script(async () => { ${untilUp("null.bug")} });
    await Promise.all([failing.catch(() => {}), ${other}]);`,
    undefined,
    { ended: 0, words: "other next" },
  );
}

for (
  const [kind, other, words] of [
    ["still runs", `script(() => ${OTHER})`, "other next"],
    [
      "has returned with a call in flight",
      `script(() => void ${OTHER.split(".then")[0]})`,
      "other",
    ],
    [
      "fails later",
      `script(() => ${OTHER}.then(() => fail("later", { exitCode: 4 })))`,
      "other next",
    ],
    [
      "throws later",
      `script(() => ${OTHER}.then(() => null.bug)).catch(() => say("caught"))`,
      "other next caught",
    ],
  ]
) {
  check(
    `a failed script exits only after another that ${kind}`,
    `setInterval(() => {}, 99);
    const failing = script(async () => { ${
      untilUp('fail("no", { exitCode: 3 })')
    } });
    await Promise.all([failing, ${other}]); say("after");`,
    undefined,
    { ended: 3, words, stderr: /^error: no\n(?:error: later\n)?$/ },
  );
}

check(
  "a failed script exits though another awaits it",
  `const first = script(() => sleep(50).then(() => fail("no", { exitCode: 3 })));
  script(() => first);`,
  undefined,
  { ended: 3, words: "", stderr: /^error: no\n$/ },
);

check(
  "a script that exits ends the script around it, while another goes on",
  `await Promise.all([
    script(() => Promise.all([
      ${
    sh(`${awaitFile("failed")}; sleep 0.1`)
  }.then(() => sh("echo DEPLOYED")),
      script(async () => { await ${
    sh(awaitFile("up"))
  }; fail("no", { exitCode: 3 }); }),
    ])),
    script(() => ${sh(": >up; sleep 1; : >failed; sleep 0.5; echo other")}),
  ]);`,
  undefined,
  { ended: 3, words: "other", stderr: /^error: no\n$/ },
);

for (
  const [outer, inner] of [["imported", "required"], ["required", "imported"]]
) {
  check(
    `the ${outer} script ends the child of the ${inner} tool`,
    `${REQUIRE} const imported = { script, tool };
    const call = (code) => ${inner}.tool("sh", { log: false })("-c", code);
    await ${outer}.script(() => Promise.all([call("sleep 600 & wait"), sleep(300).then(() => call("exit 3"))]));`,
    undefined,
    { ended: 3, words: "", stderr: /^error: Command failed with exit code 3/ },
  );
}

check(
  "process.exit in the body ends the children",
  inScript(`${sh("sleep 600 & wait")}; await sleep(300); process.exit(5)`),
  undefined,
  { ended: 5, words: "" },
);

for (
  const [kind, rest] of variants([
    ["goes on for ever", "await new Promise(() => setInterval(() => {}, 99))"],
    ["nothing can wake", "await new Promise(() => {})"],
    ["has returned", "await sleep(100)"],
    ["returned at once", ""],
  ])
) {
  check(
    `a signal ends a call that is not awaited, in a body that ${kind}`,
    inScript(`${sh(cleansUp("TERM"))}; ${rest}`),
    whenReady(async (it) => (await sleep(300), it.kill("SIGTERM"))),
    { ended: "SIGTERM", words: "ready cleaning cleaned" },
  );
}

check(
  "a body that is stuck after the signal does not keep the script",
  inScript(
    'await sh("echo ready; exec sleep 600").catch(() => new Promise(() => {}))',
  ).replace("await script", "script"),
  whenReady((it) => it.kill("SIGTERM")),
  { ended: "SIGTERM", words: "ready" },
);

check(
  "once its calls are over, a script keeps nothing alive",
  'script(async () => { await sh("echo done"); await new Promise(() => {}); });',
  undefined,
  { ended: 0, words: "done" },
);

check(
  "long after a call, a signal acts at once, even in a busy loop",
  inScript(
    'await sh(":"); while (process.listenerCount("SIGTERM")) await sleep(10); say("ready"); for (;;);',
  ),
  whenReady((it) => it.kill("SIGTERM")),
  { ended: "SIGTERM", words: "ready" },
);

for (const how of variants(["kill", "killGroup"])) {
  check(
    `a signal during sync work keeps the next call from starting (${how})`,
    `import { existsSync } from "node:fs";
    ${
      withFinally(
        'await sh(":"); say("ready"); while (!existsSync("sent")); await sh("echo started")',
      )
    }`,
    whenReady(async (it) => {
      it[how]("SIGTERM");
      await sleep(100);
      fs.writeFileSync(`${it.cwd}/sent`, "");
    }),
    { ended: "SIGTERM", words: "ready finally" },
  );
  check(
    `a signal is not lost among many short calls (${how})`,
    withFinally(
      'await sh("echo ready"); for (;;) await sh(":", { check: false })',
    ),
    whenReady(async (it) => (await sleep(200), it[how]("SIGTERM"))),
    { ended: "SIGTERM", words: "ready finally" },
  );
}

check(
  "an abort just after a call keeps its child from starting",
  inScript(`const controller = new AbortController();
    const call = sh("echo started", { signal: controller.signal });
    for (let i = 0; i < 50; i++) await null;
    controller.abort();
    await call.catch((error) => say(error.name));`),
  undefined,
  { ended: 0, words: "AbortError" },
);

check(
  "only a script with a running child has signal handlers",
  `const count = () => say("" + ["SIGINT", "SIGTERM", "SIGHUP"].map((it) => process.listenerCount(it)));
  const during = () => Promise.all([sh("sleep 0.5"), sleep(100).then(count)]);
  await during(); await script(during); count();`,
  undefined,
  { ended: 0, words: "0,0,0 1,1,1 0,0,0" },
);

check(
  "a signal that the program handles itself is left to it",
  `process.once("SIGHUP", () => (say("reloaded"), sh(": >go")));
  ${inScript(`await ${sh(`echo ready; ${awaitFile("go")}; echo done`)}`)}`,
  whenReady((it) => it.kill("SIGHUP")),
  { ended: 0, words: "ready reloaded done" },
);

if (FULL) {
  check(
    "signal-exit does not count as such a handler, and still runs",
    `import { onExit } from "${
      pathToFileURL(toolPath("signal-exit/dist/mjs/index.js"))
    }";
  onExit(() => say("hook")); ${withFinally(`await ${sh(cleansUp("TERM"))}`)}`,
    whenReady((it) => it.kill("SIGTERM")),
    { ended: "SIGTERM", words: "ready cleaning cleaned finally hook" },
  );
}

const FLOODS_ON_SIGNAL =
  "trap 'seq 2000000; exit' INT TERM; echo up; while :; do seq 1000; done 2>&-";
const eachLine = (code, body) =>
  `for await (const { text } of tool("sh", { log: false }).lines("-c", ${
    JSON.stringify(code)
  })) { ${body} }`;

for (const [how, signal] of [["killGroup", "SIGINT"], ["kill", "SIGTERM"]]) {
  check(
    `after ${signal}, the reader of lines gets the child's last words, and the loop throws`,
    withFinally(eachLine(cleansUp(signal.slice(3)), "say(text)")),
    whenReady((it) => it[how](signal)),
    { ended: signal, words: "ready cleaning cleaned finally" },
  );
  check(
    `${signal} does not wait for a reader of lines that waits for another call`,
    withFinally(
      eachLine(FLOODS_ON_SIGNAL, 'await sh("echo ready; exec sleep 600")'),
    ),
    whenReady(async (it) => (await sleep(300), it[how](signal))),
    { ended: signal, words: "ready finally" },
  );
}

check(
  "a break out of lines does not swallow Ctrl-C",
  withFinally(
    eachLine(cleansUp("INT"), 'say(text); if (text === "cleaned") break'),
  ),
  whenReady((it) => it.killGroup("SIGINT")),
  { ended: "SIGINT", words: "ready cleaning cleaned finally" },
);
