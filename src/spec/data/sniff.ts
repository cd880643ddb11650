/** Tells what a YAML or JSON file holds, without reporting anything: it may be none of ours. */
import { keywords } from "../../schema/keywords.ts";
import { isObject, type Json, type JsonObject, objectEntries } from "../../source/json-value.ts";
import { SourceFile } from "../../source/source-file.ts";
import { parseYaml } from "../../source/yaml/parse.ts";

/** An `unmarked-schema` has no `$schema`, and so may be a piece of something else. */
export type Content = "openapi" | "schema" | "unmarked-schema";

const VERSION = /\b(openapi|swagger)["']?\s*:\s*["']?\d/;
const API_KEYS = ["info", "paths", "components", "webhooks"];
const META_SCHEMA = /^https?:\/\/(json-schema\.org\/(draft|schema)|spec\.openapis\.org\/oas\/)/;
const SCHEMA_HINT = /json-schema\.org|\b(properties|definitions|defs|oneOf|anyOf|allOf)["']?\s*:/;

/** The keys that start a line of YAML. They show what a file is even if it has a syntax error. */
function outlineOf(text: string, pattern: RegExp): JsonObject {
  return Object.fromEntries([...text.matchAll(pattern)].map(([, key, value = ""]) => [key, value]));
}

const YAML_KEY = /^["']?([$\w]+)["']?[ \t]*:[ \t]*["']?([^\s"']*)/gm;
const JSON_KEY = /"(openapi|swagger|info|paths|\$schema)"\s*:\s*"?([^\s"]*)/g;

function parseQuietly(path: string, text: string): Json | undefined {
  if (!/\.json$/i.test(path)) return parseYaml(new SourceFile(path, text), () => {});
  try {
    return JSON.parse(text);
  } catch {
    return outlineOf(text, JSON_KEY);
  }
}

function markedContent(top: JsonObject): Content | undefined {
  const version = top.openapi ?? top.swagger;
  const hasVersion =
    typeof version === "number" || (typeof version === "string" && /^\d/.test(version));
  if (hasVersion && API_KEYS.some((key) => Object.hasOwn(top, key))) return "openapi";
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

export function sniff(path: string, text: string): Content | undefined {
  if (!VERSION.test(text) && !SCHEMA_HINT.test(text)) return undefined;
  const marked = /\.json$/i.test(path) ? undefined : markedContent(outlineOf(text, YAML_KEY));
  if (marked) return marked;
  const top = parseQuietly(path, text);
  if (!isObject(top)) return undefined;
  return markedContent(top) ?? (isUnmarkedSchema(top) ? "unmarked-schema" : undefined);
}
