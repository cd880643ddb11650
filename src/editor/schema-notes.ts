import { type MarkupContent, MarkupKind } from "vscode-languageserver";
import { type JsonObject, stringAt } from "../source/json-value.ts";
import { SHORTCODE } from "../source/markdown/shortcode.ts";

export function typeOf(schemas: JsonObject[]): string {
  const types = schemas.flatMap(({ type }) => [type ?? []].flat());
  return [...new Set(types)].join(" | ");
}

export function descriptionOf(schemas: JsonObject[]): string | undefined {
  const written = schemas.map((schema) => stringAt(schema, "description")).find(Boolean);
  return written?.replace(SHORTCODE, "").trim();
}

export function markdown(value: string): MarkupContent {
  return { kind: MarkupKind.Markdown, value };
}

export function isRequired(key: string, schemas: JsonObject[]): boolean {
  return schemas.some(({ required }) => Array.isArray(required) && required.includes(key));
}
