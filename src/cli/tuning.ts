/** V8's flags change between releases, so each is set only on a Node that it was measured on. */
import { setFlagsFromString } from "node:v8";

const nodeMajor = Number.parseInt(process.versions.node, 10);
const isMeasured = nodeMajor === 20 || nodeMajor === 24;

/** V8's top-tier compiler takes a core from the threads that parse, and seldom repays it in one run. */
function optimiseOnlyHottestCode(): void {
  if (nodeMajor === 20) setFlagsFromString("--interrupt-budget=1500000");
}

export function tuneForCheck({ hasCache }: { hasCache: boolean }): void {
  optimiseOnlyHottestCode();
  // Node 24 has a middle tier, which is enough for a run this short.
  if (nodeMajor === 24) setFlagsFromString("--no-turbofan");
  // With little to parse there is little garbage, and reusing a small young heap beats faulting in a large one.
  if (isMeasured && hasCache) setFlagsFromString("--semi-space-growth-factor=1");
}

export function tuneForBuild(): void {
  optimiseOnlyHottestCode();
  // With memory to spare, V8 would let its heap grow fourfold between collections.
  if (isMeasured) setFlagsFromString("--heap-growing-percent=50");
}
