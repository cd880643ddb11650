/** Tells what a YAML or JSON file holds, without reporting anything: it may be none of ours. */
import { keywords } from "../../schema/keywords.ts";
import { isObject, type Json, type JsonObject, objectEntries } from "../../source/json-value.ts";
import { SourceFile } from "../../source/source-file.ts";
import { parseYaml } from "../../source/yaml/parse.ts";

/**
 * An `unmarked-schema` has no `$schema`, and so may be a piece of something else. An `other-api` is
 * AsyncAPI or OpenRPC. An `empty` file has the name of an API or a schema.
 */
export type Content = "openapi" | "schema" | "unmarked-schema" | "other-api" | "empty";

const VERSION = /\b(openapi|swagger|asyncapi|openrpc)["']?\s*:\s*["']?\d/;
const API_KEYS = ["info", "paths", "components", "webhooks"];
const META_SCHEMA = /^https?:\/\/(json-schema\.org\/(draft|schema)|spec\.openapis\.org\/oas\/)/;
const SCHEMA_HINT = /json-schema\.org|\b(properties|definitions|defs|oneOf|anyOf|allOf)["']?\s*:/;

/** The keys that start a line of YAML. They show what a file is even if it has a syntax error. */
function outlineOf(text: string, pattern: RegExp): JsonObject {
  return Object.fromEntries([...text.matchAll(pattern)].map(([, key, value = ""]) => [key, value]));
}

const YAML_KEY = /^["']?([$\w]+)["']?[^\S\n]*:[^\S\n]*["']?([^\s"']*)/gm;
const JSON_KEY = /"(openapi|swagger|info|paths|\$schema)"\s*:\s*"?([^\s"]*)/g;

function parseQuietly(path: string, text: string): Json | undefined {
  if (!/\.json$/i.test(path)) return parseYaml(new SourceFile(path, text), () => {});
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function markedContent(top: JsonObject): Content | undefined {
  const version = top.openapi ?? top.swagger;
  const hasVersion =
    typeof version === "number" || (typeof version === "string" && /^\d/.test(version));
  if (hasVersion && API_KEYS.some((key) => Object.hasOwn(top, key))) return "openapi";
  if (typeof (top.asyncapi ?? top.openrpc) === "string" && "info" in top) return "other-api";
  return typeof top.$schema === "string" && META_SCHEMA.test(top.$schema) ? "schema" : undefined;
}

function isUnmarkedSchema(top: JsonObject): boolean {
  const isKeyword = (key: string): boolean => keywords.has(key) || /^(x-|id$)/.test(key);
  if (top.$schema !== undefined || !Object.keys(top).every(isKeyword)) return false;
  const holders = ["properties", "definitions", "$defs"].flatMap((key) => objectEntries(top, key));
  const members = [
    ...holders.map(([, member]) => member),
    ...[top.oneOf, top.anyOf, top.allOf].flat().filter(isObject),
  ];
  return members.some((member) => ["type", "$ref", "enum", "const"].some((key) => key in member));
}

/** What the name promises, where the content is too broken to show it. */
function promisedContent(path: string): Content | undefined {
  if (/(^|[/.])(openapi|swagger)\.(ya?ml|json)$/i.test(path)) return "openapi";
  return /\.schema\.json$/i.test(path) ? "schema" : undefined;
}

export function sniff(path: string, text: string): Content | undefined {
  const promised = promisedContent(path);
  if (!promised && !VERSION.test(text) && !SCHEMA_HINT.test(text)) return undefined;
  if (text.trim() === "") return "empty";
  const isJson = /\.json$/i.test(path);
  const marked = isJson ? undefined : markedContent(outlineOf(text, YAML_KEY));
  if (marked) return marked;
  const top = parseQuietly(path, text);
  if (top === undefined)
    return promised ?? (isJson ? markedContent(outlineOf(text, JSON_KEY)) : undefined);
  if (!isObject(top)) return undefined;
  const lacksOnlyVersion = promised === "openapi" && API_KEYS.some((key) => isObject(top[key]));
  if (lacksOnlyVersion) return promised;
  return markedContent(top) ?? (isUnmarkedSchema(top) ? "unmarked-schema" : undefined);
}
