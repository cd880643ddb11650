import type { CheckContext, Conventions } from "../../check/preset.ts";
import { runClaims } from "../claims/index.ts";
import { defaultRuleNames } from "../rule-names.ts";
import { pushRunners } from "../runners/push.ts";
import { checkConstant, findConstants } from "./constants.ts";
import { matrixCues } from "./cues.ts";
import { completePushInput, findDefaultRules } from "./default-rules.ts";
import { impliedFormat } from "./identifiers.ts";
import { checkKeyMaterial } from "./key-material.ts";
import { checkEventIds, checkRuleKinds } from "./lists.ts";
import { bindPart, isExtensionKey } from "./parts.ts";
import { lintPushRules } from "./push-lint.ts";
import { proveReachable } from "./reachability.ts";
import { MatrixSchemas } from "./schemas.ts";
import { checkCrypto } from "./signatures.ts";

const push = { name: "push", runner: pushRunners.push };

export function matrixConventions(checkContext: CheckContext): Conventions {
  const { spec, parsedExamples } = checkContext;
  // Pages about Matrix with no schemas of their own are proposals.
  if (spec.files.kind === "repository" && spec.rootSchemas.length === 0) {
    for (const parsed of parsedExamples) parsed.isLoose = true;
  }
  const instances = parsedExamples.flatMap((parsed) => parsed.instances);
  const schemas = new MatrixSchemas(checkContext);
  const defaults = findDefaultRules(parsedExamples);

  const lintValues = (): void => {
    const constants = findConstants(spec);
    for (const instance of instances) {
      for (const part of instance.parts) {
        lintPushRules(part, instance);
        checkConstant(part, instance, constants);
        checkKeyMaterial(part, instance);
        checkEventIds(part, instance);
        checkRuleKinds(part, instance, defaults);
      }
    }
  };

  return {
    cues: matrixCues(checkContext, schemas),
    refine: (part, instance) => bindPart(part, instance, schemas),
    isExtensionKey: (key, part, instance) => isExtensionKey(key, part, instance, schemas),
    // As the releases in Swagger 2.0 did.
    mapValuesShowTheirKey: spec.apis.some(({ files }) => files[0]?.version === "2.0"),
    impliedFormat,
    namedValues: defaultRuleNames(defaults),
    completeInput: completePushInput,
    runClaims: () => runClaims(checkContext),
    rules: [
      lintValues,
      () => proveReachable(defaults, push),
      () => checkCrypto(instances, spec.preset.runners["verify-json"]),
    ],
  };
}
