/** Estimates, in bytes of HTML, what a part of a page will take, without building it. */
import { mergedView } from "../../schema/merged.ts";
import {
  isContainer,
  isObject,
  type Json,
  type JsonContainer,
  type JsonObject,
  listAt,
  objectAt,
  objectEntries,
  stringAt,
} from "../../source/json-value.ts";
import { sideTable } from "../../source/side-table.ts";
import { responsesOf, summaryOf } from "../blocks/endpoint.ts";
import { parameterSchema } from "../blocks/parameters.ts";
import { innerSchemas } from "../blocks/structure.ts";
import type { DataExamples } from "../data/data-examples.ts";
import { bodySchemaOf, mediaOf } from "../openapi/media.ts";
import type { Operation } from "../openapi/model.ts";
import type { Catalogue } from "./catalogue.ts";
import { codeSamplesOf } from "./code-samples.ts";
import { coreOf } from "./shapes.ts";
import { CHARACTERS_PER_LINE, exampleLines, MAX_LISTED_VALUES } from "./shown-limits.ts";

const ROW = 110;
/** Each keyword of a row's schema may add a phrase to it. */
const KEYWORD = 45;
/** The link and fold under a row whose type is a named schema. */
const LINK = 280;
const LISTED_VALUE = 20;
const EXAMPLE = 600;
const EXAMPLE_LINE = 62;
const RESPONSE = 400;
const OPERATION = 1_600;
/** What one character of Markdown's syntax, or one that HTML must escape, turns into. */
const MARKUP = 10;
/** Highlighting makes code this many times longer. */
const CODE_FACTOR = 4;
/** A heavier object gets a place of its own, where it can be split. */
const MAX_INLINE = 120_000;

function sum<Item>(items: Item[], weigh: (item: Item) => number): number {
  return items.reduce((total, item) => total + weigh(item), 0);
}

export function proseWeight(holder: JsonObject | undefined): number {
  const text = stringAt(holder, "description") ?? "";
  const fences = text.match(/```[^`]*```/g) ?? [];
  const markup = text.match(/[`*|<&[\n]/g)?.length ?? 0;
  return Buffer.byteLength(text) + markup * MARKUP + fences.join("").length * CODE_FACTOR;
}

const valueWeights = sideTable<JsonContainer, number>();

/** Takes time in proportion to the distinct parts of a value, however often they repeat. */
function valueWeight(value: Json): number {
  if (!isContainer(value)) return Buffer.byteLength(String(value).replace(/[<&]/g, "&#x00;"));
  const weight =
    valueWeights.get(value) ??
    sum(Object.entries(value), ([key, member]) => EXAMPLE_LINE + key.length + valueWeight(member));
  valueWeights.set(value, weight);
  return weight;
}

export function examplesWeight(values: Json[]): number {
  const most = exampleLines(values.length) * (EXAMPLE_LINE + CHARACTERS_PER_LINE);
  return sum(values, (value) => EXAMPLE + Math.min(valueWeight(value), most));
}

/** Of what a row quotes from its schema. */
function quotedWeight({ pattern = "", default: fallback = "" }: JsonObject): number {
  return valueWeight(pattern) + valueWeight(fallback);
}

export class Scales {
  readonly #catalogue: Catalogue;
  readonly #examples: DataExamples;
  readonly #contents = new Map<JsonObject, number>();

  constructor(catalogue: Catalogue, examples: DataExamples) {
    this.#catalogue = catalogue;
    this.#examples = examples;
  }

  /** Of a row and the tables under it. An object that proves too heavy becomes a named one. */
  row(schema: JsonObject): number {
    const view = mergedView(schema);
    const own = ROW + Object.keys(view).length * KEYWORD + proseWeight(view) + quotedWeight(view);
    const entry = this.#catalogue.find(view);
    if (entry?.isNamed) return own + LINK;
    const contents = this.contents(view);
    if (!entry || contents <= MAX_INLINE) return own + contents;
    this.#catalogue.giveName(entry);
    return own + LINK;
  }

  /** Of what a view holds, even if it is a named one. */
  contents(view: JsonObject): number {
    const listed = listAt(view, "enum").slice(0, MAX_LISTED_VALUES);
    const values = sum(listed, (value) => LISTED_VALUE + Buffer.byteLength(JSON.stringify(value)));
    if (!coreOf(view)) return values;
    let weight = this.#contents.get(view);
    if (weight === undefined) {
      const inner = innerSchemas(view, { keepsOrder: true });
      const variants = inner.filter(({ variant }) => variant).map(({ schema }) => schema);
      // Only the rows of an object can continue on another page, so a heavy choice links to its variants.
      if (sum(variants, (schema) => this.row(schema)) > MAX_INLINE) this.#nameAll(variants);
      weight = sum(inner, ({ schema, key = "" }) => valueWeight(key) + this.row(schema));
      this.#contents.set(view, weight);
    }
    return values + weight;
  }

  /** Of a request body or response. */
  message(holder: JsonObject | undefined): number {
    const headers = objectEntries(holder, "headers").map(([, header]) => header);
    const bodies = sum(mediaOf(holder), ([mediaType, media]) => {
      const examples = this.#examples.ofBody(mediaType, media).map(({ value }) => value);
      const abouts = objectEntries(media, "examples").map(([, about]) => about);
      return (
        this.row(bodySchemaOf(media) ?? {}) + examplesWeight(examples) + sum(abouts, proseWeight)
      );
    });
    return RESPONSE + proseWeight(holder) + bodies + sum(headers, (each) => this.#parameter(each));
  }

  operation(operation: Operation): number {
    const { definition, pathItem, parameters, callbacks } = operation;
    const responses = sum(responsesOf(operation), ([, response]) =>
      this.#catalogue.response(response)
        ? RESPONSE + proseWeight(response)
        : this.message(response),
    );
    const samples = sum(
      codeSamplesOf(operation),
      ({ source }) => EXAMPLE + source.length * CODE_FACTOR,
    );
    // The curl command repeats the request's example.
    const request = this.message(objectAt(definition, "requestBody")) * 1.25;
    return (
      OPERATION +
      valueWeight(summaryOf(operation) ?? "") * 2 +
      (proseWeight(definition) || proseWeight(pathItem)) +
      sum(parameters, (parameter) => this.#parameter(parameter)) +
      request +
      responses +
      samples +
      sum(callbacks, (callback) => this.operation(callback))
    );
  }

  #nameAll(schemas: JsonObject[]): void {
    for (const schema of schemas) {
      const entry = this.#catalogue.find(mergedView(schema));
      if (entry) this.#catalogue.giveName(entry);
    }
  }

  #parameter(parameter: Json): number {
    return isObject(parameter)
      ? proseWeight(parameter) + this.row(parameterSchema(parameter) ?? {})
      : 0;
  }
}

/** Cuts a list into the fewest runs that stay within `budget`, and evens them out. */
export function split<Item>(
  items: Item[],
  weigh: (item: Item, index: number) => number,
  budget: number,
): Item[][] {
  const weights = items.map(weigh);
  const total = sum(weights, (weight) => weight);
  const even = total / Math.ceil(total / budget);
  const runs: Item[][] = [[]];
  let filled = 0;
  for (const [index, item] of items.entries()) {
    const weight = weights[index] ?? 0;
    if (filled > 0 && (filled + weight > budget || filled >= even)) {
      runs.push([]);
      filled = 0;
    }
    runs.at(-1)?.push(item);
    filled += weight;
  }
  return runs;
}
