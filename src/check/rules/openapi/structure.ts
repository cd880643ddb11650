import { declaredNames } from "../../../schema/applicable.ts";
import { keywords } from "../../../schema/keywords.ts";
import { describeMismatch } from "../../../schema/mismatch-message.ts";
import { type Mismatch, validate } from "../../../schema/validate.ts";
import { objectAt } from "../../../source/json-value.ts";
import { headOf, spanAt } from "../../../source/origin.ts";
import type { Report } from "../../../source/problem.ts";
import { didYouMean } from "../../../source/suggest.ts";
import type { Spec } from "../../../spec/model.ts";
import { openApiSchema } from "./openapi-schema.ts";

function messageFor(mismatch: Mismatch): string {
  if (mismatch.keyword !== "false") return describeMismatch(mismatch, "this file").message;
  const [parent, key = ""] = [mismatch.path.at(-2), mismatch.path.at(-1)];
  if (parent === "paths") return `The path "${key}" must start with "/".`;
  if (parent === "responses") return `"${key}" is not an HTTP status.`;
  const belongsInSchema = keywords.has(key) && objectAt(mismatch.schema, "properties", "schema");
  const advice = belongsInSchema
    ? ' It belongs under "schema".'
    : didYouMean(key, declaredNames([mismatch.schema]));
  return `OpenAPI has no "${key}" here.${advice}`;
}

export function checkOpenApiStructure(spec: Spec, report: Report): void {
  // What a failed `$ref` leaves out has been reported already.
  const isHole = ({ value, missingKey }: Mismatch): boolean =>
    missingKey !== undefined && spec.data.resolver.isIncomplete(value);
  for (const { document } of spec.apis.flatMap((api) => api.files)) {
    for (const mismatch of validate(document, openApiSchema, isHole)) {
      const span = spanAt(
        document,
        mismatch.path,
        headOf(document),
        mismatch.isAboutKey ? "key" : "value",
      );
      report({ code: "bad-openapi", span, message: messageFor(mismatch) });
    }
  }
}
