import { isFenceSubject } from "../../check/parsed-example.ts";
import type { Conventions, Inquiry } from "../../check/preset.ts";
import { pushRunners } from "../runners/push.ts";
import { runConditionClaims } from "./condition-claims.ts";
import { checkConstant, findConstants } from "./constants.ts";
import { matrixCues } from "./cues.ts";
import { completePushInput, findDefaultRules, rulesetOf } from "./default-rules.ts";
import { impliedFormat } from "./identifiers.ts";
import { bindPart, isExtensionKey } from "./parts.ts";
import { lintPushRules } from "./push-lint.ts";
import { proveReachable } from "./reachability.ts";
import { MatrixSchemas } from "./schemas.ts";
import { checkCrypto } from "./signatures.ts";
import { runTestVectors } from "./test-vectors.ts";

const push = { name: "push", runner: pushRunners.push };

export function matrixConventions(inquiry: Inquiry): Conventions {
  const { spec, subjects } = inquiry;
  const fences = subjects.filter(isFenceSubject);
  const samples = subjects.flatMap((subject) => subject.samples);
  const schemas = new MatrixSchemas(inquiry);
  const defaults = findDefaultRules(subjects);

  const lintValues = (): void => {
    const constants = findConstants(spec);
    for (const sample of samples) {
      for (const part of sample.parts) {
        lintPushRules(part, sample);
        checkConstant(part, sample, constants);
      }
    }
  };

  return {
    cues: matrixCues(inquiry, schemas),
    refine: (part, sample) => bindPart(part, sample, schemas),
    isExtensionKey,
    impliedFormat,
    namedValues: new Map([
      ["defaults", () => (defaults.length > 0 ? rulesetOf(defaults) : undefined)],
    ]),
    completeInput: completePushInput,
    runClaims() {
      runTestVectors(fences, spec.preset.runners);
      for (const fence of fences) if (!fence.isTestData) runConditionClaims(fence, push);
    },
    rules: [
      lintValues,
      () => proveReachable(defaults, push),
      () => checkCrypto(samples, spec.preset.runners["verify-json"]),
    ],
  };
}
