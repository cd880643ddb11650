/**
 * When a `$ref` is pointed at another definition, fields come and go although neither definition
 * was edited. Such a difference belongs to the place that refers to them.
 */
import { isContainer, type Json, jsonEqual, valueAt } from "../../source/json-value.ts";
import { keySpan } from "../../source/origin.ts";
import type { Spec } from "../../spec/model.ts";
import type { Finding } from "../finding.ts";

const indexes = new WeakMap<object, Map<string, string[]>>();

/** The path of each member of a file, by the line and column of its key. */
function pathsByPosition(document: Json): Map<string, string[]> {
  if (!isContainer(document)) return new Map();
  const known = indexes.get(document);
  if (known) return known;
  const paths = new Map<string, string[]>();
  const visit = (value: Json, path: string[]): void => {
    if (!isContainer(value)) return;
    for (const [key, member] of Object.entries(value)) {
      const { file, start } = keySpan(value, key);
      const { line, column } = file.positionAt(start);
      paths.set(`${line}:${column}`, [...path, key]);
      visit(member, [...path, key]);
    }
  };
  visit(document, []);
  indexes.set(document, paths);
  return paths;
}

/** Whether what a finding points at is written alike in both versions. */
export function isUntouched({ code, source }: Finding, before: Spec, after: Spec): boolean {
  if (!source) return false;
  const specs = source.version === "old" ? [before, after] : [after, before];
  const [own, other] = specs.map(({ data }) => data.raw(source.file));
  const path = own && pathsByPosition(own).get(`${source.line}:${source.column}`);
  if (!path) return false;
  const [value, counterpart] = [valueAt(own, ...path), valueAt(other, ...path)];
  const isDeclaration = code.startsWith("field-") && path.at(-2) === "properties";
  return isDeclaration ? counterpart !== undefined : jsonEqual(value, counterpart);
}
