import process from "node:process";

/** Resolves when the text and all before it has left the process, so that a child's output comes after. */
export function flushed(name: "stdout" | "stderr", text = ""): Promise<void> {
  return new Promise((resolve) => process[name].write(text, () => resolve()));
}
