/** Decides which old endpoint is which new one. */
import { flatten } from "../../schema/flatten.ts";
import { asText, objectAt, stringAt } from "../../source/json-value.ts";
import type { Spec } from "../../spec/model.ts";
import { allOperations } from "../../spec/openapi/apis.ts";
import type { Operation } from "../../spec/openapi/model.ts";
import { type Side, sourceOf } from "../change.ts";
import { BREAKS, type Finding, NOTABLE } from "../finding.ts";
import { pairUp } from "../pair-up.ts";
import { say } from "../phrase.ts";
import { valuesOf } from "../schema/alternatives.ts";
import type { Ledger } from "./ledger.ts";
import { compareOperation, endpointName } from "./operation.ts";
import { reportLoner } from "./presence.ts";

/** The name of a path parameter is never sent, so it is no part of the route. */
const routeOf = ({ method, path }: Operation): string =>
  `${method} ${path.replace(/\{[^}]*\}/g, "{}")}`;

function operationId({ api, definition }: Operation): string | undefined {
  const id = stringAt(definition, "operationId");
  return id && `${api} ${id}`;
}

/** Each segment as it is written, or a parameter's only value, or else `{}`. */
function segmentsOf({ path, parameters }: Operation, trustsExamples = false): string[] {
  const valueOfSegment = (segment: string): string => {
    if (!/^\{[^}]*\}$/.test(segment)) return segment;
    const parameter = parameters.find(
      (each) => each.in === "path" && `{${asText(each.name)}}` === segment,
    );
    const values = valuesOf(flatten(objectAt(parameter, "schema") ?? {}));
    if (values?.length === 1) return asText(values[0]);
    return (trustsExamples && !values && stringAt(parameter, "example")) || "{}";
  };
  return path.trim().split("/").map(valueOfSegment);
}

/** Whether a request with these segments fits the route of `wide`. */
function fits(wide: Operation, segments: string[]): boolean {
  const own = segmentsOf(wide);
  const takes = (segment: string, index: number): boolean =>
    segment === segments[index] || (segment === "{}" && segments[index] !== "");
  return own.length === segments.length && own.every(takes);
}

function judgeMove(old: Operation, current: Operation): Pick<Finding, "effect" | "message"> {
  const name = endpointName(current);
  if (old.method === current.method) {
    if (fits(current, segmentsOf(old))) {
      return { effect: NOTABLE, message: say`is now served by ${name}` };
    }
    // A parameter was replaced by its example, which was most likely its only real value.
    if (fits(current, segmentsOf(old, true))) {
      return { effect: NOTABLE, message: say`is now limited to ${name}` };
    }
  }
  return { effect: BREAKS, message: say`has moved to ${name}` };
}

function reportMove(ledger: Ledger, old: Operation, current: Operation): void {
  const use = { name: endpointName(old), direction: "request" } as const;
  const source = sourceOf("old", old.span);
  ledger.add(use, { code: "endpoint-moved", source, ...judgeMove(old, current) });
}

function reportOperation(ledger: Ledger, side: Side, operation: Operation): void {
  const { span } = operation;
  const kind = operation.kind === "webhook" ? "webhook" : "endpoint";
  reportLoner(ledger, side, { kind, name: endpointName(operation), path: span.file.path, span });
}

function compareWebhooks(ledger: Ledger): void {
  const webhooksOf = ({ apis }: Spec): Operation[] =>
    apis.flatMap(({ files }) => files.flatMap(({ webhooks }) => webhooks));
  const { pairs, removed, added } = pairUp(
    webhooksOf(ledger.before),
    webhooksOf(ledger.after),
    (webhook) => `${webhook.api} ${endpointName(webhook)}`,
    endpointName,
    // The name of a webhook is never sent.
    (webhook) => operationId(webhook) && `${operationId(webhook)} ${webhook.method}`,
  );
  for (const [old, current] of pairs) compareOperation(ledger, old, current);
  for (const old of removed) reportOperation(ledger, "old", old);
  for (const current of added) reportOperation(ledger, "new", current);
}

export function compareEndpoints(ledger: Ledger): void {
  const { pairs, removed, added } = pairUp(
    allOperations(ledger.before.apis),
    allOperations(ledger.after.apis),
    (operation) => `${operation.api} ${operation.method} ${operation.path}`,
    (operation) => `${operation.api} ${routeOf(operation)}`,
    (operation) => routeOf(operation).trim(),
  );
  for (const [old, current] of pairs) compareOperation(ledger, old, current);

  const moved = pairUp(removed, added, operationId);
  for (const [old, current] of moved.pairs) {
    reportMove(ledger, old, current);
    compareOperation(ledger, old, current);
  }
  for (const old of moved.removed) {
    const heir = added.find(
      (current) =>
        current.api === old.api && current.method === old.method && fits(current, segmentsOf(old)),
    );
    if (heir) reportMove(ledger, old, heir);
    else reportOperation(ledger, "old", old);
  }
  for (const current of moved.added) reportOperation(ledger, "new", current);
  compareWebhooks(ledger);
}
