import { InputError } from "../../source/input-error.ts";
import type { JsonObject } from "../../source/json-value.ts";
import { headOf } from "../../source/origin.ts";
import { citation, type Span } from "../../source/source-file.ts";
import { type Direction, sourceOf } from "../change.ts";
import { type Finding, NARROWS, WIDENS } from "../finding.ts";
import { say } from "../phrase.ts";
import { alternativesOf, splitByType } from "./alternatives.ts";
import { compareConstraints } from "./constraints.ts";
import { compareItems, compareObjects, type Differences } from "./members.ts";
import { compareTypes, compareValues, haveCommonType, withKeywordsFor } from "./values.ts";
import { isCovered, pairVariants, variantName } from "./variants.ts";

/** Pairs of schemas in one direction, far above real use. */
const MAX_PAIRS = 2_000_000;

export interface Located {
  finding: Finding;
  /** The way down from the schemas that were compared. */
  path: string[];
  /** Where the new version names the last field on that way. */
  via?: Span;
}

function compareChoices(before: JsonObject[], after: JsonObject[]): Differences {
  const { pairs, removed, added } = pairVariants(before, after);
  const gone = removed
    .filter((variant) => !isCovered(variant, after))
    .map((variant) => ({
      code: "variant-removed",
      effect: NARROWS,
      message: say`can no longer be ${variantName(variant)}`,
      source: sourceOf("old", headOf(variant)),
    }));
  const fresh = added
    .filter((variant) => !isCovered(variant, before))
    .map((variant) => ({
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
  const [old, current] = [withKeywordsFor(before, after), withKeywordsFor(after, before)];
  const members = compareObjects(old, current, direction);
  const own = [...types, ...compareValues(old, current), ...compareConstraints(old, current)];
  return {
    findings: [...own, ...members.findings],
    inner: [...members.inner, ...compareItems(old, current)],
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
    const routes = new Map<Differences, Omit<Located, "finding">>();
    routes.set(this.#differences(before, after), { path: [] });
    for (const [{ findings, inner }, { path, via }] of routes) {
      for (const finding of findings) found.push({ finding, path, via });
      for (const { step, span, ...pair } of inner) {
        const next = this.#differences(pair.before, pair.after);
        if (routes.has(next)) continue;
        routes.set(next, { path: step === undefined ? path : [...path, step], via: span ?? via });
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
    if (old.length > 1 || current.length > 1) {
      return compareChoices(old.flatMap(splitByType), current.flatMap(splitByType));
    }
    return comparePlain(old[0] ?? before, current[0] ?? after, this.#direction);
  }
}
