// @ts-nocheck: tests have no types
// The command line, installed from a stand-in for JSR. Deno ignores the current project when it runs a file, but not a `jsr:` package.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import fs from "node:fs";
import { createServer } from "node:http";
import path from "node:path";
import { promisify } from "node:util";
import config from "../../deno.json" with { type: "json" };
import { DENO } from "../../scripts/runtimes.mjs";
import {
  filesIn,
  program,
  ROOT,
  testWith,
  UNIX,
  withFiles,
} from "../support/machine.ts";

/** What JSR would serve for this checkout, by the path of its URL. */
function registryFiles() {
  const { name, version, exports } = config;
  const served = {}, manifest = {};
  for (const file of ["deno.json", "mod.ts", ...filesIn("src")]) {
    const bytes = fs.readFileSync(ROOT + file);
    const hash = createHash("sha256").update(bytes).digest("hex");
    served[`/${name}/${version}/${file}`] = bytes;
    manifest[`/${file}`] = { size: bytes.length, checksum: `sha256-${hash}` };
  }
  return {
    ...served,
    [`/${name}/meta.json`]: JSON.stringify({ versions: { [version]: {} } }),
    [`/${name}/${version}_meta.json`]: JSON.stringify({ manifest, exports }),
  };
}

async function withJsr(body) {
  const files = registryFiles();
  const server = createServer(({ url }, response) =>
    response.writeHead(url in files ? 200 : 404).end(files[url])
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    return await body(`http://127.0.0.1:${server.address().port}`);
  } finally {
    server.close();
  }
}

testWith(
  { on: UNIX, needs: ["bash"] },
  "after the docs' deno install, the which of --init leaves a project unchanged",
  () =>
    withFiles({
      "bin/tool": {},
      "app/deno.json": { content: '{"vendor":true}' },
    }, (HOME) =>
      withJsr(async (JSR_URL) => {
        const PATH = `${HOME}/bin:${HOME}/.deno/bin:${path.dirname(DENO)}`;
        const env = { HOME, PATH, JSR_URL };
        const bash = (code, cwd) =>
          promisify(execFile)(program("bash"), ["--norc", "-ec", code], {
            cwd,
            env,
            timeout: 120_000,
          });
        const page = fs.readFileSync(`${ROOT}docs/tools.md`, "utf8");
        await bash(/`(deno install -g [^`]+)`/.exec(page)[1], HOME);
        assert.ok(!fs.existsSync(`${HOME}/.deno/bin/which`));

        const { stdout } = await bash(
          'eval "$(which-ts --init bash)"; which tool',
          `${HOME}/app`,
        );
        assert.equal(stdout, `${HOME}/bin/tool\n`);
        assert.deepEqual(fs.readdirSync(`${HOME}/app`), ["deno.json"]);
      })),
);
