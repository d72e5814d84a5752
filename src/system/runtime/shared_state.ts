/**
 * One value for the whole process, made on first use. A program can load both
 * the ES modules and the CommonJS of this package, and each copy has its own
 * variables. Other releases may share the value too, so if its shape changes,
 * change its name.
 */
export function sharedState<T>(name: string, create: () => T): T {
  const store = globalThis as Record<symbol, T | undefined>;
  return store[Symbol.for(`which-ts.${name}`)] ??= create();
}
