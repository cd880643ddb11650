import { type CompletionItem, CompletionItemKind } from "vscode-languageserver";
import { declaredNames } from "../../schema/applicable.ts";
import { typesOf } from "../../schema/keywords.ts";
import { memberText } from "../../source/json-text.ts";
import { type JsonObject, listAt } from "../../source/json-value.ts";
import type { Cursor } from "../cursor.ts";
import { type ExamplePlace, examplePlaceAt, schemasOfMember } from "../example-place.ts";
import { descriptionOf, isRequired, markdown, typeOf } from "../schema-notes.ts";
import { replacing, type Suggestion } from "./items.ts";

/** What is left of the string that the cursor is in, which an editor has often closed already. */
const REST_OF_STRING = /^[^"\s,:{}[\]]*"/;

function keySuggestions(
  { schemas, present, isBlock }: ExamplePlace,
  own: string,
  hasColon: boolean,
): Suggestion[] {
  const names = declaredNames(schemas).filter((name) => name === own || !present.includes(name));
  return names.map((name) => {
    const members = schemasOfMember(schemas, name);
    const description = descriptionOf(members);
    const key = isBlock && /^[\w.$-]+$/.test(name) ? name : JSON.stringify(name);
    return {
      label: name,
      text: hasColon ? key : `${key}: `,
      kind: CompletionItemKind.Property,
      detail: typeOf(members),
      documentation: description === undefined ? undefined : markdown(description),
      sortText: `${isRequired(name, schemas) ? 0 : 1}${name}`,
    };
  });
}

function valuesOf(schema: JsonObject): string[] {
  const choices = listAt(schema, "enum");
  const types = typesOf(schema);
  return [
    ...choices.map((_, index) => memberText(choices, index)),
    ...["const", "default"].filter((key) => key in schema).map((key) => memberText(schema, key)),
    ...(types.includes("boolean") ? ["true", "false"] : []),
    ...(types.includes("null") ? ["null"] : []),
  ];
}

function valueSuggestions(schemas: JsonObject[]): Suggestion[] {
  return schemas.flatMap(valuesOf).map((text) => ({ label: text, kind: CompletionItemKind.Value }));
}

export function completeExample(cursor: Cursor): CompletionItem[] | undefined {
  const place = examplePlaceAt(cursor);
  if (!place) return undefined;
  const { key, typed, schemas } = place;
  const after = cursor.lineText.slice(cursor.character);
  const rest = (typed.startsWith('"') && REST_OF_STRING.exec(after)?.[0]) || "";
  if (key !== undefined) {
    return replacing(typed, valueSuggestions(schemasOfMember(schemas, key)), cursor, rest.length);
  }
  const hasColon = /^\s*:/.test(after.slice(rest.length));
  const keys = keySuggestions(place, (typed + rest).replaceAll('"', ""), hasColon);
  // After a dash, YAML leaves it open whether a key or a value follows.
  const values = place.isBlock && place.path.at(-1) === "0" ? valueSuggestions(schemas) : [];
  return replacing(typed, [...keys, ...values], cursor, rest.length);
}
