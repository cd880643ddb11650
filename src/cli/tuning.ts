import { setFlagsFromString } from "node:v8";

/**
 * A check ends before V8's top-tier compiler has repaid its cost, and that compiler takes a core from
 * the threads that parse. From Node 24 the tier below it is on by default, and is enough.
 */
export function tuneForShortRun(): void {
  if (Number.parseInt(process.versions.node, 10) >= 24) setFlagsFromString("--no-turbofan");
}

/** On a machine with memory to spare, V8 lets its heap grow fourfold between collections. */
export function tuneForSmallHeap(): void {
  setFlagsFromString("--heap-growing-percent=50");
}
