/** Differences between two versions of one endpoint. */
import { flatten } from "../../schema/flatten.ts";
import { type JsonObject, listAt, objectAt, objectEntries } from "../../source/json-value.ts";
import { keySpan } from "../../source/origin.ts";
import { jsonSchemaOf, mediaOf } from "../../spec/openapi/apis.ts";
import type { Operation } from "../../spec/openapi/model.ts";
import { sourceOf } from "../change.ts";
import { BREAKS, HARMLESS, NARROWS, NOTABLE, sourceOfKey } from "../finding.ts";
import { pairUp } from "../pair-up.ts";
import { say } from "../phrase.ts";
import { compareDeprecation } from "../schema/constraints.ts";
import type { Ledger, Use } from "./ledger.ts";
import { compareHeaders, compareParameters } from "./parameters.ts";
import { compareSecurity } from "./security.ts";

export function endpointName({ method, path }: Operation): string {
  return `${method} ${path.trim()}`;
}

/** For a request body or a response. */
function compareContent(ledger: Ledger, use: Use, before: JsonObject, after: JsonObject): void {
  const { pairs, removed, added } = pairUp(
    mediaOf(before),
    mediaOf(after),
    ([type]) => type,
    ([type]) => type.toLowerCase().replace(/\s*;.*/s, ""),
  );
  for (const [[, old], [, current]] of pairs) {
    ledger.compareSchemas(use, objectAt(old, "schema") ?? {}, objectAt(current, "schema") ?? {});
  }
  for (const [type] of removed) {
    const ranges = ["*/*", type.replace(/\/.*/s, "/*")];
    const effect = added.some(([other]) => ranges.includes(other)) ? NOTABLE : BREAKS;
    const source = sourceOf("old", keySpan(objectAt(before, "content") ?? before, type));
    const message = say`can no longer be ${type}`;
    ledger.add(use, { code: "media-type-removed", effect, message, source });
  }
  for (const [type] of added) {
    const source = sourceOf("new", keySpan(objectAt(after, "content") ?? after, type));
    const message = say`can now be ${type}`;
    ledger.add(use, { code: "media-type-added", effect: HARMLESS, message, source });
  }
}

function compareRequestBody(ledger: Ledger, name: string, before: JsonObject, after: JsonObject) {
  const use: Use = { name, part: "request body", direction: "request" };
  const [old, current] = [objectAt(before, "requestBody"), objectAt(after, "requestBody")];
  const isRequired = current?.required === true;
  if (!old || !current) {
    const source = sourceOfKey(before, after, "requestBody");
    const effect = isRequired ? NARROWS : HARMLESS;
    const message = isRequired ? say`was added, and is required` : say`was added`;
    if (current) ledger.add(use, { code: "body-added", effect, message, source });
    if (old) {
      ledger.add(use, { code: "body-removed", effect: NOTABLE, message: say`was removed`, source });
    }
    return;
  }
  compareContent(ledger, use, old, current);
  if (isRequired === (old.required === true)) return;
  const source = sourceOfKey(old, current, "required");
  if (!isRequired) {
    ledger.add(use, {
      code: "now-optional",
      effect: HARMLESS,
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

function compareResponses(ledger: Ledger, name: string, before: JsonObject, after: JsonObject) {
  const { pairs, removed, added } = pairUp(
    objectEntries(before),
    objectEntries(after),
    ([status]) => status.toUpperCase(),
  );
  for (const [[, old], [status, current]] of pairs) {
    const use: Use = { name, part: `${status} response`, direction: "response" };
    compareContent(ledger, use, old, current);
    compareHeaders(ledger, { ...use, part: `${status} response header` }, old, current);
  }
  // A client has to be ready for any error, but it relies on knowing what success looks like.
  const isSuccess = (status: string): boolean => /^[123]/.test(status);
  const use: Use = { name, direction: "response" };
  for (const [status] of removed) {
    ledger.add(use, {
      code: "status-removed",
      effect: isSuccess(status) ? BREAKS : HARMLESS,
      message: say`no longer answers ${status}`,
      source: sourceOf("old", keySpan(before, status)),
    });
  }
  for (const [status] of added) {
    ledger.add(use, {
      code: "status-added",
      effect: isSuccess(status) ? NOTABLE : HARMLESS,
      message: say`can now answer ${status}`,
      source: sourceOf("new", keySpan(after, status)),
    });
  }
}

export function compareOperation(ledger: Ledger, before: Operation, after: Operation): void {
  const name = endpointName(after);
  const [old, current] = [before.definition, after.definition];
  const whole = [...compareDeprecation(old, current), ...compareSecurity(before, after)];
  ledger.add({ name, direction: "request" }, ...whole);
  compareParameters(ledger, name, before, after);
  compareRequestBody(ledger, name, old, current);
  const responsesOf = (definition: JsonObject) => objectAt(definition, "responses") ?? {};
  compareResponses(ledger, name, responsesOf(old), responsesOf(current));
}
