import type { Report } from "../../../source/problem.ts";
import type { Spec } from "../../../spec/model.ts";
import { checkSchemaKeywords } from "./keywords.ts";
import { checkRequiredNames } from "./required-names.ts";

export function checkSchemas(spec: Spec, report: Report): void {
  checkSchemaKeywords(spec, report);
  checkRequiredNames(spec, report);
}
