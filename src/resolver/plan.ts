import { homeDir } from "../port/calls.ts";
import type { Task } from "../port/task.ts";
import type { RuleSet } from "../rules/rule_sets.ts";
import type { WhichOptions } from "./options.ts";
import { derivePlaces, type Inputs, type Place } from "./places.ts";
import type { Search } from "./search.ts";

/**
 * The places of a search, with a record of everything they were derived from.
 * Parsing PATH costs as much as probing it, so recent plans are used again
 * while that record holds. A plan knows nothing about files.
 */
export interface Plan {
  places: readonly Place[];
  readonly rules: RuleSet;
  readonly options: WhichOptions;
  readonly variables: [name: string, value: string | undefined][];
  /** `null` if the places do not depend on the cwd. */
  cwd: string | undefined | null;
  /** False once the user database was read: checking that again costs a new plan. */
  reusable: boolean;
}

const MAX_RECENT = 4;
const recent: Plan[] = [];

export function sameStrings(
  a: string | readonly string[] | undefined,
  b: string | readonly string[] | undefined,
): boolean {
  return a === b ||
    (typeof a === "object" && typeof b === "object" &&
      a.length === b.length && a.every((item, index) => item === b[index]));
}

export function fits(plan: Plan, search: Search): boolean {
  const then = plan.options, now = search.options;
  if (
    !plan.reusable || plan.rules !== search.rules || then.safe !== now.safe ||
    then.implicitCwd !== now.implicitCwd || then.localBins !== now.localBins ||
    !sameStrings(then.path, now.path)
  ) return false;
  for (const variable of plan.variables) {
    if (search.env(variable[0]) !== variable[1]) return false;
  }
  return plan.cwd === null || plan.cwd === search.cwd();
}

function recordingInputs(search: Search, plan: Plan): Inputs {
  const homes = new Map<string, string | undefined>();
  return {
    cwd: () => plan.cwd === null ? plan.cwd = search.cwd() : plan.cwd,
    env(name) {
      let variable = plan.variables.find(([known]) => known === name);
      if (!variable) plan.variables.push(variable = [name, search.env(name)]);
      return variable[1];
    },
    *homeDir(user) {
      plan.reusable = false;
      if (!homes.has(user)) homes.set(user, yield* homeDir(search.host, user));
      return homes.get(user);
    },
  };
}

export function recentPlan(search: Search): Plan | undefined {
  for (const plan of recent) if (fits(plan, search)) return plan;
}

export function* newPlan(search: Search): Task<Plan> {
  const { path, safe, implicitCwd, localBins } = search.options;
  const plan: Plan = {
    places: [],
    rules: search.rules,
    options: {
      // A copy, because the caller may change a list later.
      path: typeof path === "object" ? [...path] : path,
      safe,
      implicitCwd,
      localBins,
    },
    variables: [],
    cwd: null,
    reusable: true,
  };
  plan.places = yield* derivePlaces(search, recordingInputs(search, plan));
  if (plan.reusable && recent.unshift(plan) > MAX_RECENT) recent.pop();
  return plan;
}

export function* placesOf(search: Search): Task<readonly Place[]> {
  return (recentPlan(search) ?? (yield* newPlan(search))).places;
}
