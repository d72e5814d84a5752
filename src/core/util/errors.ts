/**
 * Marks an error with a registered symbol, so that `instanceof` can hold across the copies of
 * its class that the ES modules and the CommonJS each have.
 */
export function brand<E extends Error>(error: E, name: string): E {
  return Object.defineProperty(error, Symbol.for(`which-ts.${name}`), {
    value: true,
  });
}

export function hasBrand(value: unknown, name: string): boolean {
  return Symbol.for(`which-ts.${name}`) in Object(value);
}

/** `instanceof` for a branded class. A subclass keeps the ordinary test. */
export function isInstance(
  value: unknown,
  name: string,
  asked: { prototype: object },
  owner: object,
): boolean {
  return asked === owner
    ? hasBrand(value, name)
    : Object.prototype.isPrototypeOf.call(asked.prototype, value as object);
}

/** Replaces an error's message, in its stack too. */
export function withMessage<E extends Error>(error: E, message: string): E {
  error.stack = error.stack?.replace(error.message, () => message);
  error.message = message;
  return error;
}
