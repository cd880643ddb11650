import { type JsonObject, jsonEqual } from "../../source/json-value.ts";
import { headOf } from "../../source/origin.ts";
import type { Spec } from "../../spec/model.ts";
import { type Change, type Direction, sourceOf, worstOf } from "../change.ts";
import { type Finding, impactOf, NOTABLE } from "../finding.ts";
import { plainText, say } from "../phrase.ts";
import { SchemaComparer } from "../schema/comparer.ts";
import { isUntouched } from "./untouched.ts";

/** Where a definition is used. */
export interface Use {
  name: string;
  part?: string;
  path?: string[];
  direction: Direction;
  /** Counts only if no earlier use has shown the same difference, and which way it travels. */
  isFallback?: boolean;
}

interface Entry {
  finding: Finding;
  uses: Map<string, Use & { path: string[] }>;
}

/** Such as `rooms.*.events[].content["m.mentions"]`. */
function fieldName(path: string[]): string | undefined {
  const steps = path.map((step, index) => {
    if (/^\[\d*\]$/.test(step)) return step;
    if (path.length > 1 && /^[^/].*\./.test(step)) return `[${JSON.stringify(step)}]`;
    return index === 0 ? step : `.${step}`;
  });
  return steps.join("") || undefined;
}

function commonEnding(paths: string[][]): string[] {
  const [first = []] = paths;
  const mismatch = first.findLastIndex((step, index) =>
    paths.some((path) => path.at(index - first.length) !== step),
  );
  return first.slice(mismatch + 1);
}

/** Equal for one edit, however it is reached. */
function keyOf({ code, source, field, message }: Finding, use: Use): string {
  return JSON.stringify([code, source ?? use, field, plainText(message)]);
}

function changeOf({ finding, uses }: Entry): Change {
  const { code, effect, message, source } = finding;
  const places = [...uses.values()].map(({ name, part, path, direction }) => ({
    name,
    part,
    field: fieldName(path),
    direction,
    impact: impactOf(effect, direction),
  }));
  const impact = worstOf(places.map((place) => place.impact));
  const common = { area: "api", code, impact, message, source, places };
  const [only] = places;
  if (only && places.length === 1) {
    return { ...common, subject: only.name, part: only.part, field: only.field };
  }
  const field = fieldName(commonEnding([...uses.values()].map(({ path }) => path)));
  return { ...common, subject: source?.file ?? "", field };
}

/** Gathers differences, keeping each once with all the places that it reaches. */
export class Ledger {
  readonly before: Spec;
  readonly after: Spec;
  readonly #entries = new Map<string, Entry>();
  /** The differences that an endpoint or event has shown. */
  readonly #placed = new Set<string>();
  readonly #comparers = {
    request: new SchemaComparer("request"),
    response: new SchemaComparer("response"),
    both: new SchemaComparer("both"),
  };

  constructor(before: Spec, after: Spec) {
    this.before = before;
    this.after = after;
  }

  add(use: Use, ...findings: Finding[]): void {
    for (const finding of findings) {
      const { field } = finding;
      const key = keyOf(finding, use);
      const entry = this.#entries.get(key) ?? { finding, uses: new Map() };
      const path = [...(use.path ?? []), ...(field === undefined ? [] : [field])];
      const place = JSON.stringify([use.name, use.part, use.direction]);
      if (!entry.uses.has(place)) entry.uses.set(place, { ...use, path });
      this.#entries.set(key, entry);
    }
  }

  compareSchemas(use: Use, before: JsonObject, after: JsonObject): void {
    // What a broken `$ref` hides would look as if it had been removed.
    const isBroken =
      this.before.data.resolver.isIncomplete(before) ||
      this.after.data.resolver.isIncomplete(after);
    if (isBroken) {
      if (jsonEqual(before, after)) return;
      const message = say`was not compared, because a ${"$ref"} in it is broken`;
      const source = sourceOf("new", headOf(after));
      this.add(use, { code: "not-compared", effect: NOTABLE, message, source });
      return;
    }
    for (const { finding, path, via } of this.#comparers[use.direction].compare(before, after)) {
      if (use.isFallback && this.#placed.has(keyOf(finding, use))) continue;
      if (!use.isFallback) this.#placed.add(keyOf(finding, use));
      const isSwapped = isUntouched(finding, this.before, this.after);
      const source = isSwapped ? via && sourceOf("new", via) : finding.source;
      this.add({ ...use, path: [...(use.path ?? []), ...path] }, { ...finding, source });
    }
  }

  changes(): Change[] {
    return [...this.#entries.values()].map(changeOf);
  }
}
