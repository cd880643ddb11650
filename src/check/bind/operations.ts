import { decodeUri } from "../../schema/pointer.ts";
import { type JsonObject, objectAt } from "../../source/json-value.ts";
import { nearest } from "../../source/suggest.ts";
import { jsonSchemaOf } from "../../spec/openapi/apis.ts";
import type { Operation } from "../../spec/openapi/model.ts";
import type { HttpRequest } from "../read/http.ts";

const isParameter = (segment: string): boolean => /^\{.+\}$/.test(segment);

function segmentsOf(path: string): string[] {
  return path.trim().replace(/\/$/, "").split("/").slice(1).map(decodeUri);
}

const knownTemplates = new WeakMap<Operation, string[][]>();

/** The segments of its path, without a base path and with that of each server. */
function templatesOf(operation: Operation): string[][] {
  let templates = knownTemplates.get(operation);
  if (!templates) {
    const { path, route, servers } = operation;
    const served = servers.map(({ url }) => url.replace(/^(\w+:)?\/\/[^/]*/, "") + route);
    templates = [...new Set([path, route, ...served])].map(segmentsOf);
    knownTemplates.set(operation, templates);
  }
  return templates;
}

/** A parameter may be only part of a segment, as in `{name}.json`. */
function fitsSegment(template: string, written: string): boolean {
  if (!template.includes("{")) return template === written;
  const [prefix = "", ...rest] = template.split(/\{[^}]*\}/);
  return written.startsWith(prefix) && written.endsWith(rest.at(-1) ?? "");
}

/** How many literal segments agree, or -1 if the path does not fit. An empty last parameter may be left off. */
function agreement(template: string[], written: string[]): number {
  const lacksLast = written.length === template.length - 1 && isParameter(template.at(-1) ?? "");
  if (written.length !== template.length && !lacksLast) return -1;
  const fits = written.every((segment, index) => fitsSegment(template[index] ?? "", segment));
  return fits
    ? template.filter((segment) => !isParameter(segment)).length - (lacksLast ? 0.5 : 0)
    : -1;
}

/** The operations that a request line fits best, with or without their base path. */
export function matchOperations(
  { method, path }: HttpRequest,
  operations: Operation[],
): Operation[] {
  const written = segmentsOf(path);
  const scored = operations
    .filter((operation) => operation.method === method)
    .map((operation) => {
      const templates = templatesOf(operation);
      return {
        operation,
        score: Math.max(...templates.map((template) => agreement(template, written))),
      };
    });
  const best = Math.max(0, ...scored.map(({ score }) => score));
  return scored.filter(({ score }) => score === best).map(({ operation }) => operation);
}

/** The operation that a request line is a slip for: one letter of its path differs, or its method. */
export function meantOperation(
  request: HttpRequest,
  operations: Operation[],
): Operation | undefined {
  if (matchOperations(request, operations).length > 0) return undefined;
  const written = segmentsOf(request.path);
  const slipsFor = (template: string[]): number => {
    const wrong = template.filter((segment, index) => !fitsSegment(segment, written[index] ?? ""));
    const isTypo = (segment: string): boolean =>
      segment.length > 3 &&
      // Another version of the API is no slip.
      !/^v\d/.test(segment) &&
      nearest(written[template.indexOf(segment)] ?? "", [segment], 1) === segment;
    const isComparable = template.length === written.length && !template.every(isParameter);
    return isComparable && wrong.every(isTypo) ? wrong.length : Number.POSITIVE_INFINITY;
  };
  const near = operations.filter((operation) => {
    const allowed = operation.method === request.method ? 1 : 0;
    return templatesOf(operation).some((template) => slipsFor(template) === allowed);
  });
  return near.find((operation) => bodySchemaOf(operation)) ?? near[0];
}

/** The schema of the request body or, given a status, of that response. */
export function bodySchemaOf({ definition }: Operation, status?: string): JsonObject | undefined {
  if (status === undefined) return jsonSchemaOf(objectAt(definition, "requestBody"));
  const keys = [status, `${status[0]}XX`, "default"];
  return jsonSchemaOf(keys.map((key) => objectAt(definition, "responses", key)).find(Boolean));
}
