import { flatten } from "../../schema/flatten.ts";
import type { Resolver } from "../../schema/resolver.ts";
import { rootExamples, type SchemaExample, writtenExamples } from "../../schema/schema-examples.ts";
import {
  type Json,
  type JsonObject,
  objectAt,
  objectEntries,
  sortedByKey,
  stringAt,
  valueAt,
} from "../../source/json-value.ts";
import { valueSpan } from "../../source/origin.ts";
import { spanKey } from "../../source/source-file.ts";
import type { DataExample } from "../example.ts";
import { isJsonMediaType } from "../openapi/apis.ts";

type Draft = Omit<DataExample, "kind" | "isIncomplete">;

/** The examples in data files. Asking twice gives the same object, so pages show what was checked. */
export class DataExamples {
  readonly #resolver: Resolver;
  readonly #byPlace = new Map<string, DataExample[]>();

  constructor(resolver: Resolver) {
    this.#resolver = resolver;
  }

  all(): DataExample[] {
    return [...this.#byPlace.values()].flat();
  }

  /** `written` is the resolved value that the example was taken from. */
  add(draft: Draft, written: Json): DataExample {
    const place = spanKey(draft.span);
    const here = this.#byPlace.get(place) ?? [];
    let example = here.find((other) => other.schema === draft.schema && other.role === draft.role);
    if (!example) {
      example = { kind: "data", isIncomplete: this.#resolver.isIncomplete(written), ...draft };
      this.#byPlace.set(place, [...here, example]);
    }
    return example;
  }

  /** What to show for a definition, or for a body that gives no example itself. */
  ofRootSchema(schema: JsonObject, mediaType?: string): DataExample[] {
    const examples = this.#resolver.isIncomplete(schema)
      ? writtenExamples(schema)
      : rootExamples(schema);
    return examples.map((example) => this.#ofSchema(example, schema, { mediaType }));
  }

  /** The examples and the default that are written in a schema, at any depth of a file. */
  ofSchema(schema: JsonObject, property?: string): DataExample[] {
    const examples = writtenExamples(schema).map((example) =>
      this.#ofSchema(example, schema, { property }),
    );
    const value = valueAt(schema, "default");
    if (value === undefined) return examples;
    const span = valueSpan(schema, "default");
    return [...examples, this.add({ role: "default", value, span, schema, property }, value)];
  }

  ofBody(mediaType: string, media: JsonObject): DataExample[] {
    const traits = {
      role: "body" as const,
      mediaType: isJsonMediaType(mediaType) ? undefined : mediaType,
    };
    const own = this.#written(media, traits);
    const schema = objectAt(media, "schema");
    return own.length > 0 || !schema ? own : this.ofRootSchema(schema, traits.mediaType);
  }

  ofParameter(parameter: JsonObject, role: "parameter" | "header", name?: string): DataExample[] {
    return this.#written(parameter, { role, property: name ?? stringAt(parameter, "name") });
  }

  /** The `examples` or `example` of an OpenAPI media type, parameter or header. */
  #written(
    holder: JsonObject,
    traits: Pick<Draft, "role" | "mediaType" | "property">,
  ): DataExample[] {
    const schema = objectAt(holder, "schema");
    const take = (parent: JsonObject, key: string, name?: string): DataExample[] => {
      const written = valueAt(parent, key);
      if (written === undefined) return [];
      return [
        this.add(
          { ...traits, value: flatten(written), span: valueSpan(parent, key), schema, name },
          written,
        ),
      ];
    };
    const named = sortedByKey(objectEntries(holder, "examples"));
    return [
      ...named.flatMap(([name, entry]) => take(entry, "value", name)),
      ...take(holder, "example"),
    ];
  }

  #ofSchema(
    { value, span, isComposed }: SchemaExample,
    schema: JsonObject,
    traits: Partial<Draft>,
  ): DataExample {
    const written = schema.examples ?? schema.example ?? null;
    return this.add(
      { ...traits, role: isComposed ? "composed" : "schema", value, span, schema },
      written,
    );
  }
}
