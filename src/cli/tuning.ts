/** V8's flags change between releases, so each is set only on a Node that it was measured on. */
import { setFlagsFromString } from "node:v8";

const nodeMajor = Number.parseInt(process.versions.node, 10);

/** V8's top-tier compiler takes a core from the work, and seldom repays it in one run. */
export function tuneForOneRun(): void {
  if (nodeMajor === 20) setFlagsFromString("--interrupt-budget=1500000");
  // Node 24 has a middle tier, which is enough.
  if (nodeMajor === 24) setFlagsFromString("--no-turbofan");
}

/** In a short run, collecting often costs less than taking fresh memory from the system. */
export function keepYoungHeapSmall(): void {
  if (nodeMajor === 24) setFlagsFromString("--semi-space-growth-factor=1");
}
