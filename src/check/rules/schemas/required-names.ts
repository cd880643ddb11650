import { applicableSchemas, declaredNames } from "../../../schema/applicable.ts";
import { subschemas } from "../../../schema/keywords.ts";
import {
  isObject,
  type Json,
  type JsonObject,
  listAt,
  objectAt,
} from "../../../source/json-value.ts";
import { valueSpan } from "../../../source/origin.ts";
import type { Report } from "../../../source/problem.ts";
import { didYouMean } from "../../../source/suggest.ts";
import type { Spec } from "../../../spec/model.ts";

const MEMBER_KEYWORDS =
  /^(properties|patternProperties|additionalProperties|items|prefixItems|\$defs|definitions)$/;

/** Recursive choices can combine in very many ways. */
const MAX_COMBINATIONS = 200_000;

const isLeaf = ({ type }: JsonObject): boolean =>
  type === "string" || type === "integer" || type === "boolean";

/** For each `required` list, the schemas beside it in any place where it is used. */
function findCompanions(roots: JsonObject[]): Map<Json[], Set<JsonObject>> {
  const companions = new Map<Json[], Set<JsonObject>>();
  const numbers = new Map<JsonObject, number>();
  const numberOf = (schema: JsonObject): number =>
    numbers.get(schema) ?? numbers.set(schema, numbers.size).size - 1;
  const seen = new Set<string>();
  const pending = roots.map((root) => [root]);
  for (let together = pending.pop(); together; together = pending.pop()) {
    const identity = [...new Set(together.map(numberOf))].sort().join();
    if (seen.has(identity) || seen.size > MAX_COMBINATIONS) continue;
    seen.add(identity);
    const group = applicableSchemas(together);
    const members = new Map<string, JsonObject[]>();
    for (const schema of group) {
      const { required } = schema;
      if (Array.isArray(required)) {
        const known = companions.get(required) ?? new Set();
        for (const companion of group) known.add(companion);
        companions.set(required, known);
      }
      for (const inner of subschemas(schema)) {
        if (!MEMBER_KEYWORDS.test(inner.keyword) || isLeaf(inner.schema)) continue;
        const place = `${inner.keyword} ${inner.name}`;
        members.set(place, [...(members.get(place) ?? []), inner.schema]);
      }
    }
    pending.push(...members.values());
  }
  return companions;
}

/** A name in `required` that no schema declares, even through `allOf`, is a slip in one or the other. */
export function checkRequiredNames(spec: Spec, report: Report): void {
  const { resolver } = spec.data;
  for (const [required, group] of findCompanions(spec.rootSchemas.map((root) => root.schema))) {
    const schemas = [...group];
    const names = declaredNames(schemas);
    const takesAnyName = schemas.some(
      (schema) =>
        objectAt(schema, "patternProperties") ||
        isObject(schema.additionalProperties) ||
        resolver.isIncomplete(schema),
    );
    if (names.length === 0 || takesAnyName) continue;
    listAt(required).forEach((name, index) => {
      if (typeof name !== "string" || names.includes(name)) return;
      const message = `"${name}" is required, but is not declared in "properties".${didYouMean(name, names)}`;
      report({ code: "undeclared-required", span: valueSpan(required, index), message });
    });
  }
}
