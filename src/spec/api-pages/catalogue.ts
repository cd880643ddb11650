import { mergedView } from "../../schema/merged.ts";
import type { JsonContainer, JsonObject } from "../../source/json-value.ts";
import type { References } from "../blocks/context.ts";
import { elementsOf, innerSchemas } from "../blocks/structure.ts";
import type { Reference } from "../blocks/types.ts";
import { type Naming, namingOf } from "./names.ts";
import { coreOf, isSameShape, isSubstantial } from "./shapes.ts";

/** Objects nest no deeper than this in one table. */
const MAX_NESTING = 8;

/** A schema that has, or may come to have, a place of its own. */
export interface Entry extends Naming {
  /** As it was resolved, which is how examples and `schemaUrls` know it. */
  schema: JsonObject;
  view: JsonObject;
  /** What shows it, if anything does: an API or a schema file. */
  owner: object;
  /** Whether it is shown once, and linked to. */
  isNamed: boolean;
  isWholeFile?: boolean;
  url?: string;
}

export interface SharedResponse {
  response: JsonObject;
  name: string;
  url?: string;
}

interface Visit {
  schema: JsonObject;
  key: string;
  depth: number;
  /** The lists and maps that lead here from the nearest object. */
  wrappers: JsonContainer[];
}

/**
 * Decides which schemas are shown once and linked: those that a file lists by name, and those that
 * are reached twice. Whatever else is shown is shown in one place, so pages grow with their sources.
 */
export class Catalogue implements References {
  readonly entries: Entry[] = [];
  readonly responses = new Map<JsonObject, SharedResponse>();
  readonly #byCore = new Map<JsonContainer, Entry[]>();
  readonly #walked = new Set<Entry>();

  /** Lists a schema under a name. Of two names for one schema, links lead to the first. */
  declare(schema: JsonObject, name: string, owner: object): Entry {
    const view = mergedView(schema);
    const entry = { schema, view, name, rank: 3, owner, isNamed: true };
    this.entries.push(entry);
    return entry;
  }

  /** Call once all are declared. A plain list of scalars or of named schemas is clearer spelt out. */
  linkDeclared(): void {
    const cores = new Set(this.entries.map(({ view }) => coreOf(view)));
    for (const entry of this.entries) {
      const holdsUnnamed = elementsOf(entry.view).some((element) => {
        const core = coreOf(mergedView(element));
        return core !== undefined && !cores.has(core);
      });
      if (isSubstantial(entry.view) || holdsUnnamed) this.#index(entry);
    }
  }

  /** Notes a use of a schema, and of all that it holds. `key` is what it is called there. */
  use(schema: JsonObject, key: string, owner: object): void {
    this.#walk([{ schema, key, depth: 0, wrappers: [] }], owner);
  }

  /** Notes the uses that a declared schema makes of others. */
  useWithin(entry: Entry): void {
    if (this.#walked.has(entry) || (this.find(entry.view) ?? entry) !== entry) return;
    this.#walked.add(entry);
    const visit = { schema: entry.schema, key: entry.name, depth: 0, wrappers: [] };
    this.#walk(this.#inside(entry.view, visit), entry.owner);
  }

  /** Makes a schema one that is shown once. Until then it went by the key under which it was met. */
  giveName(entry: Entry): void {
    if (!entry.isNamed) Object.assign(entry, namingOf(entry.view, entry.name), { isNamed: true });
  }

  find(view: JsonObject): Entry | undefined {
    const core = coreOf(view);
    const candidates = (core && this.#byCore.get(core)) ?? [];
    return candidates.find((entry) => isSameShape(entry.view, view));
  }

  schema(view: JsonObject): Reference | undefined {
    const entry = this.find(view);
    if (!entry?.isNamed) return undefined;
    const { description } = entry.view;
    return {
      name: entry.name,
      url: entry.url ?? "",
      description: typeof description === "string" ? description : undefined,
    };
  }

  response(response: JsonObject): Reference | undefined {
    const shared = this.responses.get(response);
    return shared && { name: shared.name, url: shared.url ?? "" };
  }

  #index(entry: Entry): void {
    const core = coreOf(entry.view);
    if (core) this.#byCore.set(core, [...(this.#byCore.get(core) ?? []), entry]);
  }

  #inside(view: JsonObject, { key, depth, wrappers }: Visit): Visit[] {
    return innerSchemas(view, { keepsOrder: true })
      .map((inner) => ({ schema: inner.schema, key: inner.key ?? key, depth, wrappers }))
      .reverse();
  }

  /** Keeps its own stack, since a chain of references can be longer than the call stack is deep. */
  #walk(pending: Visit[], owner: object): void {
    for (let visit = pending.pop(); visit; visit = pending.pop()) {
      const view = mergedView(visit.schema);
      const core = coreOf(view);
      if (!core) continue;
      const known = this.find(view);
      if (known) {
        this.giveName(known);
        const naming = known.rank === 0 ? namingOf(view, visit.key) : known;
        if (naming.rank > known.rank) Object.assign(known, naming);
        continue;
      }
      const isLoop = visit.wrappers.includes(core) || visit.wrappers.length > MAX_NESTING;
      let next = { ...visit, wrappers: [...visit.wrappers, core] };
      if (isLoop || isSubstantial(view)) {
        const { schema, key: name } = visit;
        const entry = { schema, view, name, rank: 0, owner, isNamed: false };
        if (isLoop || visit.depth >= MAX_NESTING) this.giveName(entry);
        this.entries.push(entry);
        this.#index(entry);
        next = { ...visit, depth: entry.isNamed ? 0 : visit.depth + 1, wrappers: [] };
      }
      for (const inner of this.#inside(view, next)) pending.push(inner);
    }
  }
}
