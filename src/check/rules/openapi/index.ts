import type { Report } from "../../../source/problem.ts";
import type { Spec } from "../../../spec/model.ts";
import { checkOperations } from "./operations.ts";
import { checkOpenApiStructure } from "./structure.ts";

export function checkOpenApi(spec: Spec, report: Report): void {
  checkOpenApiStructure(spec, report);
  checkOperations(spec, report);
}
