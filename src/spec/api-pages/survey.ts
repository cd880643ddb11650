/** Tells the catalogue what an API declares and uses. */
import { asText, type JsonObject, objectAt, objectEntries } from "../../source/json-value.ts";
import { responsesOf } from "../blocks/endpoint.ts";
import { parameterSchema } from "../blocks/parameters.ts";
import { bodySchemaOf, mediaOf } from "../openapi/media.ts";
import type { Api, Operation } from "../openapi/model.ts";
import { operationIdOf, withCallbacks } from "../openapi/operations.ts";
import type { Catalogue, SharedResponse } from "./catalogue.ts";
import { writtenName } from "./names.ts";

/** An error response that this many operations give is shown once. */
const SHARED_RESPONSE_USES = 3;

/** A name that only refers to another comes after it, so that links lead to the schema's own name. */
export function declareAll(
  named: [string, JsonObject][],
  owner: object,
  catalogue: Catalogue,
): void {
  const isOwn = ([name, schema]: [string, JsonObject]) => writtenName(schema) === name;
  for (const [name, schema] of [...named.filter(isOwn), ...named.filter((each) => !isOwn(each))]) {
    catalogue.declare(schema, name, owner);
  }
}

export function declareSchemas(api: Api, catalogue: Catalogue): void {
  const named = api.files.flatMap(({ document }) =>
    objectEntries(document, "components", "schemas"),
  );
  // Several files of one API may list the same schema.
  const distinct = new Map<string, Set<JsonObject>>();
  const firsts = named.filter(([name, schema]) => {
    const seen = distinct.get(name) ?? new Set();
    distinct.set(name, seen);
    return !seen.has(schema) && seen.add(schema);
  });
  declareAll(firsts, api, catalogue);
}

function findSharedResponses(operations: Operation[], catalogue: Catalogue): SharedResponse[] {
  const uses = new Map<JsonObject, string[]>();
  for (const [status, response] of operations.flatMap(responsesOf)) {
    const hasDetails = response.content !== undefined || response.headers !== undefined;
    if (!hasDetails || /^[123]/.test(status) || catalogue.responses.has(response)) continue;
    const statuses = uses.get(response) ?? [];
    statuses.push(status);
    uses.set(response, statuses);
  }
  return [...uses]
    .filter(([, statuses]) => statuses.length >= SHARED_RESPONSE_USES)
    .map(([response, [status = ""]]) => ({ response, name: writtenName(response) ?? status }));
}

function useMessage(
  holder: JsonObject | undefined,
  name: string,
  api: Api,
  catalogue: Catalogue,
): void {
  for (const [, media] of mediaOf(holder)) catalogue.use(bodySchemaOf(media) ?? {}, name, api);
  for (const [key, header] of objectEntries(holder, "headers")) {
    catalogue.use(parameterSchema(header) ?? {}, key, api);
  }
}

/** What a body is called: by its reference's target if it has one, or else after its operation. */
function messageName(holder: JsonObject | undefined, key: string, fallback: string): string {
  const written = holder && writtenName(holder);
  return written === undefined || written === key ? fallback : written;
}

/** Gives the responses that the API's operations share. */
export function surveyOperations(
  api: Api,
  top: Operation[],
  catalogue: Catalogue,
): SharedResponse[] {
  const operations = withCallbacks(top);
  const shared = findSharedResponses(operations, catalogue);
  for (const each of shared) {
    catalogue.responses.set(each.response, each);
    useMessage(each.response, each.name, api, catalogue);
  }
  for (const operation of operations) {
    const title = operationIdOf(operation) ?? `${operation.method} ${operation.route}`;
    for (const parameter of operation.parameters) {
      catalogue.use(parameterSchema(parameter) ?? {}, asText(parameter.name), api);
    }
    const request = objectAt(operation.definition, "requestBody");
    useMessage(request, messageName(request, "requestBody", `${title} request`), api, catalogue);
    for (const [status, response] of responsesOf(operation)) {
      if (catalogue.responses.has(response)) continue;
      useMessage(response, messageName(response, status, `${title} response`), api, catalogue);
    }
  }
  return shared;
}
