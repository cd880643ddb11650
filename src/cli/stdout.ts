import { Console } from "node:console";

/** Sends `console.log` to standard error, so that a preset's logging cannot corrupt a report. */
export function keepStdoutForResults(): void {
  globalThis.console = new Console(process.stderr);
}
