import type { RunnerEntry } from "../../site/playground/catalogue.ts";

/** How the playground lists the client runners. */
export const clientEntries: Record<string, RunnerEntry> = {};
