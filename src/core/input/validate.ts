import { type Environment, variablesOf } from "../rules/env_variables.ts";
import { quoted } from "../text/printable.ts";

/** What an option must be, in words, and the test for it. */
export type Check = readonly [
  expected: string,
  accepts: (value: unknown) => boolean,
];

/** The options that a function takes. */
export type Checks = Readonly<Record<string, Check>>;

export function isString(value: unknown): value is string {
  return typeof value === "string";
}

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Tests for a built-in type. Unlike `instanceof`, it works on a value from another realm, as under Jest. */
export function isOfType(value: unknown, name: string): boolean {
  return Object.prototype.toString.call(value) === `[object ${name}]`;
}

export function isListOf(
  value: unknown,
  accepts: (item: unknown) => boolean,
): boolean {
  // Unlike `every`, `findIndex` visits the holes of a sparse array.
  return Array.isArray(value) && value.findIndex((item) => !accepts(item)) < 0;
}

function isId(value: unknown): boolean {
  return Number.isInteger(value) && (value as number) >= 0;
}

export const BOOLEAN: Check = [
  "true or false",
  (value) => typeof value === "boolean",
];
export const FUNCTION: Check = [
  "a function",
  (value) => typeof value === "function",
];
export const BYTES: Check = [
  "a string or a Uint8Array",
  (value) => isString(value) || isOfType(value, "Uint8Array"),
];
export const STRING: Check = ["a string", isString];
export const STRINGS: Check = [
  "a string or a list of strings",
  (value) => isString(value) || isListOf(value, isString),
];
export const ID: Check = ["a whole number, 0 or more", isId];
/** The limit is that of `setTimeout`. */
export const MILLISECONDS: Check = [
  "a number of milliseconds above 0, up to 2147483647",
  (value) => typeof value === "number" && value > 0 && value <= 2_147_483_647,
];
export const IDS: Check = ["a list of ids", (value) => isListOf(value, isId)];
export const ENVIRONMENT: Check = [
  "an object whose values are strings",
  (value) =>
    isRecord(value) &&
    Object.values(value).every((item) => item === undefined || isString(item)),
];

/** The error for a variable that no process can have. Check before `spawn`, whose own error quotes the value. */
export function nulInEnvError(env: Environment): TypeError | undefined {
  const [name] =
    variablesOf(env).find(([name, value]) =>
      value !== undefined && `${name}${value}`.includes("\0")
    ) ?? [];
  return name === undefined ? undefined : new TypeError(
    `The option "env" has a NUL in the variable ${quoted(name)}`,
  );
}

function describe(value: unknown, check: Check): string {
  // Do not quote a string that was meant as an environment, since it may hold a secret.
  if (isString(value)) {
    return check === ENVIRONMENT ? "a string" : quoted(value);
  }
  if (Array.isArray(value)) return "a list of something else";
  if (typeof value === "function") return "a function";
  return isRecord(value) ? "another kind of object" : String(value);
}

export function checkValue(what: string, value: unknown, check: Check): void {
  if (!check[1](value)) {
    throw new TypeError(
      `${what} must be ${check[0]}; got ${describe(value, check)}`,
    );
  }
}

export const OBJECT: Check = ["an object", isRecord];

/**
 * Checks the options, and returns a plain copy of those that are not
 * `undefined`. Inherited options and getters count, and each is read once.
 * An unknown option is an error, so that a misspelt `safe` is noticed.
 */
export function readOptions<O extends object>(
  options: O | undefined,
  checks: Checks,
): O {
  const copy: Record<string, unknown> = {};
  if (options === undefined) return copy as O;
  checkValue("The options", options, OBJECT);
  const given = options as Record<string, unknown>;
  for (const key in given) {
    if (Object.hasOwn(checks, key) || given[key] === undefined) continue;
    const known = Object.keys(checks).join(", ");
    throw new TypeError(
      `Unknown option ${quoted(key)}; the options are ${known}`,
    );
  }
  for (const key of Object.keys(checks)) {
    const value = given[key];
    if (value === undefined) continue;
    checkValue(`The option "${key}"`, value, checks[key]);
    copy[key] = value;
  }
  return copy as O;
}
