// @ts-nocheck: tests have no types
/**
 * A Windows host whose directories tell the case of file names apart, as those
 * made from WSL do. Unless it `lists`, each is too large for a short listing.
 */
export function caseSensitive(base, lists) {
  const exact = (path) => {
    const [, directory, name] = /^(.*\\)(.*)$/s.exec(path);
    return name === "" || (base.readDirSync(directory)?.includes(name) ?? true);
  };
  const host = { ...base };
  const define = (method, sync) => {
    host[`${method}Sync`] = sync;
    host[method] = (...args) => Promise.resolve(sync(...args));
  };
  for (const method of ["inspect", "readLink", "realPath"]) {
    define(
      method,
      (path) => exact(path) ? base[`${method}Sync`](path) : undefined,
    );
  }
  define(
    "readDir",
    (path, limit) => limit && !lists ? undefined : base.readDirSync(path),
  );
  return host;
}
