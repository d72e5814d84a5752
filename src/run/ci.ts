import { optionalEnv } from "../hosts/file_host.ts";
import { checkValue, ENVIRONMENT } from "../core/input/validate.ts";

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

/**
 * The CI service that an environment belongs to, or `undefined`. Default: the process's.
 *
 * ```ts
 * import { ciProvider } from "which-ts/run";
 *
 * console.log(ciProvider({ GITLAB_CI: "true" })); // => gitlab
 * ```
 */
export function ciProvider(
  env?: Readonly<Record<string, string | undefined>>,
): CiProvider | undefined {
  if (env !== undefined) checkValue("The environment", env, ENVIRONMENT);
  return Object.entries(MARKERS).find(([variable]) =>
    !/^(?:|0|false)$/i.test((env ? env[variable] : optionalEnv(variable)) ?? "")
  )?.[1];
}
