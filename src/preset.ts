import type { CheckPreset } from "./check/preset.ts";
import type { Comparison } from "./diff/change.ts";
import type { SitePreset } from "./site/preset.ts";
import type { JsonObject } from "./source/json-value.ts";

/** Everything that specproof knows about one protocol. Extend `basePreset` to make one. */
export interface Preset extends CheckPreset, SitePreset {
  /** The file that `--preset` loaded it from, which the site bundles for the playground. */
  module?: string;
  /** What `diff` compares besides APIs, anchors and diagnostics. */
  comparisons?: Comparison[];
  /** Fills in what a vector's input only names. `folder` holds the vectors file. */
  completeVector?(input: JsonObject, folder: string, where: string): JsonObject;
}
