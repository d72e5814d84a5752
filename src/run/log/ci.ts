import { optionalEnv } from "../../hosts/file_host.ts";
import { checkValue, ENVIRONMENT } from "../../core/input/validate.ts";

/** A continuous-integration service. Later releases may add to them. */
export type CiProvider =
  | "github"
  | "gitlab"
  | "azure"
  | "buildkite"
  | "appveyor"
  | "circleci"
  | "jenkins"
  | "travis";

const MARKERS: Readonly<Record<string, CiProvider>> = {
  GITHUB_ACTIONS: "github",
  GITLAB_CI: "gitlab",
  TF_BUILD: "azure",
  BUILDKITE: "buildkite",
  APPVEYOR: "appveyor",
  CIRCLECI: "circleci",
  JENKINS_URL: "jenkins",
  TRAVIS: "travis",
};

const isSet = (value = ""): boolean => !/^(?:|0|false)$/i.test(value);

/**
 * Tells which CI service an environment belongs to.
 *
 * On Deno it needs `--allow-env` to read the process's variables. Without that
 * it does not prompt, and returns `undefined`.
 *
 * @example
 * ```ts
 * import { ciProvider } from "which-ts/run";
 *
 * console.log(ciProvider({ GITLAB_CI: "true" })); // => gitlab
 * ```
 *
 * @param env The environment variables. Default: the process's.
 * @returns The service's name, or `undefined` if it is none that we know.
 * @throws {TypeError} If `env` is not an object of strings.
 */
export function ciProvider(
  env?: Readonly<Record<string, string | undefined>>,
): CiProvider | undefined {
  if (env !== undefined) checkValue("The environment", env, ENVIRONMENT);
  return Object.entries(MARKERS).find(([variable]) =>
    isSet(env ? env[variable] : optionalEnv(variable))
  )?.[1];
}

/** Whether this process runs on a CI service. Most of those that we cannot name set `CI`. */
export function isOnCi(): boolean {
  return isSet(optionalEnv("CI")) || ciProvider() !== undefined;
}
