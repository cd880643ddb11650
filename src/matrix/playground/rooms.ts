import type { RunnerEntry } from "../../site/playground/catalogue.ts";

/** How the playground lists the room runners. */
export const roomEntries: Record<string, RunnerEntry> = {};
