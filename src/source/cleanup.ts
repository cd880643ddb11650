import { rmSync } from "node:fs";
import { constants } from "node:os";

const folders = new Set<string>();

export function remove(path: string): void {
  rmSync(path, { recursive: true, force: true, maxRetries: 3 });
}

/** Removes a working folder when the process ends, by a signal too. */
export function removeOnExit(folder: string): void {
  if (folders.size === 0) {
    process.once("exit", () => folders.forEach(remove));
    for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
      process.once(signal, () => process.exit(128 + constants.signals[signal]));
    }
  }
  folders.add(folder);
}
