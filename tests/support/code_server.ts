// @ts-nocheck: tests have no types
// A real VS Code: code-server on loopback, opened in Debian's Chromium. Neither may reach the network.
import { spawn } from "node:child_process";
import fs from "node:fs";
import { condaPath, requireTool } from "../../scripts/tools.mjs";
import { plant, program, run } from "./machine.ts";
import { processesWith } from "./traces.ts";
import { until } from "./until.ts";

export const CODE_SERVER = condaPath("bin/code-server");

const OFFLINE = {
  "telemetry.telemetryLevel": "off",
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "chat.disableAIFeatures": true,
  "workbench.startupEditor": "none",
};

/** Gives `body` the page of a VS Code that has `HOME/project` open, with the extensions in `HOME/extensions`. */
export async function withCodeServer(env, settings, body) {
  const { HOME } = env, log = `${HOME}/server.log`;
  plant(HOME, {
    "data/User/settings.json": {
      content: JSON.stringify({ ...OFFLINE, ...settings }),
    },
    "project": { directory: true },
  });
  const fd = fs.openSync(log, "w");
  spawn(CODE_SERVER, [
    "--auth=none",
    "--bind-addr=127.0.0.1:0",
    "--disable-telemetry",
    "--disable-update-check",
    "--disable-workspace-trust",
    `--user-data-dir=${HOME}/data`,
    `--extensions-dir=${HOME}/extensions`,
  ], {
    cwd: HOME,
    // It starts the first `node` on PATH, which must be its own.
    env: {
      ...env,
      PATH: `${condaPath("bin")}:${env.PATH}`,
      EXTENSIONS_GALLERY: "{}",
    },
    stdio: ["ignore", fd, fd],
  });
  fs.closeSync(fd);
  let browser;
  try {
    const logged = () => fs.readFileSync(log, "utf8");
    const [url] = await until(
      () => /http:\/\/127\.0\.0\.1:\d+/.exec(logged()),
      logged,
    );
    browser = await requireTool("playwright-core").chromium.launch({
      executablePath: program("chromium"),
      args: [
        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        "--no-proxy-server",
      ],
      env: { HOME, PATH: "/usr/bin:/bin" },
    });
    const page = await browser.newPage();
    await page.goto(`${url}/?folder=${HOME}/project`, { timeout: 120_000 });
    await body(page);
  } finally {
    await browser?.close();
    // The server, its extension host and its terminals are all known by their home.
    await until(() => {
      const pids = Object.keys(processesWith(HOME));
      if (pids.length > 0) run(["kill", "-9", ...pids]);
      return pids.length === 0;
    }, () => "code-server does not end");
  }
}
