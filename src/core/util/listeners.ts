/**
 * Any number of callbacks on one event listener. Runtimes warn of a leak at the
 * eleventh listener, which twelve calls on one signal would otherwise cause.
 */

import { inBatch } from "./batch.ts";

type Callback = () => void;

/** Adds a callback, and returns the function that removes it. */
type Subscribe = (callback: Callback) => Callback;

/** Subscribes while there is at least one callback, and calls them all in one batch. */
export function sharedListener(subscribe: Subscribe): Subscribe {
  const callbacks = new Set<Callback>();
  let unsubscribe: Callback;
  return (callback) => {
    if (callbacks.size === 0) {
      unsubscribe = subscribe(() =>
        inBatch(() => callbacks.forEach((it) => it()))
      );
    }
    callbacks.add(callback);
    return () => {
      if (callbacks.delete(callback) && callbacks.size === 0) unsubscribe();
    };
  };
}

const bySignal = new WeakMap<AbortSignal, Subscribe>();

/** Calls back when the signal aborts, until the returned function is called. */
export function onAbort(
  signal: AbortSignal | undefined,
  callback: Callback,
): Callback {
  if (!signal) return () => {};
  const subscribe = bySignal.get(signal) ?? sharedListener((listener) => {
    signal.addEventListener("abort", listener);
    return () => signal.removeEventListener("abort", listener);
  });
  bySignal.set(signal, subscribe);
  return subscribe(callback);
}
