import { RULE_SET_NAMES, type RuleSetName } from "../rules/rule_sets.ts";
import {
  BOOLEAN,
  type Checks,
  ENVIRONMENT,
  FUNCTION,
  ID,
  IDS,
  isOfType,
  isRecord,
  isString,
  STRINGS,
} from "./validate.ts";

export const WHICH_OPTIONS: Checks = {
  path: STRINGS,
  pathExt: STRINGS,
  env: ENVIRONMENT,
  cwd: [
    "a string with no NUL",
    (value) => isString(value) && !value.includes("\0"),
  ],
  rules: [
    `one of ${RULE_SET_NAMES.join(", ")}`,
    (value) => RULE_SET_NAMES.includes(value as RuleSetName),
  ],
  implicitCwd: BOOLEAN,
  safe: BOOLEAN,
  executable: BOOLEAN,
  localBins: BOOLEAN,
  exclude: FUNCTION,
  unique: BOOLEAN,
  realPath: BOOLEAN,
  host: [
    'an FsHost, with a platform of "posix" or "windows"',
    (value) =>
      isRecord(value) &&
      (value.platform === "posix" || value.platform === "windows") &&
      typeof value.cwd === "function" && typeof value.env === "function" &&
      typeof (value.inspect ?? value.inspectSync) === "function",
  ],
  signal: [
    "an AbortSignal",
    (value) => isRecord(value) && typeof value.aborted === "boolean",
  ],
};

export function listChecks(): Checks {
  return {
    ...WHICH_OPTIONS,
    pattern: [
      "a glob or a RegExp",
      (value) => isString(value) || isOfType(value, "RegExp"),
    ],
  };
}

export function executableChecks(): Checks {
  return {
    ...WHICH_OPTIONS,
    uid: ID,
    gid: ID,
    groups: IDS,
  };
}
