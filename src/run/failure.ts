import { brand, hasBrand } from "../core/util/errors.ts";

type Failure = Error & { readonly exitCode: number };

/** An error that `script` prints without a stack, before it exits with this code. */
export function failure(message: string, exitCode: number): Failure {
  const error = Object.assign(new Error(message), { exitCode });
  brand(error, "Failure");
  return error;
}

export function isFailure(error: unknown): error is Failure {
  return hasBrand(error, "Failure");
}
