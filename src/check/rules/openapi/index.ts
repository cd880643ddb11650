import type { Report } from "../../../source/problem.ts";
import type { Spec } from "../../../spec/model.ts";
import { everyOperation } from "../../../spec/openapi/apis.ts";
import { operationIdOf } from "../../../spec/openapi/operations.ts";
import { checkTags } from "./names.ts";
import { checkObjects } from "./objects.ts";
import { checkOperations, checkUnique } from "./operations.ts";
import { checkStructure } from "./structure.ts";
import { checkSwagger, isSwagger2 } from "./swagger.ts";

export function checkOpenApi(spec: Spec, report: Report): void {
  for (const api of spec.apis) {
    const ids = api.files.flatMap(everyOperation).flatMap((each) => operationIdOf(each) ?? []);
    checkUnique(api, report);
    for (const file of api.files) {
      if (file.version === "2.0" && !isSwagger2(file.written, report)) continue;
      checkStructure(file, spec, report);
      checkOperations(file, report);
      checkObjects(file, ids, report);
      checkTags(file, report);
      if (file.version === "2.0") checkSwagger(file.written, report);
    }
  }
}
