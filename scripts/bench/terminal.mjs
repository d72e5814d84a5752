// Runs on each runtime, with a HOME to fill. The start-up files are nearly empty, so that only overhead is measured.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import process from "node:process";
import { whichSync } from "../../dist/index.mjs";
import { terminalEnv, terminalEnvSync } from "../../dist/locate.mjs";
import {
  shellEnv,
  shellEnvSync,
} from "../../tools/node_modules/shell-env/index.js";
import { printTable, race, runtimeName } from "./measure.mjs";

process.env.PATH = "/usr/bin:/bin";
const home = process.env.HOME = `${process.env.HOME}/home`;
mkdirSync(home);
for (const file of [".bash_profile", ".zshrc"]) {
  writeFileSync(`${home}/${file}`, "export ANSWER=42\n");
}

const rows = [];
for (const name of ["bash", "zsh"]) {
  const shell = whichSync(name);
  if (!shell) continue;
  const forms = {
    async: {
      "which-ts": async () => (await terminalEnv({ shell })).ANSWER,
      "shell-env": async () => (await shellEnv(shell)).ANSWER,
    },
    sync: {
      "which-ts": () => terminalEnvSync({ shell }).ANSWER,
      "shell-env": () => shellEnvSync(shell).ANSWER,
    },
  };
  for (const [form, contestants] of Object.entries(forms)) {
    const times = await race(contestants, "42");
    rows.push({
      work: `${name}, ${form}`,
      ...times,
      "times as long": times["which-ts"] / times["shell-env"],
    });
  }
}
rmSync(home, { recursive: true });
printTable(`terminalEnv on ${runtimeName()} (µs)`, rows);
