/**
 * Each module format of the npm package carries its own copy of an error
 * class. A registered symbol makes `instanceof` hold across them.
 */
export function brand(error: Error, name: string): void {
  Object.defineProperty(error, Symbol.for(`which-ts.${name}`), { value: true });
}

export function hasBrand(value: unknown, name: string): boolean {
  return Symbol.for(`which-ts.${name}`) in Object(value);
}

/** `instanceof` for a branded class. A subclass keeps the ordinary test. */
export function isBranded(
  value: unknown,
  name: string,
  asked: { prototype: object },
  owner: object,
): boolean {
  return asked === owner
    ? hasBrand(value, name)
    : Object.prototype.isPrototypeOf.call(asked.prototype, value as object);
}
