import { builtin } from "../system/builtin.ts";
import { HELPER_TIMEOUT_MS, type RunHelper } from "../system/helper.ts";

const OPTIONS = { windowsHide: true, timeout: HELPER_TIMEOUT_MS };

export const nodeHelperSync: RunHelper = (file, args) => {
  const { status, signal, error } = builtin("node:child_process")
    .spawnSync(file, args, OPTIONS);
  return status ?? signal ?? error!.message;
};

export const nodeHelper: RunHelper = (file, args) =>
  new Promise((resolve) =>
    builtin("node:child_process").execFile(
      file,
      args,
      OPTIONS,
      (error) => resolve(error ? error.code ?? error.signal! : 0),
    )
  );
