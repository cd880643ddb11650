/** Says what a mismatch with an official schema means to the author of an OpenAPI file. */
import { keywords } from "../../../schema/keywords.ts";
import {
  describeMismatch,
  listInWords,
  showValue,
  subjectOf,
} from "../../../schema/mismatch-message.ts";
import type { Mismatch } from "../../../schema/validate.ts";
import { isObject, type JsonObject, listAt, stringAt } from "../../../source/json-value.ts";
import { didYouMean } from "../../../source/suggest.ts";
import type { OpenApiVersion } from "../../../spec/openapi/model.ts";
import { stringsAt } from "../../../spec/openapi/operations.ts";

/** A mismatch, with what stands around it. */
export interface Fault {
  mismatch: Mismatch;
  /** The object that has the key, or that lacks one. */
  holder: JsonObject;
  /** The keys that such an object can have in some case. */
  fields: string[];
  version: OpenApiVersion;
}

const quoted = (text: string): string => JSON.stringify(text);

const ALTERNATIVES = new Map([
  ["schema", ["schema", "content"]],
  ["operationRef", ["operationId", "operationRef"]],
  ["paths", ["paths", "webhooks", "components"]],
]);

const PATTERN_MESSAGES = new Map([
  ["openapi", 'must be a version of OpenAPI 3.0, 3.1 or 3.2 in three parts, such as "3.1.0"'],
  ["swagger", 'must be "2.0", in quotes'],
  ["host", "must be a host name, with no scheme or path"],
  ["basePath", 'must start with "/"'],
  ["$self", 'must have no "#"'],
]);

const NO_RESPONSE = "There must be at least one response.";

/** The keys that a mismatch says cannot stand together. */
export function rivalKeys({ keyword, schema, value }: Mismatch): string[] {
  const wanted =
    keyword === "oneOf"
      ? listAt(schema, "oneOf").flatMap((branch) => stringsAt(branch, "required"))
      : stringsAt(schema, keyword, "required");
  const isAboutKeys = isObject(value) && (keyword === "oneOf" || keyword === "not");
  return isAboutKeys ? Object.keys(value).filter((key) => wanted.includes(key)) : [];
}

export function belongsInSchema(key: string, fields: string[]): boolean {
  return keywords.has(key) && fields.includes("schema") && !fields.includes(key);
}

/** Why a key that such an object may have is refused in this one. */
function circumstance(holder: JsonObject, key: string): string {
  const rival = ["content", "encoding", "identifier"].find(
    (other) => other !== key && other in holder,
  );
  const [place, style, type] = ["in", "style", "type"].map((name) => stringAt(holder, name));
  if (rival) return `beside "${rival}"`;
  if (key === "bearerFormat") return 'without "scheme: bearer"';
  if (type) return `with "type: ${type}"`;
  if (!place) return "here";
  return `with "in: ${place}"${style && place === "cookie" ? ` and "style: ${style}"` : ""}`;
}

function describeKey({ mismatch, holder, fields, version }: Fault): string {
  const { path } = mismatch;
  const [parent, key = ""] = [path.at(-2), path.at(-1)];
  if (path[0] === "components" && path.length === 3) {
    return `The name ${quoted(key)} may have only letters, digits, ".", "-" and "_".`;
  }
  if (parent === "additionalOperations") {
    return mismatch.keyword === "not"
      ? `${key} has a field of its own, "${key.toLowerCase()}".`
      : `${quoted(key)} is not an HTTP method.`;
  }
  if (parent === "paths" && path.length === 2) return `The path "${key}" must start with "/".`;
  if (parent === "responses" && path[0] !== "components") return `"${key}" is not an HTTP status.`;
  if (parent === "content" || fields.length === 0) {
    return `${quoted(key)} is not a media type, such as "application/json".`;
  }
  if (fields.includes(key)) return `"${key}" is not allowed ${circumstance(holder, key)}.`;
  const advice = belongsInSchema(key, fields)
    ? ' It belongs under "schema".'
    : didYouMean(key, fields);
  return `${version === "2.0" ? "Swagger" : "OpenAPI"} ${version} has no "${key}" here.${advice}`;
}

function describeMissing(key: string, { mismatch, holder }: Fault): string | undefined {
  if (key === "default" && mismatch.path.at(-1) === "responses") return NO_RESPONSE;
  const name = holder.in === undefined ? undefined : stringAt(holder, "name");
  const isParameter = name !== undefined && mismatch.path.includes("parameters");
  const subject = isParameter ? `The parameter ${quoted(name)}` : undefined;
  const choice = mismatch.schema.properties ? undefined : ALTERNATIVES.get(key);
  if (!choice) return subject && `${subject} has no "${key}".`;
  const whole = subjectOf(mismatch.path, "This file");
  return `${subject ?? whole} has no ${listInWords(choice.map(quoted))}.`;
}

function describeValue({ keyword, path, value, expected }: Mismatch): string | undefined {
  const key = path.at(-1) ?? "";
  const wanted = path.length === 1 ? PATTERN_MESSAGES.get(key) : undefined;
  if (wanted) return `"${key}" is ${showValue(value)}, but ${wanted}.`;
  if (key === "responses" && keyword !== "type") return NO_RESPONSE;
  if (key === "content" && /^m..Properties$/.test(keyword)) {
    return 'The "content" of a parameter or header must have exactly one media type.';
  }
  if (key === "name" && keyword === "pattern") {
    return "A path parameter's name must have no braces.";
  }
  if (keyword === "minItems") return `"${key}" must not be empty.`;
  if (keyword === "uniqueItems") return `"${key}" lists one item twice.`;
  if (keyword === "type" && expected?.includes("string") && typeof value === "number") {
    return `${subjectOf(path)} is a number (${value}), but must be a string. Put it in quotes.`;
  }
  return undefined;
}

export function describeFault(fault: Fault): string {
  const { mismatch, holder } = fault;
  const [first, second] = rivalKeys(mismatch);
  if (second) return `"${first}" and "${second}" cannot both be given.`;
  if (first) return `"${first}" is not allowed ${circumstance(holder, first)}.`;
  if (mismatch.isAboutKey) return describeKey(fault);
  const { missingKey } = mismatch;
  const own =
    missingKey === undefined ? describeValue(mismatch) : describeMissing(missingKey, fault);
  return own ?? describeMismatch(mismatch, "this file").message;
}
