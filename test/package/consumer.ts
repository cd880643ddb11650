// Compiled against the installed package's types, as a strict project would.
import { basePreset, check, type Diagnostic, type Preset, type Runner } from "specproof";
import specproof from "specproof/astro";
import { evaluatePushRules, type PushResult } from "specproof/reference";

const echo: Runner = {
  inputs: { value: { kind: "json", required: true } },
  mainInput: "value",
  outputs: ["value"],
  run: (input) => input,
};
const preset: Preset = { ...basePreset, runners: { echo } };

export const name: string = specproof({ preset }).name;
export const found: Diagnostic[] = (await check(".", { preset })).diagnostics;
export const result: PushResult = evaluatePushRules({}, {}, { userId: "@alice:example.org" });

// Each of these would pass if the types had decayed to `any`.
// @ts-expect-error
specproof({ keepGoing: "yes" });
// @ts-expect-error
evaluatePushRules({}, {}, {});
// @ts-expect-error
(await check(".")).spec.pages[0]?.nothing;
