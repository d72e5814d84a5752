// @ts-nocheck: tests have no types
/** A host that records its file-system calls as `[method, path]`. */
export function counting(host) {
  const calls = [];
  const spy = { ...host };
  for (const [name, method] of Object.entries(host)) {
    if (typeof method !== "function" || name === "env" || name === "cwd") {
      continue;
    }
    spy[name] = (...args) => {
      calls.push([name, args[0]]);
      return method(...args);
    };
  }
  return { host: spy, calls };
}
