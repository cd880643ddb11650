import { isObject, listAt, objectAt, stringAt } from "../../../source/json-value.ts";
import { keySpan, valueSpan } from "../../../source/origin.ts";
import type { Report } from "../../../source/problem.ts";
import type { Span } from "../../../source/source-file.ts";
import { didYouMean, nearest } from "../../../source/suggest.ts";
import type { Spec } from "../../../spec/model.ts";
import type { Operation } from "../../../spec/openapi/model.ts";

function checkPathParameters(
  { path, basePath, parameters, document, span }: Operation,
  report: Report,
): void {
  const inPath = [...path.matchAll(/\{([^{}]*)\}/g)].map(([, name = ""]) => name);
  const declared = parameters.filter(
    (parameter) => parameter.in === "path" && typeof parameter.name === "string",
  );
  const undeclared = inPath.filter(
    (name) => !declared.some((parameter) => parameter.name === name),
  );
  const explained = new Set<string | undefined>();
  for (const parameter of declared) {
    const name = String(parameter.name);
    const place = valueSpan(parameter, "name");
    if (!inPath.includes(name)) {
      const meant =
        nearest(name, undeclared) ?? (undeclared.length === 1 ? undeclared[0] : undefined);
      explained.add(meant);
      const suggestion = meant === undefined ? "" : ` Did you mean "${meant}"?`;
      report({
        code: "path-parameter",
        span: place,
        message: `The path ${path.trim()} has no {${name}}.${suggestion}`,
      });
    } else if (parameter.required !== true) {
      report({
        code: "path-parameter",
        span: place,
        message: `The path parameter "${name}" must have "required: true".`,
      });
    }
  }
  const paths = objectAt(document, "paths");
  const hasHole = parameters.some((parameter) => parameter.name === undefined);
  for (const name of undeclared.filter((missing) => !explained.has(missing) && !hasHole)) {
    const place = paths ? keySpan(paths, path.slice(basePath.length)) : span;
    report({
      code: "path-parameter",
      span: place,
      message: `No path parameter describes {${name}}.`,
    });
  }
}

function checkParameters({ parameters }: Operation, report: Report): void {
  parameters.forEach((parameter, index) => {
    const { name } = parameter;
    if (typeof name !== "string") return;
    const span = valueSpan(parameter, "name");
    if (
      parameters.slice(0, index).some((other) => other.name === name && other.in === parameter.in)
    ) {
      report({ code: "bad-openapi", span, message: `The parameter "${name}" is listed twice.` });
    } else if (["schema", "content", "type"].every((key) => parameter[key] === undefined)) {
      report({ code: "bad-openapi", span, message: `The parameter "${name}" has no "schema".` });
    }
  });
}

function checkSecurity({ definition, document }: Operation, report: Report): void {
  const schemes = objectAt(document, "components", "securitySchemes") ?? {};
  for (const requirement of listAt(definition.security ?? document.security).filter(isObject)) {
    for (const name of Object.keys(requirement).filter((key) => !Object.hasOwn(schemes, key))) {
      const message = `This file's "securitySchemes" has no "${name}".${didYouMean(name, Object.keys(schemes))}`;
      report({ code: "bad-openapi", span: keySpan(requirement, name), message });
    }
  }
}

/** An API's files are published as one, so these must differ across all of them. */
function checkUnique(operations: Operation[], report: Report): void {
  const firstUses = new Map<string, Span>();
  const claim = (what: string, span: Span): void => {
    const first = firstUses.get(what);
    if (first) {
      report({
        code: "duplicate-operation",
        span,
        message: `${what} is defined twice.`,
        related: { label: "first", span: first },
      });
    } else firstUses.set(what, span);
  };
  for (const { method, path, definition, span } of operations) {
    claim(`${method} ${path}`, span);
    const id = stringAt(definition, "operationId");
    if (id !== undefined) claim(`The operationId "${id}"`, valueSpan(definition, "operationId"));
  }
}

export function checkOperations(spec: Spec, report: Report): void {
  for (const api of spec.apis) {
    const operations = api.files.flatMap((file) => file.operations);
    checkUnique(operations, report);
    for (const operation of operations) {
      checkPathParameters(operation, report);
      checkParameters(operation, report);
      checkSecurity(operation, report);
    }
  }
}
