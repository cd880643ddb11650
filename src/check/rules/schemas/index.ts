import { subschemas } from "../../../schema/keywords.ts";
import { recursionTarget } from "../../../schema/recursion.ts";
import type { Report } from "../../../source/problem.ts";
import type { Spec } from "../../../spec/model.ts";
import { checkContradictions } from "./contradictions.ts";
import { checkDialectName, checkKeywords } from "./keywords.ts";
import { checkRequiredNames } from "./required-names.ts";
import { UnknownKeywords } from "./unknown-keywords.ts";

export function checkSchemas(spec: Spec, report: Report): void {
  const { resolver } = spec.data;
  const unknown = new UnknownKeywords(resolver);
  // A set is iterated in insertion order, so it serves as the queue too.
  const schemas = new Set(spec.rootSchemas.map((root) => root.schema));
  for (const schema of schemas) {
    if (!unknown.collect(schema)) continue;
    checkKeywords(schema, report);
    checkContradictions(schema, report);
    for (const inner of subschemas(schema)) schemas.add(inner.schema);
    const target = recursionTarget(schema);
    if (target) schemas.add(target);
  }
  unknown.report(report);
  for (const { document } of spec.apis.flatMap((api) => api.files)) {
    checkDialectName(document, "jsonSchemaDialect", report);
  }
  checkRequiredNames([...schemas], resolver, report);
}
