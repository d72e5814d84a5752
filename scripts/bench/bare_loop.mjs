// The least that JavaScript can do: the calls that each runtime's adapter
// makes for a sync lookup, on a PATH that is split already, with no other logic.
import fs from "node:fs";

const { Bun, Deno } = globalThis;
const NO_THROW = { throwIfNoEntry: false };

function onNode(path) {
  if (!fs.statSync(path, NO_THROW)) return false;
  fs.accessSync(path, fs.constants.X_OK);
  return true;
}

const onBun = (path) => fs.existsSync(path) && onNode(path);
const onDeno = (path) => fs.existsSync(path) && Deno.statSync(path).isFile;

export function bareLoop(directories) {
  const runs = Bun ? onBun : Deno ? onDeno : onNode;
  const prefixes = directories.map((directory) => `${directory}/`);
  return (name) => {
    for (const prefix of prefixes) {
      const path = prefix + name;
      if (runs(path)) return path;
    }
  };
}
