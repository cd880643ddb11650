import { createContext, Script } from "node:vm";

export const TIMED_OUT = Symbol("timed out");

let sandbox: { task?: () => unknown } | undefined;
const callTask = new Script("task()");

/** Only `node:vm` can interrupt synchronous work such as a runaway regular expression. */
export function withinTime<Result>(
  milliseconds: number,
  task: () => Result,
): Result | typeof TIMED_OUT {
  sandbox ??= createContext({});
  sandbox.task = task;
  try {
    return callTask.runInContext(sandbox, { timeout: Math.ceil(milliseconds) });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT") return TIMED_OUT;
    throw error;
  }
}
