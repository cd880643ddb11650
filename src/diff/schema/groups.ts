/** Compares schemas with several choices, of which a value must satisfy each, and discriminators. */
import { discriminatorOf } from "../../schema/discriminator.ts";
import { type Choice, choicesOf } from "../../schema/merged.ts";
import type { JsonObject } from "../../source/json-value.ts";
import { headOf, inheritOrigin } from "../../source/origin.ts";
import { sourceOf } from "../change.ts";
import { BREAKS, type Finding, NARROWS, NOTABLE, sourceOfKey, WIDENS } from "../finding.ts";
import { joined, say } from "../phrase.ts";
import { alternativesOf, sharedPartOf } from "./alternatives.ts";
import type { Differences } from "./members.ts";
import { haveCommonType } from "./values.ts";
import { pairByLikeness, pairVariants, tagsAgree, variantName } from "./variants.ts";

const groups = new WeakMap<JsonObject, JsonObject>();

/** A choice by itself. It is the same object each time, so that a loop through it ends. */
function asGroup({ variants }: Choice): JsonObject {
  const [first = {}] = variants;
  const known = groups.get(first);
  const members = known?.anyOf;
  const isSame =
    Array.isArray(members) &&
    members.length === variants.length &&
    members.every((member, index) => member === variants[index]);
  const group = known && isSame ? known : inheritOrigin({ anyOf: variants }, first);
  groups.set(first, group);
  return group;
}

/** Variants that have a name in common count for more than those that merely could be versions. */
function groupLikeness(before: JsonObject, after: JsonObject): number {
  const { pairs } = pairVariants(alternativesOf(before), alternativesOf(after));
  const namesakes = pairs.filter(([old, current]) => variantName(old) === variantName(current));
  return pairs.length + 10 * namesakes.length;
}

export function compareGroups(before: JsonObject, after: JsonObject): Differences {
  const { pairs, removed, added } = pairByLikeness(
    choicesOf(before).map(asGroup),
    choicesOf(after).map(asGroup),
    groupLikeness,
  );
  const names = (group: JsonObject) => joined(alternativesOf(group).map(variantName), " or ");
  const gone = removed.map((group) => ({
    code: "choice-removed",
    effect: WIDENS,
    message: say`no longer has to be ${names(group)}`,
    source: sourceOf("old", headOf(group)),
  }));
  const fresh = added.map((group) => ({
    code: "choice-added",
    effect: NARROWS,
    message: say`must now also be ${names(group)}`,
    source: sourceOf("new", headOf(group)),
  }));
  const shared = [sharedPartOf(before), sharedPartOf(after)] as const;
  return {
    findings: [...gone, ...fresh],
    inner: [shared, ...pairs].map(([old, current]) => ({ before: old, after: current })),
  };
}

/** Whether a value really fits two variants is beyond a comparison of keywords, so a person must look. */
export function compareExclusiveness(before: JsonObject, after: JsonObject): Finding[] {
  const [old, current] = [before, after].map((view) =>
    ["oneOf", "anyOf"].filter((keyword) => keyword in view).join(),
  );
  if (!old || !current || old === current || discriminatorOf(after)) return [];
  const variants = alternativesOf(after);
  const mayOverlap = variants.some((variant, index) =>
    variants
      .slice(0, index)
      .some(
        (other) => haveCommonType(variant, other) && !tagsAgree(variant, other).includes(false),
      ),
  );
  if (!mayOverlap) return [];
  const message = say`now has ${current} in place of ${old}`;
  const source = sourceOfKey(before, after, current);
  return [{ code: "logic-changed", effect: NOTABLE, message, source }];
}

/** `hasSameVariants` is false when a variant came or went, which says the same as its tag does. */
export function compareDiscriminators(
  before: JsonObject,
  after: JsonObject,
  hasSameVariants: boolean,
): Differences {
  const [old, current] = [discriminatorOf(before), discriminatorOf(after)];
  if (!old && !current) return { findings: [], inner: [] };
  const source = sourceOfKey(before, after, "discriminator");
  const code = "discriminator-changed";
  if (!old || !current) {
    const name = (old ?? current)?.propertyName ?? "";
    const message = old
      ? say`is no longer told apart by ${name}`
      : say`is now told apart by ${name}`;
    return { findings: [{ code, effect: NOTABLE, message, source }], inner: [] };
  }
  const field = current.propertyName;
  if (old.propertyName !== field) {
    const message = say`is now told apart by ${field}, in place of ${old.propertyName}`;
    return { findings: [{ code, effect: BREAKS, message, source }], inner: [] };
  }
  const only = (tags: Map<string, JsonObject>, others: Map<string, JsonObject>): string[] =>
    [...tags.keys()].filter((tag) => !others.has(tag)).map((tag) => JSON.stringify(tag));
  const [removed, added] = [only(old.mapping, current.mapping), only(current.mapping, old.mapping)];
  const findings: Finding[] = [];
  if (hasSameVariants && removed.length > 0) {
    const message = say`can no longer be ${joined(removed)}`;
    findings.push({ code: "value-removed", effect: NARROWS, message, field, source });
  }
  if (hasSameVariants && added.length > 0) {
    const message = say`can now be ${joined(added)}`;
    findings.push({ code: "value-added", effect: WIDENS, message, field, source });
  }
  const inner = [...current.mapping].flatMap(([tag, target]) => {
    const earlier = old.mapping.get(tag);
    const condition = say`when ${field} is ${JSON.stringify(tag)}`;
    return earlier ? [{ before: earlier, after: target, condition }] : [];
  });
  return { findings, inner };
}
