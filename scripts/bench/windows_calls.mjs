import { whichSync } from "../../dist/index.mjs";
import { createMemoryHost } from "../../dist/testing.mjs";
import { printTable } from "./measure.mjs";

const PATHEXT = ".COM;.EXE;.BAT;.CMD;.VBS;.VBE;.JS;.JSE;.WSF;.WSH;.MSC";

function callsForMiss(existing, filesIn) {
  const path = Array.from({ length: 20 }, (_, d) => `C:\\bin${d}`);
  const files = path.slice(0, existing).flatMap((directory, d) =>
    Array.from(
      { length: filesIn(d) },
      (_, f) => [`${directory}\\p${f}.exe`, {}],
    )
  );
  const host = createMemoryHost({
    platform: "windows",
    env: { PATHEXT },
    files: Object.fromEntries(files),
  });
  let calls = 0;
  for (const [name, method] of Object.entries(host)) {
    if (name.endsWith("Sync")) {
      host[name] = (...args) => (calls++, method(...args));
    }
  }
  whichSync("absent", { host, path });
  return calls;
}

export function windowsCalls() {
  printTable(
    "Windows: host calls for a miss",
    [
      ["20 directories of 100 files", 20, () => 100],
      ["10 of them missing", 10, () => 100],
      ["2 of them with 5,000 files", 20, (d) => d < 2 ? 5000 : 100],
      ["all 20 with 300 files", 20, () => 300],
    ].map(([tree, existing, filesIn]) => ({
      tree,
      calls: callsForMiss(existing, filesIn),
    })),
  );
}
