// Runs tests/windows/, and the portable tests that touch real files, in Windows Node under Wine.
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import process from "node:process";
import { after } from "node:test";
import { buildSync } from "esbuild";
import { WINDOWS_NODE } from "../../scripts/runtimes.mjs";
import { LINUX_X64, ROOT, run, testWith } from "../support/machine.ts";

const FILES = [
  ...fs.readdirSync(`${ROOT}tests/windows`).map((file) => `windows/${file}`),
  ...[
    "resolver/api",
    "resolver/cache",
    "resolver/properties",
    "hosts/faked_platform",
    "cli/lookup",
    "run/tool",
    "run/script",
  ].map((it) => `${it}.test.ts`),
];

const PREFIX = `${ROOT}.cache/wine-prefix`;
// As deep as the tests themselves, so that their relative paths hold.
const BUNDLES = `${ROOT}.cache/wine-tests`;
const env = {
  ...process.env,
  NODE_TEST_CONTEXT: undefined,
  WINEPREFIX: PREFIX,
  WINEDEBUG: "-all",
  WINEDLLOVERRIDES: "mscoree,mshtml=",
};

/** Output goes through a file, because Windows Node gets EBADF on a Unix pipe. */
function wine(...args) {
  const log = `${BUNDLES}/output.txt`;
  const file = fs.openSync(log, "w");
  // With no preloader in Debian's Wine, a randomly placed heap can land on an
  // address that Windows reserves, and one start in several thousand fails.
  const { status } = run(["setarch", "-R", "wine", ...args], {
    env,
    cwd: ROOT,
    stdio: ["ignore", file, file],
    timeout: 900_000,
  });
  fs.closeSync(file);
  const text = fs.readFileSync(log, "utf8");
  assert.equal(status, 0, text);
  return text;
}

let booted = false;

function boot() {
  if (booted) return;
  booted = true;
  fs.rmSync(PREFIX, { recursive: true, force: true });
  fs.mkdirSync(BUNDLES, { recursive: true });
  wine("wineboot", "-i");
  wine("winecfg", "-v", "win10");
}

after(() => {
  if (!booted) return;
  for (const flag of ["-k", "-w"]) run(["wineserver", flag], { env });
  fs.rmSync(PREFIX, { recursive: true, force: true });
});

for (const file of FILES) {
  testWith(
    {
      on: LINUX_X64,
      needs: ["wine", "setarch", WINDOWS_NODE],
    },
    `under Wine: ${file}`,
    (t) => {
      boot();
      const outfile = `${BUNDLES}/${path.basename(file, ".ts")}.mjs`;
      buildSync({
        entryPoints: [`${ROOT}tests/${file}`],
        outfile,
        bundle: true,
        format: "esm",
        platform: "node",
        packages: "external",
        external: ["../../dist/*"],
      });
      const report = wine(
        WINDOWS_NODE,
        "--test-reporter=tap",
        path.relative(ROOT, outfile),
      );
      const [passed, skipped] = ["pass", "skipped"].map((it) =>
        Number(report.match(`# ${it} (\\d+)`)?.[1])
      );
      assert.ok(
        passed > 0 && (skipped === 0 || !file.startsWith("windows/")),
        report,
      );
      t.diagnostic(`${passed} passed, and ${skipped} do not apply to Windows`);
    },
  );
}
