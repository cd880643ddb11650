import { flatten } from "../../schema/flatten.ts";
import { typesOf } from "../../schema/keywords.ts";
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
import { type Span, spanKey } from "../../source/source-file.ts";
import { bodySchemaOf, isJsonMediaType, mediaOf } from "../openapi/media.ts";
import type { DataExample } from "./data-example.ts";
import {
  type ExampleSources,
  type ExampleValue,
  memberValue,
  valuesOfExample,
} from "./example-objects.ts";

type Draft = Omit<DataExample, "kind" | "isIncomplete">;
type Traits = Omit<Draft, "value" | "span">;

/** Where in an exchange an example stands. */
export type ExampleUse = Pick<DataExample, "direction" | "isReversed">;

/** Whether a string for a list or object is in the parameter's style, such as `a,b` or `id=1&id=2`. */
function isStyledText(text: string, parameter: JsonObject): boolean {
  const types = typesOf(flatten(objectAt(parameter, "schema") ?? {}));
  if (types.includes("string") || !types.some((type) => /^(array|object)$/.test(type))) {
    return false;
  }
  const isForm = parameter.in === "query" || parameter.in === "cookie";
  const isExploded = parameter.explode ?? (parameter.style ?? "form") === "form";
  return !(isForm && isExploded) || text.includes("=");
}

/** The examples in data files. Asking twice gives the same object, so pages show what was checked. */
export class DataExamples {
  readonly #sources: ExampleSources;
  readonly #byPlace = new Map<string, DataExample[]>();
  /** The first use of each media type, parameter and header, for those who ask without one. */
  readonly #uses = new Map<JsonObject, ExampleUse>();

  constructor(sources: ExampleSources) {
    this.#sources = sources;
  }

  all(): DataExample[] {
    return [...this.#byPlace.values()].flat();
  }

  /** The examples that have been found at a place. */
  at(span: Span): DataExample[] {
    return this.#byPlace.get(spanKey(span)) ?? [];
  }

  /** `written` is the resolved value that the example was taken from. */
  add(draft: Draft, written: Json): DataExample {
    const place = spanKey(draft.span);
    const here = this.#byPlace.get(place) ?? [];
    const isSame = (other: DataExample): boolean =>
      other.schema === draft.schema &&
      other.role === draft.role &&
      other.direction === draft.direction &&
      other.isReversed === draft.isReversed;
    let example = here.find(isSame);
    if (!example) {
      const isIncomplete = this.#sources.data.resolver.isIncomplete(written);
      example = { kind: "data", isIncomplete, ...draft };
      this.#byPlace.set(place, [...here, example]);
    }
    return example;
  }

  /** What to show for a definition, or for a body that gives no example itself. */
  ofRootSchema(schema: JsonObject, mediaType?: string, use: ExampleUse = {}): DataExample[] {
    const examples = this.#sources.data.resolver.isIncomplete(schema)
      ? writtenExamples(schema)
      : rootExamples(schema, use.isReversed ? undefined : use.direction);
    // An example that is written in a schema serves every use of that schema.
    return examples.map((example) =>
      this.#ofSchema(example, schema, { mediaType, ...(example.isComposed && use) }),
    );
  }

  /** The examples and the default that are written in a schema, at any depth of a file. */
  ofSchema(schema: JsonObject, property?: string, isMapValue?: boolean): DataExample[] {
    const examples = writtenExamples(schema).map((example) =>
      this.#ofSchema(example, schema, { property, ...(isMapValue && { isMapValue }) }),
    );
    const value = valueAt(schema, "default");
    if (value === undefined) return examples;
    const span = valueSpan(schema, "default");
    return [...examples, this.add({ role: "default", value, span, schema, property }, value)];
  }

  ofBody(mediaType: string, media: JsonObject, given?: ExampleUse): DataExample[] {
    const use = this.#useOf(media, given);
    const schema = bodySchemaOf(media);
    const otherType = isJsonMediaType(mediaType) ? undefined : mediaType;
    const traits: Traits = { role: "body", mediaType: otherType, schema, ...use };
    const own = this.#written(media, mediaType, traits, () => otherType !== undefined);
    return own.length > 0 || !schema ? own : this.ofRootSchema(schema, otherType, use);
  }

  /** Its own examples, then those of its `content`. */
  ofParameter(
    parameter: JsonObject,
    role: "parameter" | "header",
    name?: string,
    given?: ExampleUse,
  ): DataExample[] {
    const [mediaType, media = {}] = mediaOf(parameter)[0] ?? [];
    const traits: Traits = {
      role,
      property: name ?? stringAt(parameter, "name"),
      schema: objectAt(parameter, "schema") ?? objectAt(media, "schema"),
      ...this.#useOf(parameter, given),
    };
    const isText = (text: string): boolean =>
      mediaType === undefined ? isStyledText(text, parameter) : !isJsonMediaType(mediaType);
    return [
      ...this.#written(parameter, undefined, traits, isText),
      ...this.#written(media, mediaType, traits, isText),
    ];
  }

  /** An example object under `components` that nothing refers to. */
  ofUnusedExample(name: string, about: JsonObject): void {
    for (const found of valuesOfExample(about, undefined, this.#sources)) {
      this.#take(found, { role: "body", name, about }, () => false);
    }
  }

  #useOf(holder: JsonObject, given: ExampleUse | undefined): ExampleUse {
    if (given && !this.#uses.has(holder)) this.#uses.set(holder, given);
    return given ?? this.#uses.get(holder) ?? {};
  }

  /** The `examples` or `example` of a media type, parameter or header. */
  #written(
    holder: JsonObject,
    mediaType: string | undefined,
    traits: Traits,
    isText: (text: string) => boolean,
  ): DataExample[] {
    const named = sortedByKey(objectEntries(holder, "examples")).flatMap(([name, about]) => {
      const examples = valuesOfExample(about, mediaType, this.#sources).map((found) =>
        this.#take(found, { ...traits, name, about }, isText),
      );
      return examples.slice(0, 1);
    });
    const plain = memberValue(holder, "example").map((found) => this.#take(found, traits, isText));
    return [...named, ...plain];
  }

  #take(
    { value, written, span, form }: ExampleValue,
    traits: Traits,
    isText: (text: string) => boolean,
  ): DataExample {
    const isSerialized =
      form === "text" || (form === "either" && typeof value === "string" && isText(value));
    return this.add({ ...traits, value, span, ...(isSerialized && { isSerialized }) }, written);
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
