/** Cues that hold for any specification. A wrong binding is worse than none, so each needs clear evidence. */
import { flatten } from "../../schema/flatten.ts";
import { validate } from "../../schema/validate.ts";
import {
  isContainer,
  isObject,
  type Json,
  type JsonObject,
  objectAt,
  stringAt,
} from "../../source/json-value.ts";
import type { Fence } from "../../spec/example.ts";
import type { Spec } from "../../spec/model.ts";
import { allOperations } from "../../spec/openapi/apis.ts";
import type { Operation } from "../../spec/openapi/model.ts";
import { slug } from "../../spec/slug.ts";
import { atTop, type Binding, type Instance } from "../parsed-example.ts";
import type { Cue } from "../preset.ts";
import type { HttpRequest } from "../read/http.ts";
import { bodySchemaOf, matchOperations } from "./operations.ts";
import type { SchemaIndex } from "./schema-index.ts";
import { clearWinner, type Fit, fitOf, namesOf } from "./shape.ts";

/** The paragraph that introduces a fence, on one line. Fences in a row share one. */
export function leadOf({ context }: Fence): string {
  let { before, previous } = context;
  while (previous && !/\w/.test(before.text)) ({ before, previous } = previous.context);
  const unquoted = before.text.slice(-1000).replace(/^[ \t>]+/gm, "");
  return (unquoted.trim().split("\n\n").at(-1) ?? "").replace(/\s+/g, " ");
}

export function leadOfInstance({ parsed: { example } }: Instance): string {
  return example.kind === "fence" ? leadOf(example) : "";
}

const SAYS_INVALID =
  /\b(these|this|following)\b[^.,]* (is|are|would be) (invalid|not valid|not allowed|incorrect|wrong)\W*$|\bexamples? of (an? )?(invalid|malformed|incorrect)\b[^.]*$/i;

/** The text says that the example is wrong. */
const counterExample: Cue = (instance) =>
  SAYS_INVALID.test(leadOfInstance(instance)) ? "unchecked" : undefined;

const isPlausible = ({ declared, misspelt, foreign }: Fit): boolean =>
  declared > 0 && declared + misspelt >= 2 * foreign;

function isAlien(value: Json, schema: JsonObject): boolean {
  const { declared, misspelt, foreign } = fitOf(value, schema);
  return declared + misspelt === 0 && foreign > 1 && flatten(schema).properties !== undefined;
}

function requestLine(
  operations: Operation[],
  normalise: (request: HttpRequest) => HttpRequest,
): Cue {
  return ({ http, value }) => {
    const request = http?.request && normalise(http.request);
    const matches = request ? matchOperations(request, operations) : [];
    const schemas = matches.flatMap<JsonObject>((operation) => {
      const schema = bodySchemaOf(operation, http?.status);
      // A bare `/register` may belong to some other API, and then the keys say so.
      const isBare = !request?.path.startsWith(operation.basePath);
      return schema && !(isBare && isAlien(value, schema)) ? schema : [];
    });
    // One path may have several variants.
    const [schema] = schemas.toSorted(
      (left, right) => validate(value, left).length - validate(value, right).length,
    );
    return schema && [{ schema }];
  };
}

/** The introduction links to one endpoint, and the keys are those of its request or of its answer. */
function linkedEndpoint(operations: Operation[]): Cue {
  const byAnchor = new Map(
    operations.map((operation) => [
      operation.method.toLowerCase() + slug(operation.path),
      operation,
    ]),
  );
  return (instance) => {
    const anchors = [...leadOfInstance(instance).matchAll(/#([\w-]+)\)/g)];
    const linked = anchors.flatMap(([, anchor = ""]) => byAnchor.get(anchor) ?? []);
    const schemas = linked.flatMap((operation) => [
      bodySchemaOf(operation),
      bodySchemaOf(operation, "200"),
    ]);
    const fits = schemas.filter(isObject).map((schema) => fitOf(instance.value, schema));
    const schema = clearWinner(fits.filter((fit) => fit.declared > 0 && fit.foreign === 0));
    return schema && [{ schema }];
  };
}

function withContents(schemas: JsonObject[]): JsonObject[] {
  return schemas.flatMap((schema) =>
    [schema, objectAt(schema, "properties", "content")].filter(isObject),
  );
}

/** A lone key that is the name of a definition, as in `"m.relates_to": {…}`. */
function namingKey(schemas: SchemaIndex): Cue {
  return ({ value, isFragment }) => {
    const [key, ...others] = isObject(value) ? Object.keys(value) : [];
    if (key === undefined || others.length > 0 || !(isFragment || key.includes("."))) {
      return undefined;
    }
    const schema = schemas.inFile(key);
    const member = objectAt(value, key);
    return schema && member && isPlausible(fitOf(member, schema))
      ? [{ schema, at: [key], isOpen: true }]
      : undefined;
  };
}

/** A definition in the same section or the one around it, which declares most of the keys. */
const nearbyDefinition: Cue = ({ parsed: { example }, value }) => {
  if (example.kind !== "fence") return undefined;
  for (const [distance, schemas] of example.context.sectionSchemas.slice(0, 3).entries()) {
    const fits = withContents([...new Set(schemas)]).map((schema) => fitOf(value, schema));
    // The further away a definition is, the more keys must point to it.
    const isEnough = (fit: Fit): boolean =>
      isPlausible(fit) && (distance === 0 || fit.declared > 2);
    const schema = clearWinner(fits.filter(isEnough));
    if (!schema) continue;
    // Away from its definition, an example often shows a few keys, or adds some, to make one point.
    return [distance === 0 ? { schema } : { schema, mayOmit: atTop, isOpen: true }];
  }
  return undefined;
};

/** The section's heading is the title of a schema. */
function heading(candidates: JsonObject[]): Cue {
  const plain = (title = ""): string => title.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
  return ({ parsed: { example }, value }) => {
    const title = plain(example.kind === "fence" ? example.context.headings.at(-1) : "");
    const titled = candidates.filter(
      (schema) => title !== "" && plain(stringAt(schema, "title")) === title,
    );
    const schema = clearWinner(
      withContents(titled)
        .map((candidate) => fitOf(value, candidate))
        .filter(isPlausible),
    );
    return schema && [{ schema }];
  };
}

/** Only one schema declares all the keys, or nearly all of many, and has all that it requires. */
function uniqueShape(candidates: JsonObject[]): Cue {
  const shapes = withContents(candidates);
  return ({ value, isFragment, elided }): Binding[] | undefined => {
    const members = isObject(value) ? Object.values(value) : [];
    // One plain key is too little to go on.
    if (!isObject(value) || (members.length < 2 && !members.some(isContainer))) return undefined;
    const isTrimmed = isFragment || elided.has(value);
    const suits = ({ declared, misspelt, foreign, lacking }: Fit): boolean =>
      declared + misspelt > 0 && declared >= 4 * foreign && (lacking === 0 || isTrimmed);
    const keys = Object.keys(value);
    const [only = ""] = keys;
    const isNearOnly = (name: string): boolean =>
      keys.length === 1 && Math.abs(name.length - only.length) <= 1 && name[0] === only[0];
    // Most schemas are nothing like it, and a full fit of each would be slow.
    const sharesKey = (shape: JsonObject): boolean =>
      namesOf(shape).some((name) => Object.hasOwn(value, name) || isNearOnly(name));
    const schema = clearWinner(
      shapes
        .filter(sharesKey)
        .map((shape) => fitOf(value, shape))
        .filter(suits),
    );
    return schema && [{ schema }];
  };
}

/** In the order in which to try them. `normalise` may rewrite a request before it is matched. */
export function commonCues(
  spec: Spec,
  schemas: SchemaIndex,
  normalise = (request: HttpRequest) => request,
) {
  const operations = allOperations(spec.apis);
  const roots = spec.rootSchemas.filter((root) => root.property === undefined);
  const candidates = [...new Set(roots.map((root) => root.schema))];
  return {
    counterExample,
    requestLine: requestLine(operations, normalise),
    namingKey: namingKey(schemas),
    linkedEndpoint: linkedEndpoint(operations),
    nearbyDefinition,
    heading: heading(candidates),
    uniqueShape: uniqueShape(candidates),
  };
}
