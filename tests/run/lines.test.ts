// @ts-nocheck: tests have no types
// `lines` with real children. Node is the child on every runtime, so that only the reader differs.
import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import fs from "node:fs";
import { join } from "node:path";
import process from "node:process";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { LineBuffer } from "../../src/run/line_buffer.ts";
import { tool } from "../../src/run/mod.ts";
import {
  cases,
  run,
  testWith,
  UNIX,
  WINDOWS,
  withFiles,
} from "../support/machine.ts";
import { IMPORT, START_SCRIPT } from "../support/scripts.ts";
import { until } from "../support/until.ts";

/** What each child may call. `serve` starts a grandchild that never ends, notes both pids, and prints a line. */
const PRELUDE = `const fs = require("node:fs");
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const print = (data, stream = process.stdout) => new Promise((resolve) => stream.write(data, resolve));
const note = (file, text) => (fs.writeFileSync(file + "~", text), fs.renameSync(file + "~", file));
const awaitFile = async (file) => { while (!fs.existsSync(file)) await sleep(10); };
const flood = async (line = "x".repeat(99) + "\\n") => { for (;;) await print(line.repeat(500)); };
async function serve() {
  // On Windows a child that is not detached would end with its parent, whatever we do.
  const { pid } = require("node:child_process").spawn(
    process.execPath, ["-e", "setTimeout(() => {}, 300_000)"], { stdio: "inherit", detached: ${WINDOWS} },
  );
  note("pids", process.pid + " " + pid);
  await print("ready\\n");
}
`;

const childFile = (code) => ({
  "child.cjs": { content: `${PRELUDE}(async () => { ${code} })();` },
});

/** Gives `body` a function that calls `lines` on this code, and the folder that it runs in. */
const withChild = (code, body) =>
  withFiles(childFile(code), (cwd) =>
    body(
      (options) => tool("node", { cwd, ...options }).lines("child.cjs"),
      cwd,
    ));

async function readAll(lines, output = []) {
  for await (const line of lines) output.push(line);
  return output;
}

const texts = (lines, stream = "stdout") =>
  lines.filter((it) => it.stream === stream).map((it) => it.text);

function isAlive(pid) {
  if (UNIX) return /^\s*[^Z\s]/.test(run(["ps", "-ostat=", "-p", pid]).stdout);
  try {
    return process.kill(Number(pid), 0);
  } catch {
    return false;
  }
}

/** Which of the child and its grandchild still run. */
const alive = (cwd) =>
  fs.readFileSync(join(cwd, "pids"), "utf8").split(" ").map(isAlive);
const GONE = [false, false];
const withPs = (name, body) =>
  testWith({ needs: UNIX ? ["ps"] : [] }, name, body);

test("each line comes as it is printed, with its stream, and without its line end", () =>
  withChild(
    `await print("one\\n"); await awaitFile("one");
    await print("two\\r\\n", process.stderr); await awaitFile("two");
    await print("\\n\\r\\n a\\rb \\r\\r\\n"); await print("last\\r");`,
    async (lines, cwd) => {
      const seen = [];
      for await (const line of lines()) {
        if (seen.push(line) <= 2) fs.writeFileSync(join(cwd, line.text), "");
      }
      assert.deepEqual(seen, [
        { stream: "stdout", text: "one" },
        { stream: "stderr", text: "two" },
        ...["", "", " a\rb \r", "last\r"]
          .map((text) => ({ stream: "stdout", text })),
      ]);
    },
  ));

test("a character and a CRLF may be split across chunks, with the other stream in between", () =>
  withChild(
    `for (const byte of Buffer.from("é😀\\r\\nb\\r\\n")) {
      await print(Buffer.of(byte)); await print(Buffer.of(byte), process.stderr); await sleep(20);
    }`,
    async (lines) => {
      const seen = await readAll(lines());
      assert.deepEqual(texts(seen), ["é😀", "b"]);
      assert.deepEqual(texts(seen, "stderr"), ["é😀", "b"]);
    },
  ));

/** Feeds chunks of stdout to a buffer, and gives the text that a reader gets. */
async function throughBuffer(chunks, buffer = new LineBuffer()) {
  const overflows = [], blocks = [];
  const child = {
    exited: new Promise(() => {}),
    read: (_, onChunk) => Promise.resolve(chunks.forEach((it) => onChunk(it))),
  };
  await buffer.read(child, "stdout", (it) => overflows.push(it));
  buffer.finish();
  buffer.close();
  for (let it; (it = await buffer.take());) blocks.push(it.text);
  return { blocks, overflows };
}

test("any bytes, cut anywhere, give the text of capture in whole lines", () =>
  fc.assert(
    fc.asyncProperty(
      fc.array(
        fc.array(fc.constantFrom(...Buffer.from("a\r\n\né😀\ufeff"), 0xff)),
      ),
      async (lists) => {
        const chunks = lists.map((it) => Uint8Array.from(it));
        const { blocks } = await throughBuffer(chunks);
        assert.equal(blocks.join(""), Buffer.concat(chunks).toString());
        assert.ok(blocks.slice(0, -1).every((it) => it.endsWith("\n")));
      },
    ),
    { seed: 1, numRuns: cases(2000) },
  ));

test("the limit is on one line, wherever the chunks end", async () => {
  const most = Buffer.alloc(2 ** 26 - 2, "x");
  const read = (first, last) =>
    throughBuffer([Buffer.from(first), most, Buffer.from(last)]);
  const fits = await read("abc\nx", "x\nabc\n");
  assert.deepEqual(
    [fits.overflows, fits.blocks.join("").length],
    [[], 2 ** 26 + 9],
  );
  assert.deepEqual(await read("abc\nxx", "x\nabc\n"), {
    blocks: ["abc\n"],
    overflows: ["printed a line of more than 64 MiB on stdout"],
  });
});

test("a child that is being ended cannot fill the memory, and no line is cut", async () => {
  const buffer = new LineBuffer();
  buffer.release();
  const chunk = Buffer.from(`${"x".repeat(2 ** 20)}\nstart of the next`);
  const { blocks } = await throughBuffer(Array(50).fill(chunk), buffer);
  assert.deepEqual(blocks.map((it) => it.at(-1)), Array(4).fill("\n"));
});

test("a reader that lags a little lets the child run no further ahead", async () => {
  const buffer = new LineBuffer(), chunks = ["a\n", `${"x".repeat(2 ** 16)}\n`];
  let read = 0;
  const child = {
    exited: new Promise(() => {}),
    async read(_, onChunk) {
      for (; read < 2; read++) await onChunk(Buffer.from(chunks[read]));
    },
  };
  buffer.read(child, "stdout");
  await sleep(10);
  for (const expected of [1, 2]) {
    await buffer.take();
    await sleep(10);
    assert.equal(read, expected);
  }
});

test("the child starts at the first next, and never if the loop is left before", () =>
  withChild(`note("ran", "")`, async (lines, cwd) => {
    const logged = [], log = (line) => logged.push(line);
    const unread = lines({ log }), left = lines({ log });
    await left.return();
    assert.equal((await left.next()).done, true);
    const leftAtOnce = lines();
    await Promise.all([leftAtOnce.next(), leftAtOnce.return()]);
    await assert.rejects(
      lines({ log, signal: AbortSignal.abort("no") }).next(),
      (reason) => reason === "no",
    );
    await sleep(300);
    assert.deepEqual([logged, fs.existsSync(join(cwd, "ran"))], [[], false]);
    assert.deepEqual(await readAll(unread), []);
    assert.deepEqual([logged.length, fs.existsSync(join(cwd, "ran"))], [
      1,
      true,
    ]);
  }));

test("input reaches the child, and a bad argument is a TypeError", () =>
  withChild("process.stdin.pipe(process.stdout)", async (lines) => {
    assert.deepEqual(texts(await readAll(lines({ input: "a\nb" }))), [
      "a",
      "b",
    ]);
    await assert.rejects(readAll(tool("node").lines(1)), {
      name: "TypeError",
      message: /^Argument 1 must be/,
    });
  }));

test("calls of next that overlap get the lines in order", () =>
  withChild(`await print("1\\n2\\n3\\n4\\n")`, async (lines) => {
    const reader = lines(), first = reader.next();
    const late = first.then(() => reader.next());
    const all = await Promise.all([first, reader.next(), reader.next(), late]);
    assert.deepEqual(all.map((it) => it.value.text), ["1", "2", "3", "4"]);
    assert.equal((await reader.next()).done, true);
  }));

test("a slow reader holds the child back, and loses nothing", () =>
  withChild(
    `for (let i = 0; i < 200; i++) {
      await print((i + "y".repeat(9999) + "\\n").repeat(10)); fs.appendFileSync("printed", ".");
    }`,
    async (lines, cwd) => {
      let count = 0;
      for await (const { text } of lines()) {
        assert.equal(parseInt(text), Math.floor(count / 10));
        // Pause twice, to see that the child is held again after it has gone on.
        if (count++ % 1000 !== 100) continue;
        await sleep(1000);
        const ahead = fs.statSync(join(cwd, "printed")).size - count / 10;
        assert.ok(ahead < 20, `the child is ${ahead / 10} MB ahead`);
      }
      assert.equal(count, 2000);
    },
  ));

for (
  const [kind, code] of [
    ["a quiet child", "await serve()"],
    ["a child that floods", "await serve(); await flood()"],
  ]
) {
  withPs(
    `a break or a throw ends ${kind} and its descendants, before the loop is left`,
    () =>
      withChild(code, async (lines, cwd) => {
        for await (const _ of lines()) {
          assert.deepEqual(alive(cwd), [true, true]);
          break;
        }
        assert.deepEqual(alive(cwd), GONE);
        await assert.rejects(async () => {
          for await (const _ of lines()) throw new Error("own");
        }, /^Error: own$/);
        assert.deepEqual(alive(cwd), GONE);
      }),
  );

  withPs(
    `an abort ends ${kind} while the reader is busy, and no more lines come`,
    () =>
      withChild(code, async (lines, cwd) => {
        const controller = new AbortController(), reason = new Error("enough");
        let count = 0;
        await assert.rejects(async () => {
          for await (const _ of lines({ signal: controller.signal })) {
            count++;
            await sleep(200);
            controller.abort(reason);
            await until(() => !alive(cwd).includes(true));
          }
        }, reason);
        assert.equal(count, 1);
      }),
  );

  withPs(
    `a timeout ends ${kind} while the reader is busy, and throws after the last line`,
    () =>
      withChild(code, async (lines, cwd) => {
        const timeout = WINDOWS ? 8000 : 3000, seen = new Set();
        await assert.rejects(async () => {
          for await (const { text } of lines({ timeout, check: false })) {
            if (text === "ready") await until(() => !alive(cwd).includes(true));
            seen.add(text[0]);
          }
        }, { name: "CommandError", timedOut: true });
        assert.equal([...seen].join(""), code.includes("flood") ? "rx" : "r");
      }),
  );
}

withPs(
  "an abort or a return ends a quiet child while the reader waits for a line",
  () =>
    withChild("await serve()", async (lines, cwd) => {
      const controller = new AbortController();
      const aborted = lines({ signal: controller.signal });
      await aborted.next();
      const waiting = aborted.next();
      controller.abort();
      await assert.rejects(waiting, { name: "AbortError" });
      assert.deepEqual(alive(cwd), GONE);

      const left = lines();
      await left.next();
      const pending = left.next();
      await left.return();
      assert.deepEqual([alive(cwd), (await pending).done], [GONE, true]);
    }),
);

test("an abort drops the unread lines of a child that has finished", () =>
  withChild(`await print("1\\n2\\n")`, async (lines) => {
    const controller = new AbortController();
    const reader = lines({ signal: controller.signal });
    await reader.next();
    await sleep(500);
    controller.abort();
    await assert.rejects(reader.next(), { name: "AbortError" });
  }));

test("a call leaves no listener on its signal", () =>
  withChild(`await print("1\\n2\\n")`, async (lines) => {
    let count = 0;
    const signal = {
      aborted: false,
      addEventListener: () => count++,
      removeEventListener: () => count--,
    };
    await readAll(lines({ signal }));
    for await (const _ of lines({ signal })) {
      assert.equal(count, 1);
      break;
    }
    assert.equal(count, 0);
  }));

testWith(
  { on: UNIX },
  "a child that is held back can still clean up on SIGTERM",
  () =>
    withFiles({}, async (cwd) => {
      const code =
        "trap 'seq 200000; : >cleaned; exit' TERM; while :; do seq 10000; done";
      for await (const _ of tool("sh", { cwd }).lines("-c", code)) {
        await sleep(300);
        break;
      }
      assert.ok(fs.existsSync(join(cwd, "cleaned")));
    }),
);

testWith(
  { on: UNIX },
  "a child that finishes in time does not time out behind a slow reader",
  async () => {
    const code =
      "echo first; sleep 0.1; seq 15000; sleep 0.1; seq 1000; sleep 0.1; seq 1000";
    const seen = [];
    for await (const it of tool("sh", { timeout: 2000 }).lines("-c", code)) {
      if (seen.push(it) === 1) await sleep(2500);
    }
    assert.equal(seen.length, 17_001);
  },
);

testWith(
  { on: UNIX },
  "the last line comes when its stream is closed, or when a timeout gives up on a job that holds it",
  () =>
    withFiles({}, async (cwd) => {
      const sh = tool("sh", { cwd });
      const closes = "printf last; exec >&-; exec sleep 600";
      for await (const { text } of sh.lines("-c", closes)) {
        assert.equal(text, "last");
        break;
      }
      const held = "printf last; sleep 600 & echo $! >pid", seen = [];
      await assert.rejects(
        readAll(sh.with({ timeout: 1000 }).lines("-c", held), seen),
        { timedOut: true },
      );
      process.kill(Number(fs.readFileSync(join(cwd, "pid"), "utf8")));
      assert.deepEqual(texts(seen), ["last"]);
    }),
);

test("a failure throws after the last line, with the message that capture gives", () =>
  withChild(
    `for (let i = 0; i < 30; i++) await print("word ".repeat(50) + i + "\\r\\n\\n", process.stderr);
    await print("out"); await print("the reason", process.stderr); process.exitCode = 3;`,
    async (lines, cwd) => {
      const seen = [];
      const error = await readAll(lines(), seen).catch((it) => it);
      const captured = await tool("node", { cwd }).capture("child.cjs")
        .catch((it) => it);
      assert.deepEqual(
        [error.name, error.exitCode, "stdout" in error, "stderr" in error],
        ["CommandError", 3, false, false],
      );
      assert.equal(seen.length, 62);
      assert.match(error.message, /\n> … word .* 29\n> the reason$/s);
      assert.ok(error.stack.includes(error.message));
      // The cut may fall a word apart, since we keep no empty lines.
      const ends = ({ message }) => message.replace(/… (?:word )*/, "");
      assert.equal(ends(error), ends(captured));
      assert.equal((await readAll(lines({ check: false }))).length, 62);
      for await (const _ of lines()) {
        await sleep(500);
        break;
      }
    },
  ));

test("a program that cannot start throws at the first next", () =>
  withFiles(
    {},
    (folder) =>
      assert.rejects(
        tool("node", { cwd: join(folder, "gone") }).lines().next(),
        {
          name: "CommandError",
          message: /could not start/,
        },
      ),
  ));

withPs(
  "a line of over 64 MiB ends the child, and a longer output does not",
  async () => {
    await withChild(
      `await serve(); await flood("x".repeat(999))`,
      async (lines, cwd) => {
        const seen = [];
        await assert.rejects(readAll(lines({ check: false }), seen), {
          name: "CommandError",
          message: /^Command printed a line of more than 64 MiB on stdout: /,
        });
        assert.deepEqual([texts(seen), alive(cwd)], [["ready"], GONE]);
      },
    );
    await withChild(`await flood("x".repeat(999) + "\\n")`, async (lines) => {
      let size = 0;
      for await (const { text } of lines()) {
        if ((size += text.length) > 70e6) break;
      }
      assert.ok(size > 70e6);
    });
  },
);

for (
  const { reason, child, body, status, stderr } of [
    {
      reason: "a break goes on with the script",
      child: "await serve(); await flood()",
      body: "for await (const _ of lines()) break",
      status: 0,
      stderr: /^\$ .*child\.cjs\n$/,
    },
    {
      reason: "a failure gives its exit code",
      child:
        `note("pids", process.pid + " " + process.pid); console.error("why"); process.exitCode = 3`,
      body: "for await (const _ of lines());",
      status: 3,
      stderr: /\nerror: Command failed with exit code 3: .*\n> why\n$/,
    },
    {
      reason: "another branch's failure ends a child that is held back",
      child: "await serve(); await flood()",
      body: `await new Promise(async (resolve) => {
        for await (const _ of lines()) await new Promise(() => resolve());
      }); fail("other", { exitCode: 4 })`,
      status: 4,
      stderr: /\nerror: other\n$/,
    },
  ]
) {
  withPs(`inside script, ${reason}`, () => {
    const content = `${IMPORT}
    const lines = () => tool("node").lines("child.cjs");
    await script(async () => { ${body} });`;
    return withFiles(
      { ...childFile(child), "main.mjs": { content } },
      (cwd) => {
        const env = { ...process.env, NO_COLOR: "1" };
        const result = run([...START_SCRIPT, "main.mjs"], { cwd, env });
        assert.match(result.stderr, stderr);
        assert.deepEqual([result.status, alive(cwd)], [status, GONE]);
      },
    );
  });
}
