import { decodeUri } from "../../schema/pointer.ts";
import { type JsonObject, objectAt } from "../../source/json-value.ts";
import { jsonSchemaOf } from "../../spec/openapi/apis.ts";
import type { Operation } from "../../spec/openapi/model.ts";
import type { HttpRequest } from "../read/http.ts";

const isParameter = (segment: string): boolean => /^\{.+\}$/.test(segment);

function segmentsOf(path: string): string[] {
  return path.trim().replace(/\/$/, "").split("/").slice(1).map(decodeUri);
}

const knownTemplates = new WeakMap<Operation, string[][]>();

/** The segments of its path, with and without the base path. */
function templatesOf(operation: Operation): string[][] {
  const { path, basePath } = operation;
  const templates =
    knownTemplates.get(operation) ?? [path, path.slice(basePath.length)].map(segmentsOf);
  knownTemplates.set(operation, templates);
  return templates;
}

/** How many literal segments agree, or -1 if the path does not fit. An empty last parameter may be left off. */
function agreement(template: string[], written: string[]): number {
  const lacksLast = written.length === template.length - 1 && isParameter(template.at(-1) ?? "");
  if (written.length !== template.length && !lacksLast) return -1;
  const fits = written.every(
    (segment, index) => segment === template[index] || isParameter(template[index] ?? ""),
  );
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

/** The schema of the request body or, given a status, of that response. */
export function bodySchemaOf({ definition }: Operation, status?: string): JsonObject | undefined {
  if (status === undefined) return jsonSchemaOf(objectAt(definition, "requestBody"));
  const keys = [status, `${status[0]}XX`, "default"];
  return jsonSchemaOf(keys.map((key) => objectAt(definition, "responses", key)).find(Boolean));
}
