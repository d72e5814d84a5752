import { type Environment, variablesOf } from "../rules/env_variables.ts";
import { printable, quoted } from "../text/printable.ts";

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

function isPromise(value: unknown): boolean {
  return typeof (value as PromiseLike<unknown> | null)?.then === "function";
}

/** Whether a value's properties are its content. A promise or a Map would pass for an empty object. */
function isPropertyBag(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && !isPromise(value) && !(Symbol.iterator in value);
}

/** Returns the result of a caller's callback. A promise would count as `true`, so it is a TypeError with this message. */
export function refusePromise<T>(
  result: T | PromiseLike<T>,
  message: string,
): T {
  if (!isPromise(result)) return result as T;
  // Ignore its outcome, which could otherwise be an unhandled rejection.
  Promise.resolve(result).catch(() => {});
  throw new TypeError(message);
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
export const IDS: Check = [
  "a list of whole numbers, 0 or more",
  (value) => isListOf(value, isId),
];
export const ENVIRONMENT: Check = [
  "an object whose values are strings",
  (value) => isPropertyBag(value) && !illTypedVariable(value),
];

function illTypedVariable(env: object): [string, unknown] | undefined {
  return Object.entries(env).find(([, it]) =>
    it !== undefined && !isString(it)
  );
}

/** The error for a variable that no process can have. Check before `spawn`, whose own error quotes the value. */
export function nulInEnvError(
  env: Environment = {},
  option = "env",
): TypeError | undefined {
  const [name] =
    variablesOf(env).find(([name, value]) =>
      value !== undefined && `${name}${value}`.includes("\0")
    ) ?? [];
  return name === undefined ? undefined : new TypeError(
    `The option "${option}" has a NUL in the variable ${quoted(name)}`,
  );
}

/** A value's type in words, such as "a number" or "a URL". */
function typeInWords(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (isPromise(value)) return "a promise (is an await missing?)";
  if (Array.isArray(value)) return value.length ? "a list" : "an empty list";
  const type = isRecord(value) && !isOfType(value, "Object")
    ? printable(Object.prototype.toString.call(value).slice(8, -1))
    : typeof value;
  return `${/^[aeio]/i.test(type) ? "an" : "a"} ${type}`;
}

/** What was given in place of an environment. It shows no value, since one may be a secret. */
function describeEnvironment(env: unknown): string {
  if (!isPropertyBag(env)) return typeInWords(env);
  const [name = "", value] = illTypedVariable(env) ?? [];
  return `${typeInWords(value)} in the variable ${quoted(name)}`;
}

function describeValue(value: unknown): string {
  if (isString(value)) return quoted(value);
  return typeof value === "number" || typeof value === "boolean"
    ? String(value)
    : typeInWords(value);
}

/** What was given, for the message of a failed check. Where a list is allowed, it names the item that is not. */
function describe(value: unknown, check: Check): string {
  if (check === ENVIRONMENT) return describeEnvironment(value);
  const [, accepts] = check;
  return Array.isArray(value) && accepts([])
    ? `a list that holds ${describeValue(value.find((it) => !accepts([it])))}`
    : describeValue(value);
}

export function checkValue(what: string, value: unknown, check: Check): void {
  if (!check[1](value)) {
    throw new TypeError(
      `${what} must be ${check[0]}; got ${describe(value, check)}`,
    );
  }
}

export const OBJECT: Check = ["an object", isPropertyBag];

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
