/** The rules for the parameters that only Swagger 2.0 has, and which the model does not keep. */
import {
  asText,
  isObject,
  type JsonObject,
  objectAt,
  objectEntries,
} from "../../../source/json-value.ts";
import { keySpan, valueSpan } from "../../../source/origin.ts";
import type { Report } from "../../../source/problem.ts";
import {
  fieldEntries,
  methodsOf,
  parametersOf,
  stringsAt,
} from "../../../spec/openapi/operations.ts";
import { checkParameterList, checkWhole } from "./parameters.ts";

function checkItems(holder: JsonObject, report: Report): void {
  if (holder.type !== "array" || holder.in === "body") return;
  if (isObject(holder.items)) checkItems(holder.items, report);
  else if (holder.items === undefined) {
    const message = 'An array needs "items", to say what it holds.';
    report({ code: "bad-openapi", span: valueSpan(holder, "type"), message });
  }
}

function checkUploads(parameters: JsonObject[], consumes: string[], report: Report): void {
  const file = parameters.find((each) => each.in === "formData" && each.type === "file");
  const isForm = (type: string): boolean =>
    /multipart\/form-data|x-www-form-urlencoded/i.test(type);
  if (!file || consumes.some(isForm)) return;
  const message = 'To take a file, the operation must list multipart/form-data under "consumes".';
  report({ code: "bad-openapi", span: valueSpan(file, "type"), message });
}

/** Reports a Swagger 1 file, whose structure is another altogether. */
export function isSwagger2(written: JsonObject, report: Report): boolean {
  const version = asText(written.swagger);
  if (!version.startsWith("1")) return true;
  const message = `This file is Swagger ${version}, but only 2.0 and later are read.`;
  report({ code: "unsupported-swagger", span: keySpan(written, "swagger"), message });
  return false;
}

export function checkSwagger(written: JsonObject, report: Report): void {
  for (const [, pathItem] of fieldEntries(written, "paths")) {
    for (const [method, holder] of methodsOf(pathItem)) {
      const operation = objectAt(holder, method) ?? {};
      const parameters = parametersOf(pathItem, operation);
      const headers = fieldEntries(operation, "responses").flatMap(([, response]) =>
        objectEntries(response, "headers").map(([, header]) => header),
      );
      checkParameterList(
        parameters.filter((each) => each.in === "formData"),
        report,
      );
      checkWhole(parameters, "body", "formData", report);
      checkUploads(parameters, stringsAt(operation.consumes ?? written.consumes), report);
      for (const each of [...parameters, ...headers]) checkItems(each, report);
    }
  }
}
