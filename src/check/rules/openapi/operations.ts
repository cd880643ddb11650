import { type JsonObject, objectAt } from "../../../source/json-value.ts";
import { keySpan, valueSpan } from "../../../source/origin.ts";
import type { Report } from "../../../source/problem.ts";
import type { Span } from "../../../source/source-file.ts";
import { everyOperation } from "../../../spec/openapi/apis.ts";
import type { Api, ApiFile } from "../../../spec/openapi/model.ts";
import { isExtension, operationIdOf } from "../../../spec/openapi/operations.ts";
import { TEMPLATE_VARIABLE } from "../../../spec/openapi/servers.ts";
import { checkPathParameters, variablesIn } from "./parameters.ts";

/** An API's files are published as one, so these must differ across all of them. */
export function checkUnique({ files }: Api, report: Report): void {
  const firstUses = new Map<string, Span>();
  const claim = (what: string, span: Span): void => {
    const first = firstUses.get(what);
    if (first) {
      const related = { label: "first", span: first };
      report({ code: "duplicate-operation", span, message: `${what} is defined twice.`, related });
    } else firstUses.set(what, span);
  };
  const callbacks = new Set<JsonObject>();
  for (const operation of files.flatMap(everyOperation)) {
    const { kind, method, path, definition, span } = operation;
    // Several operations may share one callback.
    if (callbacks.has(definition)) continue;
    if (kind === "callback") callbacks.add(definition);
    else claim(kind === "webhook" ? `The webhook ${method} ${path}` : `${method} ${path}`, span);
    const id = operationIdOf(operation);
    if (id !== undefined) claim(`The operationId "${id}"`, valueSpan(definition, "operationId"));
  }
}

function checkTemplates({ document }: ApiFile, report: Report): void {
  const paths = objectAt(document, "paths") ?? {};
  const firstOfShape = new Map<string, string>();
  for (const path of Object.keys(paths).filter((key) => !isExtension(key))) {
    const span = keySpan(paths, path);
    const shape = path.replace(TEMPLATE_VARIABLE, "{}");
    const first = firstOfShape.get(shape);
    if (first === undefined) firstOfShape.set(shape, path);
    else {
      report({
        code: "duplicate-operation",
        span,
        message: `The path ${path} is the same as ${first}, since a parameter's name is not sent.`,
        hint: "Put the operations of both under one path.",
        related: { label: "first", span: keySpan(paths, first) },
      });
    }
    const repeated = variablesIn(path).find((name, index, all) => all.indexOf(name) < index);
    if (repeated !== undefined) {
      report({ code: "path-parameter", span, message: `The path has {${repeated}} twice.` });
    } else if (/[{}]/.test(path.replace(TEMPLATE_VARIABLE, ""))) {
      report({ code: "path-parameter", span, message: "A brace in the path has no partner." });
    }
  }
}

export function checkOperations(file: ApiFile, report: Report): void {
  checkTemplates(file, report);
  for (const operation of file.operations) checkPathParameters(operation, report);
}
