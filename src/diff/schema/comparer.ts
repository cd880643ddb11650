import { choicesOf, mergedView } from "../../schema/merged.ts";
import { InputError } from "../../source/input-error.ts";
import type { JsonObject } from "../../source/json-value.ts";
import { headOf } from "../../source/origin.ts";
import { citation, type Span } from "../../source/source-file.ts";
import { type Direction, sourceOf } from "../change.ts";
import { type Finding, NARROWS, WIDENS } from "../finding.ts";
import { type Phrase, plainText, say } from "../phrase.ts";
import { alternativesOf, splitByType } from "./alternatives.ts";
import { compareConditions } from "./conditions.ts";
import { compareConstraints } from "./constraints.ts";
import { compareDiscriminators, compareExclusiveness, compareGroups } from "./groups.ts";
import { compareItems, compareObjects, type Differences, type Inner } from "./members.ts";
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

/** Two schemas that have been compared. */
interface Pair extends Differences {
  edges: { inner: Inner; pair: Pair }[];
  leadsToDifference: boolean;
  /** The last walk to reach it. */
  lastWalk: number;
}

interface Route {
  pair: Pair;
  /** The step that led here, and the route before it. */
  inner?: Inner;
  from?: Route;
  condition?: Phrase;
}

/** A difference that holds always is met again under each condition, and kept only the first time. */
function note(finding: Finding, route: Route, found: Map<string, Located>): void {
  const steps: Inner[] = [];
  for (let at: Route | undefined = route; at?.inner; at = at.from) steps.push(at.inner);
  const path = steps.toReversed().flatMap(({ step }) => step ?? []);
  const { code, source, field, message } = finding;
  const key = JSON.stringify([code, source, field, plainText(message), path]);
  if (found.has(key)) return;
  const { condition } = route;
  const qualified = condition ? { ...finding, message: say`${message} ${condition}` } : finding;
  found.set(key, { finding: qualified, path, via: steps.find(({ span }) => span)?.span });
}

function together(...parts: Differences[]): Differences {
  return {
    findings: parts.flatMap(({ findings }) => findings),
    inner: parts.flatMap(({ inner }) => inner),
  };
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
  return together(
    { findings: own, inner: [] },
    members,
    { findings: [], inner: compareItems(old, current) },
    compareConditions(before, after),
  );
}

/** Compares each pair of schemas once, however many places share it and however it recurs. */
export class SchemaComparer {
  readonly #direction: Direction;
  readonly #known = new Map<JsonObject, Map<JsonObject, Pair>>();
  #walks = 0;
  /** How many pairs have a difference of their own. */
  #differing = 0;
  #pairs = 0;

  constructor(direction: Direction) {
    this.#direction = direction;
  }

  /** Every difference in and below two schemas, each at the shortest path that reaches it. */
  compare(before: JsonObject, after: JsonObject): Located[] {
    const found = new Map<string, Located>();
    const walk = ++this.#walks;
    // What holds always is walked first, so that it is not taken for a part of some condition.
    const always: Route[] = [{ pair: this.#explore(before, after) }];
    const conditional: Route[] = [];
    let unseen = this.#differing;
    for (const queue of [always, conditional]) {
      for (const route of queue) {
        const { pair } = route;
        if (unseen === 0) break;
        if (pair.lastWalk === walk) continue;
        pair.lastWalk = walk;
        if (pair.findings.length > 0) unseen--;
        for (const finding of pair.findings) note(finding, route, found);
        for (const { inner, pair: next } of pair.edges) {
          if (next.lastWalk === walk) continue;
          const condition = inner.condition ?? route.condition;
          (condition ? conditional : always).push({ pair: next, inner, condition, from: route });
        }
      }
    }
    return [...found.values()];
  }

  /** Compares every pair below these that is new, and keeps only the edges that lead to a difference. */
  #explore(before: JsonObject, after: JsonObject): Pair {
    const fresh: Pair[] = [];
    const root = this.#pairOf(before, after, fresh);
    const holders = new Map<Pair, Pair[]>();
    for (const pair of fresh) {
      for (const inner of pair.inner) {
        const next = this.#pairOf(inner.before, inner.after, fresh);
        pair.edges.push({ inner, pair: next });
        const known = holders.get(next) ?? [];
        known.push(pair);
        holders.set(next, known);
      }
    }
    const changed = new Set([...holders.keys()].filter((pair) => pair.leadsToDifference));
    for (const pair of changed) {
      pair.leadsToDifference = true;
      for (const holder of holders.get(pair) ?? []) changed.add(holder);
    }
    for (const pair of fresh) pair.edges = pair.edges.filter((edge) => edge.pair.leadsToDifference);
    return root;
  }

  #pairOf(oldSchema: JsonObject, newSchema: JsonObject, fresh: Pair[]): Pair {
    const [before, after] = [mergedView(oldSchema), mergedView(newSchema)];
    const partners = this.#known.get(before) ?? new Map<JsonObject, Pair>();
    this.#known.set(before, partners);
    const known = partners.get(after);
    if (known) return known;
    const { findings, inner } = this.#compareOnce(before, after);
    const pair = {
      findings,
      inner,
      edges: [],
      leadsToDifference: findings.length > 0,
      lastWalk: 0,
    };
    if (pair.leadsToDifference) this.#differing++;
    partners.set(after, pair);
    fresh.push(pair);
    return pair;
  }

  #compareOnce(before: JsonObject, after: JsonObject): Differences {
    const [old, current] = [alternativesOf(before), alternativesOf(after)];
    this.#pairs += old.length * current.length;
    if (this.#pairs > MAX_PAIRS) {
      throw new InputError(
        `${citation(headOf(after))}: This schema takes the comparison past the limit of ${MAX_PAIRS} pairs of schemas.`,
      );
    }
    const own = this.#compareAlternatives(before, after);
    const hasSameVariants = !own.findings.some(({ code }) => code.startsWith("variant-"));
    return together(own, compareDiscriminators(before, after, hasSameVariants), {
      findings: compareExclusiveness(before, after),
      inner: [],
    });
  }

  #compareAlternatives(before: JsonObject, after: JsonObject): Differences {
    if (choicesOf(before).length > 1 || choicesOf(after).length > 1) {
      return compareGroups(before, after);
    }
    const [old, current] = [alternativesOf(before), alternativesOf(after)];
    if (old.length > 1 || current.length > 1) {
      return compareChoices(old.flatMap(splitByType), current.flatMap(splitByType));
    }
    const [[onlyOld = before], [onlyNew = after]] = [old, current];
    // The only variant of a choice may hold choices itself.
    if (onlyOld !== before || onlyNew !== after) {
      return { findings: [], inner: [{ before: onlyOld, after: onlyNew }] };
    }
    return comparePlain(before, after, this.#direction);
  }
}
