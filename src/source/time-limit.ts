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

/**
 * Runs a task for each item, and stops any one that takes about `milliseconds`. Quick items share a
 * watchdog, because starting one costs more than most tasks do. `onTimeout` says whether to go on.
 */
export function forEachWithinTime<Item>(
  items: Item[],
  milliseconds: number,
  task: (item: Item) => void,
  onTimeout: (item: Item) => boolean,
): void {
  let next = 0;
  while (next < items.length) {
    const batchEnd = performance.now() + milliseconds / 10;
    const outcome = withinTime(milliseconds, () => {
      do task(items[next] as Item);
      while (++next < items.length && performance.now() < batchEnd);
    });
    if (outcome === TIMED_OUT && next < items.length && !onTimeout(items[next++] as Item)) return;
  }
}
