import {
  asText,
  type JsonObject,
  jsonEqual,
  objectAt,
  objectEntries,
} from "../../source/json-value.ts";
import { headOf, keySpan } from "../../source/origin.ts";
import { mediaOf } from "../../spec/openapi/apis.ts";
import type { Operation } from "../../spec/openapi/model.ts";
import { BREAKS, type Finding, sourceOfKey } from "../finding.ts";
import { type Pairing, pairUp } from "../pair-up.ts";
import { allowedTypes, alternativesOf } from "../schema/alternatives.ts";
import { compareDeprecation, describeKeyword } from "../schema/constraints.ts";
import { compareFields, type Field } from "../schema/fields.ts";
import type { Ledger, Use } from "./ledger.ts";

interface Parameter extends Field {
  schema: JsonObject;
  definition: JsonObject;
}

function parameterOf(name: string, definition: JsonObject): Parameter {
  const schema = objectAt(definition, "schema") ?? objectAt(mediaOf(definition)[0]?.[1], "schema");
  const required = definition.required === true ? keySpan(definition, "required") : undefined;
  return { name, definition, schema: schema ?? {}, span: headOf(definition), required };
}

/** How it is written in a request, with OpenAPI's defaults filled in. */
function encodingOf({ definition }: Parameter): JsonObject {
  const isForm = definition.in === "query" || definition.in === "cookie";
  const style = definition.style ?? (isForm ? "form" : "simple");
  const [mediaType] = mediaOf(definition)[0] ?? [];
  const explode = definition.explode ?? (style === "form" || style === "cookie");
  return { style, explode, ...(mediaType && { content: mediaType }) };
}

function compareEncoding(before: Parameter, after: Parameter): Finding[] {
  const types = alternativesOf(after.schema).flatMap(allowedTypes);
  const hasParts = types.includes("array") || types.includes("object");
  const [old, current] = [encodingOf(before), encodingOf(after)];
  const styleKeys = hasParts ? ["style", "explode"] : ["style"];
  return (old.content || current.content ? ["content"] : styleKeys)
    .filter((key) => !jsonEqual(old[key], current[key]))
    .map((key) => ({
      code: "encoding-changed",
      effect: BREAKS,
      message: describeKeyword(key, old[key], current[key]),
      source: sourceOfKey(before.definition, after.definition, key),
    }));
}

function compareAll(ledger: Ledger, use: Use, pairing: Pairing<Parameter>): void {
  ledger.add(use, ...compareFields(pairing));
  for (const [old, current] of pairing.pairs) {
    const inner = { ...use, path: [current.name] };
    ledger.add(inner, ...compareDeprecation(old.definition, current.definition));
    ledger.add(inner, ...compareEncoding(old, current));
    ledger.compareSchemas(inner, old.schema, current.schema);
  }
}

function parametersIn(location: string, { parameters }: Operation): Parameter[] {
  return parameters
    .filter((parameter) => parameter.in === location)
    .map((parameter) => parameterOf(asText(parameter.name), parameter));
}

/** Path parameters are known by their position. One that comes or goes changes the route itself. */
function pairInPath(before: Operation, after: Operation): Pairing<Parameter> {
  const positioned = (operation: Operation) =>
    parametersIn("path", operation).map((parameter) => {
      const start = operation.path.indexOf(`{${parameter.name}}`);
      const position = operation.path.slice(0, start + 1).replace(/\{[^}]*\}/g, "{}");
      return { ...parameter, position, required: undefined };
    });
  const { pairs } = pairUp(
    positioned(before),
    positioned(after),
    ({ position }) => position,
    ({ name }) => name,
  );
  return { pairs, removed: [], added: [] };
}

const byName = ({ name }: Parameter): string => name;
const byHeaderName = ({ name }: Parameter): string => name.toLowerCase();
/** The name of a whole query string is never sent. */
const KEYS = new Map([
  ["header", byHeaderName],
  ["querystring", () => "querystring"],
]);

export function compareParameters(
  ledger: Ledger,
  request: Use,
  before: Operation,
  after: Operation,
): void {
  const use = (location: string): Use => ({ ...request, part: `${location} parameter` });
  compareAll(ledger, use("path"), pairInPath(before, after));
  for (const location of ["query", "querystring", "header", "cookie"]) {
    const [old, current] = [parametersIn(location, before), parametersIn(location, after)];
    const key = KEYS.get(location) ?? byName;
    compareAll(ledger, use(location), pairUp(old, current, key));
  }
}

export function compareHeaders(
  ledger: Ledger,
  use: Use,
  before: JsonObject,
  after: JsonObject,
): void {
  const headersOf = (response: JsonObject): Parameter[] =>
    objectEntries(response, "headers").map(([name, header]) => parameterOf(name, header));
  compareAll(ledger, use, pairUp(headersOf(before), headersOf(after), byHeaderName));
}
