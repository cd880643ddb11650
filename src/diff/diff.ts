import { compareAnchors } from "./anchors.ts";
import { compareDefinitions, compareEvents } from "./api/definitions.ts";
import { compareEndpoints } from "./api/endpoints.ts";
import { Ledger } from "./api/ledger.ts";
import { type Change, type Comparison, IMPACTS, type Version } from "./change.ts";
import { compareDiagnostics } from "./diagnostics.ts";
import { compareExamples } from "./examples.ts";

/** Every difference that matters between two versions, with the breaking ones first. */
export function diff(before: Version, after: Version, extras: Comparison[] = []): Change[] {
  const ledger = new Ledger(before.spec, after.spec);
  compareEndpoints(ledger);
  compareEvents(ledger);
  compareDefinitions(ledger);
  const changes = [
    ...ledger.changes(),
    ...extras.flatMap((extra) => extra.compare(before, after)),
    ...compareExamples(before, after),
    ...compareAnchors(before.spec, after.spec),
    ...compareDiagnostics(before.diagnostics, after.diagnostics),
  ];
  return byImpact(changes);
}

export function byImpact(changes: Change[]): Change[] {
  return IMPACTS.flatMap((impact) => changes.filter((change) => change.impact === impact));
}
