import { type CompletionItem, CompletionItemKind } from "vscode-languageserver";
import { baseCodes } from "../../check/codes/index.ts";
import { findRunner } from "../../check/read/notation.ts";
import { withoutExtension } from "../../schema/data-files.ts";
import { formatPointer } from "../../schema/pointer.ts";
import { objectAt } from "../../source/json-value.ts";
import type { Spec } from "../../spec/model.ts";
import type { Cursor } from "../cursor.ts";
import { replacing, type Suggestion } from "./items.ts";

const IN_ATTRIBUTES = /^[\s>*+\d.)-]*(?:`{3,}|~{3,})[^{`]*\{([^}]*)$/;

const TEXT_ATTRIBUTES = {
  schema: "The schema that it must fit",
  run: "The runner that executes it",
  id: "A name, by which other fences can use it",
  base: "A named fence to merge it over",
  with: "A named fence that holds further inputs",
  fails: "The diagnostic that it must get",
  skip: "Why it is not checked",
};

const FLAGS = {
  output: "It is what the run above must give",
  cases: "It is a table, with one run a row",
  partial: "Required keys may be missing",
  hidden: "It is checked, but not shown",
};

const SCHEMA_MAPS = [["components", "schemas"], ["definitions"], ["$defs"]];

/** As the `schema` attribute names them. */
export function schemaNames({ contents, data, layout }: Spec): string[] {
  return [...contents.schemaFiles, ...contents.apis].flatMap((path) => {
    const prefix = path.startsWith(layout.dataPrefix) ? layout.dataPrefix : "";
    const name = withoutExtension(path.slice(prefix.length));
    const inner = SCHEMA_MAPS.flatMap((keys) =>
      Object.keys(objectAt(data.raw(path), ...keys) ?? {}).map(
        (key) => name + formatPointer([...keys, key]),
      ),
    );
    return contents.apis.includes(path) ? inner : [name, ...inner];
  });
}

function fenceNames({ fences }: Spec): string[] {
  const attributes = fences.flatMap((fence) => fence.attributes);
  return attributes.filter(({ name }) => name === "id").map(({ value }) => `@${value}`);
}

function valueSuggestions(attribute: string, { result: { spec, preset } }: Cursor): Suggestion[] {
  if (attribute === "run") {
    return Object.entries(preset.runners).map(([label, { inputs, outputs }]) => ({
      label,
      kind: CompletionItemKind.Function,
      detail: `${Object.keys(inputs).join(", ")} → ${outputs.join(", ")}`,
    }));
  }
  const listed = (labels: string[]): Suggestion[] =>
    labels.map((label) => ({ label, kind: CompletionItemKind.Value }));
  if (attribute === "schema") return listed(schemaNames(spec));
  if (attribute === "fails") return listed(Object.keys({ ...baseCodes, ...preset.codes }));
  if (Object.hasOwn(FLAGS, attribute)) return listed(["true", "false"]);
  return attribute === "id" || attribute === "skip" ? [] : listed(fenceNames(spec));
}

function nameSuggestions({ lineText, result }: Cursor): Suggestion[] {
  const runner = findRunner(/\brun="?([^"\s}]+)/.exec(lineText)?.[1], result.preset.runners);
  const inputs = Object.entries(runner?.inputs ?? {})
    .filter(([name]) => name !== runner?.mainInput)
    .map(([name, { kind, required }]) => [name, `${required ? "A" : "An optional"} ${kind} input`]);
  const texts = [...inputs, ...Object.entries(TEXT_ATTRIBUTES)];
  const all = [
    ...texts.map(([label = "", detail]) => ({ label, detail, text: `${label}=` })),
    ...Object.entries(FLAGS).map(([label, detail]) => ({ label, detail, text: `${label}=true` })),
  ];
  const given = [...lineText.matchAll(/([\w-]+)=/g)].map(([, name]) => name);
  return all
    .filter(({ label }) => !given.includes(label))
    .map((each) => ({ ...each, kind: CompletionItemKind.Field }));
}

export function completeAttribute(cursor: Cursor): CompletionItem[] | undefined {
  const written = IN_ATTRIBUTES.exec(cursor.before)?.[1]?.replace(/[\w-]+=("[^"]*"|'[^']*')/g, " ");
  if (written === undefined) return undefined;
  const [, attribute, quoted, bare] =
    /([\w-]+)=(?:["'](?:[^"']*\s)?([^"'\s]*)|([^"'\s]*))$/.exec(written) ?? [];
  if (attribute === undefined) {
    return replacing(/[\w-]*$/.exec(written)?.[0] ?? "", nameSuggestions(cursor), cursor);
  }
  const suggestions = valueSuggestions(attribute, cursor);
  if (quoted !== undefined || Object.hasOwn(FLAGS, attribute))
    return replacing(quoted ?? bare ?? "", suggestions, cursor);
  return replacing(
    bare ?? "",
    suggestions.map((each) => ({ ...each, text: `"${each.label}"` })),
    cursor,
  );
}
