/** Decides what the export writes once, under `components`, and by which name. */
import { posix } from "node:path";
import { withoutExtension } from "../../../schema/data-files.ts";
import { discriminatorOf } from "../../../schema/discriminator.ts";
import { subschemas } from "../../../schema/keywords.ts";
import { recursionTarget } from "../../../schema/recursion.ts";
import type { Resolver } from "../../../schema/resolver.ts";
import { isContainer, type JsonObject, stringAt } from "../../../source/json-value.ts";
import { COMPONENT_KEYS, type PartKind, partsIn } from "../parts.ts";

export interface Component {
  kind: PartKind;
  name: string;
  object: JsonObject;
}

/** Operations must stay under their paths, and not every version can share a media type. */
const WRITTEN_IN_PLACE: PartKind[] = ["pathItem", "mediaType", "securityScheme"];

export function pointerTo({ kind, name }: Component): string {
  return `#/components/${COMPONENT_KEYS.get(kind)}/${name}`;
}

export class Components {
  /** It grows while the export is written. */
  readonly all: Component[] = [];
  readonly #resolver: Resolver;
  readonly #byObject = new Map<JsonObject, Component>();
  readonly #pointers = new Set<string>();
  readonly #uses = new Map<JsonObject, number>();

  constructor(resolver: Resolver) {
    this.#resolver = resolver;
  }

  /** Counts the uses of an object and of all that is in it. */
  count(kind: PartKind, root: JsonObject): void {
    const pending = [{ kind, object: root }];
    for (const { kind, object } of pending) {
      const uses = this.#uses.get(object) ?? 0;
      this.#uses.set(object, uses + 1);
      if (uses === 0) pending.push(...this.#inside(kind, object));
    }
  }

  /** Keeps a name that the author gave. An object may have several. */
  declare(kind: PartKind, wanted: string, object: JsonObject): Component {
    const base = wanted.replace(/[^\w.-]+/g, "_") || kind;
    const component = { kind, name: base, object };
    for (let number = 2; this.#pointers.has(pointerTo(component)); number++) {
      component.name = `${base}_${number}`;
    }
    this.#pointers.add(pointerTo(component));
    this.all.push(component);
    if (!this.#byObject.has(object)) this.#byObject.set(object, component);
    return component;
  }

  declared(object: JsonObject): Component | undefined {
    return this.#byObject.get(object);
  }

  /** For what must be referred to, such as a recursive schema. */
  require(kind: PartKind, object: JsonObject): Component {
    return this.#byObject.get(object) ?? this.declare(kind, this.#nameFor(object), object);
  }

  /** Nothing if the object is better written in place. */
  find(kind: PartKind, object: JsonObject): Component | undefined {
    if (!COMPONENT_KEYS.has(kind) || WRITTEN_IN_PLACE.includes(kind)) return undefined;
    const isShared = (this.#uses.get(object) ?? 0) > 1;
    const isWorthAName =
      object.description !== undefined || Object.values(object).some(isContainer);
    return isShared && isWorthAName ? this.require(kind, object) : this.#byObject.get(object);
  }

  #inside(kind: PartKind, object: JsonObject): { kind: PartKind; object: JsonObject }[] {
    const linked = recursionTarget(object);
    if (kind !== "schema") return linked ? [{ kind, object: linked }] : partsIn({ kind, object });
    const reference = this.#resolver.referenceOf(object);
    const inner = subschemas(reference?.siblings ?? object).map(({ schema }) => schema);
    const selected = [...(discriminatorOf(object)?.mapping.values() ?? [])];
    // What a discriminator selects is counted twice, because it needs a name.
    return [...inner, ...selected, ...selected, reference?.target ?? linked ?? []]
      .flat()
      .map((schema) => ({ kind, object: schema }));
  }

  #nameFor(object: JsonObject): string {
    const title = stringAt(object, "title")?.replace(/[^\w.-]/g, "");
    const home = this.#resolver.homeOf(object);
    const key = home?.path.findLast((step) => !/^(\d+|items|schema|allOf|oneOf|anyOf)$/.test(step));
    const file = home && withoutExtension(posix.basename(home.file));
    return title || (key ?? file ?? stringAt(object, "name") ?? "");
  }
}
