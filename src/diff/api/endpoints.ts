/** Decides which old endpoint is which new one. */
import { flatten } from "../../schema/flatten.ts";
import { objectAt, stringAt } from "../../source/json-value.ts";
import { allOperations } from "../../spec/apis.ts";
import type { Operation } from "../../spec/model.ts";
import { type Side, sourceOf } from "../change.ts";
import { BREAKS, type Effect, NOTABLE } from "../finding.ts";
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

/** The one value that a path segment can have, if it is fixed, or else `{}`. */
function segmentsOf({ path, parameters }: Operation): string[] {
  return path
    .trim()
    .split("/")
    .map((segment) => {
      if (!/^\{[^}]*\}$/.test(segment)) return segment;
      const parameter = parameters.find(
        (each) => each.in === "path" && `{${each.name}}` === segment,
      );
      const values = valuesOf(flatten(objectAt(parameter, "schema") ?? {}));
      return values?.length === 1 ? String(values[0]) : "{}";
    });
}

/** Whether every request to `narrow` also fits the route of `wide`. */
function covers(wide: Operation, narrow: Operation): boolean {
  if (wide.api !== narrow.api || wide.method !== narrow.method) return false;
  const [outer, inner] = [segmentsOf(wide), segmentsOf(narrow)];
  const fits = (segment: string, index: number): boolean =>
    segment === inner[index] || (segment === "{}" && inner[index] !== "");
  return outer.length === inner.length && outer.every(fits);
}

function reportMove(ledger: Ledger, old: Operation, current: Operation, effect: Effect): void {
  const name = endpointName(current);
  const message = effect === BREAKS ? say`has moved to ${name}` : say`is now served by ${name}`;
  const source = sourceOf("old", old.span);
  const use = { name: endpointName(old), direction: "request" } as const;
  ledger.add(use, { code: "endpoint-moved", effect, message, source });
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
    reportMove(ledger, old, current, covers(current, old) ? NOTABLE : BREAKS);
    compareOperation(ledger, old, current);
  }
  const report = (side: Side, operation: Operation): void => {
    const { span } = operation;
    const name = endpointName(operation);
    reportLoner(ledger, side, { kind: "endpoint", name, path: span.file.path, span });
  };
  for (const old of moved.removed) {
    const heir = added.find((current) => covers(current, old));
    if (heir) reportMove(ledger, old, heir, NOTABLE);
    else report("old", old);
  }
  for (const current of moved.added) report("new", current);
}
