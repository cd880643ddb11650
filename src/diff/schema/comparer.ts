import { InputError } from "../../source/input-error.ts";
import type { JsonObject } from "../../source/json-value.ts";
import { headOf } from "../../source/origin.ts";
import { citation } from "../../source/source-file.ts";
import { type Direction, sourceOf } from "../change.ts";
import { type Finding, NARROWS, WIDENS } from "../finding.ts";
import { say } from "../phrase.ts";
import { alternativesOf, splitByType } from "./alternatives.ts";
import { compareConstraints } from "./constraints.ts";
import { compareItems, compareObjects, type Differences } from "./members.ts";
import { compareTypes, compareValues, haveCommonType } from "./values.ts";
import { pairVariants, variantName } from "./variants.ts";

/** Pairs of schemas in one direction. Matrix v1.8 against v1.19 takes a few thousand. */
const MAX_PAIRS = 2_000_000;

export interface Located {
  finding: Finding;
  /** The way down from the schemas that were compared. */
  path: string[];
}

function compareChoices(before: JsonObject[], after: JsonObject[]): Differences {
  const { pairs, removed, added } = pairVariants(before, after);
  const gone = removed.map((variant) => ({
    code: "variant-removed",
    effect: NARROWS,
    message: say`can no longer be ${variantName(variant)}`,
    source: sourceOf("old", headOf(variant)),
  }));
  const fresh = added.map((variant) => ({
    code: "variant-added",
    effect: WIDENS,
    message: say`can now be ${variantName(variant)}`,
    source: sourceOf("new", headOf(variant)),
  }));
  return {
    findings: [...gone, ...fresh],
    inner: pairs.map(([old, current]) => ({ before: old, after: current })),
  };
}

function comparePlain(before: JsonObject, after: JsonObject, direction: Direction): Differences {
  const types = compareTypes(before, after);
  if (!haveCommonType(before, after)) return { findings: types, inner: [] };
  const members = compareObjects(before, after, direction);
  const own = [...types, ...compareValues(before, after), ...compareConstraints(before, after)];
  return {
    findings: [...own, ...members.findings],
    inner: [...members.inner, ...compareItems(before, after)],
  };
}

/** Compares each pair of schemas once, however many places share it and however it recurs. */
export class SchemaComparer {
  readonly #direction: Direction;
  readonly #known = new Map<JsonObject, Map<JsonObject, Differences>>();
  #pairs = 0;

  constructor(direction: Direction) {
    this.#direction = direction;
  }

  /** Every difference in and below two schemas, each at the shortest path that reaches it. */
  compare(before: JsonObject, after: JsonObject): Located[] {
    const found: Located[] = [];
    // A map is iterated in insertion order, so it serves as the queue and as the record of visits.
    const paths = new Map<Differences, string[]>([[this.#differences(before, after), []]]);
    for (const [{ findings, inner }, path] of paths) {
      for (const finding of findings) found.push({ finding, path });
      for (const pair of inner) {
        const next = this.#differences(pair.before, pair.after);
        if (!paths.has(next))
          paths.set(next, pair.step === undefined ? path : [...path, pair.step]);
      }
    }
    return found;
  }

  #differences(before: JsonObject, after: JsonObject): Differences {
    const partners = this.#known.get(before) ?? new Map<JsonObject, Differences>();
    this.#known.set(before, partners);
    const differences = partners.get(after) ?? this.#compareOnce(before, after);
    partners.set(after, differences);
    return differences;
  }

  #compareOnce(before: JsonObject, after: JsonObject): Differences {
    const [old, current] = [alternativesOf(before), alternativesOf(after)];
    this.#pairs += old.length * current.length;
    if (this.#pairs > MAX_PAIRS) {
      throw new InputError(
        `${citation(headOf(after))}: This schema takes the comparison past the limit of ${MAX_PAIRS} pairs of schemas.`,
      );
    }
    if (old.length > 1 || current.length > 1)
      return compareChoices(old.flatMap(splitByType), current.flatMap(splitByType));
    return comparePlain(old[0] ?? before, current[0] ?? after, this.#direction);
  }
}
