import { type JsonObject, objectAt, stringAt } from "../../../source/json-value.ts";
import { headOf, keySpan, valueSpan } from "../../../source/origin.ts";
import type { Report } from "../../../source/problem.ts";
import { nearest } from "../../../source/suggest.ts";
import type { Operation } from "../../../spec/openapi/model.ts";
import { TEMPLATE_VARIABLE } from "../../../spec/openapi/servers.ts";

export function variablesIn(template: string): string[] {
  return [...template.matchAll(TEMPLATE_VARIABLE)].map(([, name = ""]) => name);
}

/** Without the operators that gateways add, as in `{proxy+}`, `{+name}` and `{name=shelves/*}`. */
const bareName = (variable: string): string => variable.replace(/^[+*]|[+*]$|[=:].*/g, "");

export function checkPathParameters(operation: Operation, report: Report): void {
  const { path, route, parameters, document, span } = operation;
  const inPath = variablesIn(route);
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
    const decorated = undeclared.find((variable) => bareName(variable) === name);
    if (decorated !== undefined && !inPath.includes(name)) {
      explained.add(decorated);
      report({
        code: "path-parameter",
        span: place,
        message: `OpenAPI has no operators in a path, so {${decorated}} is not "${name}" to other tools.`,
        hint: `Write {${name}}, unless a gateway needs it as it is.`,
        severity: "warning",
      });
    } else if (!inPath.includes(name)) {
      const meant =
        nearest(name, undeclared) ?? (undeclared.length === 1 ? undeclared[0] : undefined);
      explained.add(meant);
      const suggestion = meant === undefined ? "" : ` Did you mean "${meant}"?`;
      const message = `The path ${path.trim()} has no {${name}}.${suggestion}`;
      report({ code: "path-parameter", span: place, message });
    } else if (parameter.required !== true) {
      const message = `The path parameter "${name}" must have "required: true".`;
      report({ code: "path-parameter", span: place, message });
    }
  }
  // A parameter that is broken has its own error, and may be the one that seems to be missing.
  const mayDescribe = (name: string): boolean =>
    parameters.some(
      (each) =>
        each.name === undefined ||
        (each.name === name && !/^(query|header|cookie)$/.test(stringAt(each, "in") ?? "")),
    );
  const paths = objectAt(document, "paths");
  for (const name of undeclared.filter((each) => !explained.has(each) && !mayDescribe(each))) {
    const message = `No path parameter describes {${name}}.`;
    report({ code: "path-parameter", span: paths ? keySpan(paths, route) : span, message });
  }
}

/** The parameters of one operation, with those that it inherits. */
export function checkParameterList(parameters: JsonObject[], report: Report): void {
  const seen = new Set<string>();
  for (const parameter of parameters) {
    const name = stringAt(parameter, "name");
    const identity = `${stringAt(parameter, "in")} ${name}`;
    if (name !== undefined && seen.has(identity)) {
      const message = `The parameter "${name}" is listed twice.`;
      report({ code: "bad-openapi", span: valueSpan(parameter, "name"), message });
    }
    seen.add(identity);
  }
  checkWhole(parameters, "querystring", "query", report);
}

/** One parameter for the whole of a query or body leaves no room for another, or for its parts. */
export function checkWhole(parameters: JsonObject[], whole: string, part: string, report: Report) {
  const first = parameters.find((parameter) => parameter.in === whole);
  if (!first) return;
  const other = parameters.find(
    (each) => each !== first && (each.in === whole || each.in === part),
  );
  if (!other) return;
  report({
    code: "bad-openapi",
    span: valueSpan(other, "in"),
    message:
      other.in === whole
        ? `Only one parameter can be "in: ${whole}".`
        : `No parameter can be "in: ${part}" when another is "in: ${whole}".`,
    related: { label: whole, span: headOf(first) },
  });
}
