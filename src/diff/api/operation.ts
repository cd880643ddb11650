/** Differences between two versions of one endpoint, webhook or callback. */
import { flatten } from "../../schema/flatten.ts";
import { type JsonObject, listAt, objectAt } from "../../source/json-value.ts";
import { keySpan } from "../../source/origin.ts";
import { jsonSchemaOf } from "../../spec/openapi/media.ts";
import type { Operation } from "../../spec/openapi/model.ts";
import { fieldEntries } from "../../spec/openapi/operations.ts";
import { sourceOf } from "../change.ts";
import {
  BREAKS,
  type Effect,
  HARMLESS,
  NARROWS,
  NOTABLE,
  sourceOfKey,
  WIDENS,
} from "../finding.ts";
import { pairUp } from "../pair-up.ts";
import { say } from "../phrase.ts";
import { compareDeprecation } from "../schema/constraints.ts";
import { compareContent } from "./content.ts";
import type { Ledger, Use } from "./ledger.ts";
import { compareHeaders, compareParameters } from "./parameters.ts";
import { compareSecurity } from "./security.ts";
import { compareServers } from "./servers.ts";

export function endpointName({ kind, method, path, name }: Operation): string {
  return kind === "endpoint" ? `${method} ${path.trim()}` : `${method} ${name} (${kind})`;
}

function compareRequestBody(ledger: Ledger, request: Use, before: JsonObject, after: JsonObject) {
  const use: Use = { ...request, part: "request body" };
  const [old, current] = [objectAt(before, "requestBody"), objectAt(after, "requestBody")];
  const isRequired = current?.required === true;
  if (!old || !current) {
    const source = sourceOfKey(before, after, "requestBody");
    if (current) {
      const message = isRequired ? say`was added, and is required` : say`was added`;
      ledger.add(use, {
        code: "body-added",
        effect: isRequired ? NARROWS : HARMLESS,
        message,
        source,
      });
    }
    if (old) {
      const effect: Effect = { request: "notable", response: "breaking" };
      ledger.add(use, { code: "body-removed", effect, message: say`was removed`, source });
    }
    return;
  }
  compareContent(ledger, use, old, current);
  if (isRequired === (old.required === true)) return;
  const source = sourceOfKey(old, current, "required");
  if (!isRequired) {
    ledger.add(use, {
      code: "now-optional",
      effect: WIDENS,
      message: say`is now optional`,
      source,
    });
    return;
  }
  // Authors often leave the flag off a body whose fields are required, and add it later.
  const wasImplied = listAt(flatten(jsonSchemaOf(old) ?? {}), "required").length > 0;
  const effect = wasImplied ? NOTABLE : NARROWS;
  ledger.add(use, { code: "now-required", effect, message: say`is now required`, source });
}

function compareResponses(ledger: Ledger, use: Use, before: JsonObject, after: JsonObject) {
  const { pairs, removed, added } = pairUp(fieldEntries(before), fieldEntries(after), ([status]) =>
    status.toUpperCase(),
  );
  for (const [[, old], [status, current]] of pairs) {
    compareContent(ledger, { ...use, part: `${status} response` }, old, current);
    compareHeaders(ledger, { ...use, part: `${status} response header` }, old, current);
  }
  // A client has to be ready for any error, but it relies on knowing what success looks like.
  const isSuccess = (status: string): boolean => /^[123]/.test(status);
  const isAnsweredByUser = use.direction === "request";
  for (const [status] of removed) {
    ledger.add(use, {
      code: "status-removed",
      effect: isSuccess(status) ? BREAKS : { request: "notable", response: "compatible" },
      message: isAnsweredByUser
        ? say`no longer takes the answer ${status}`
        : say`no longer answers ${status}`,
      source: sourceOf("old", keySpan(before, status)),
    });
  }
  for (const [status] of added) {
    ledger.add(use, {
      code: "status-added",
      effect: isSuccess(status) ? { request: "compatible", response: "notable" } : HARMLESS,
      message: isAnsweredByUser
        ? say`now takes the answer ${status}`
        : say`can now answer ${status}`,
      source: sourceOf("new", keySpan(after, status)),
    });
  }
}

function compareCallbacks(ledger: Ledger, name: string, before: Operation, after: Operation): void {
  const { pairs, removed, added } = pairUp(
    before.callbacks,
    after.callbacks,
    (callback) => `${callback.name} ${callback.method} ${callback.route}`,
    // The name of a callback is never sent.
    (callback) => `${callback.method} ${callback.route}`,
    (callback) => `${callback.name} ${callback.method}`,
  );
  const useOf = (callback: Operation): Use => ({
    name: `${name}, ${endpointName(callback)}`,
    direction: "response",
  });
  for (const [old, current] of pairs) {
    if (old.route !== current.route) {
      const message = say`is now sent to ${current.route}, and was sent to ${old.route}`;
      const source = sourceOf("new", current.span);
      ledger.add(useOf(current), { code: "callback-moved", effect: BREAKS, message, source });
    }
    compareOperation(ledger, old, current, useOf(current).name);
  }
  for (const old of removed) {
    const source = sourceOf("old", old.span);
    ledger.add(useOf(old), {
      code: "callback-removed",
      effect: BREAKS,
      message: say`was removed`,
      source,
    });
  }
  for (const current of added) {
    const source = sourceOf("new", current.span);
    ledger.add(useOf(current), {
      code: "callback-added",
      effect: HARMLESS,
      message: say`was added`,
      source,
    });
  }
}

export function compareOperation(
  ledger: Ledger,
  before: Operation,
  after: Operation,
  name = endpointName(after),
): void {
  // Directions are those of the API's user, who reads the request of a webhook and writes its response.
  const isEndpoint = after.kind === "endpoint";
  const request: Use = { name, direction: isEndpoint ? "request" : "response" };
  const response: Use = { name, direction: isEndpoint ? "response" : "request" };
  const [old, current] = [before.definition, after.definition];
  ledger.add(request, ...compareDeprecation(old, current), ...compareSecurity(before, after));
  if (isEndpoint) ledger.add(request, ...compareServers(before, after));
  compareParameters(ledger, request, before, after);
  compareRequestBody(ledger, request, old, current);
  const responsesOf = (definition: JsonObject) => objectAt(definition, "responses") ?? {};
  compareResponses(ledger, response, responsesOf(old), responsesOf(current));
  compareCallbacks(ledger, name, before, after);
}
