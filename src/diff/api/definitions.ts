/** Events, and the definitions that stand on their own. */
import { posix } from "node:path";
import { withoutExtension } from "../../schema/data-files.ts";
import { flatten } from "../../schema/flatten.ts";
import { formatPointer } from "../../schema/pointer.ts";
import { type JsonObject, objectAt, stringAt } from "../../source/json-value.ts";
import { headOf } from "../../source/origin.ts";
import type { EventType, Spec } from "../../spec/model.ts";
import type { Side } from "../change.ts";
import { pairUp } from "../pair-up.ts";
import { valuesOf } from "../schema/alternatives.ts";
import type { Ledger } from "./ledger.ts";
import { reportLoner } from "./presence.ts";

/** Tells that a file was only renamed. A `$variant` shares its type with others, so it has none. */
function declaredType({ name, schema }: EventType): string | undefined {
  const values = valuesOf(objectAt(flatten(schema), "properties", "type") ?? {});
  return values && !name.includes("$") ? JSON.stringify(values) : undefined;
}

export function compareEvents(ledger: Ledger): void {
  const { pairs, removed, added } = pairUp(
    [...ledger.before.events.values()],
    [...ledger.after.events.values()],
    ({ name }) => name,
    declaredType,
  );
  for (const [old, { name, schema }] of pairs) {
    ledger.compareSchemas({ name, direction: "both" }, old.schema, schema);
  }
  const report = (side: Side, { name, path, schema }: EventType): void =>
    reportLoner(ledger, side, { kind: "event", name, path, span: headOf(schema) });
  for (const event of removed) report("old", event);
  for (const event of added) report("new", event);
}

interface Definition {
  name: string;
  path: string;
  schema: JsonObject;
  /** Where a page shows it, if one does. */
  url?: string;
  /** It is shown or unused. Any other is a piece of something else, and is compared as part of that. */
  standsAlone: boolean;
}

function definitionsOf(spec: Spec): Definition[] {
  const { resolver } = spec.data;
  const apiFiles = new Set(spec.apis.flatMap(({ files }) => files.map(({ path }) => path)));
  const events = new Set([...spec.events.values()].map(({ schema }) => schema));
  const schemas = new Set([
    ...spec.rootSchemas.map(({ schema }) => schema),
    ...spec.schemaUrls.keys(),
  ]);
  return [...schemas].flatMap((schema) => {
    const home = resolver.homeOf(schema);
    if (!home || /^(paths|webhooks)$/.test(home.path[0] ?? "") || events.has(schema)) return [];
    const shownAt = spec.schemaUrls.get(schema);
    const url = shownAt?.includes("#definition-") ? shownAt : undefined;
    const isUnused = !apiFiles.has(home.file) && !resolver.isReferenced(home.file);
    const name = withoutExtension(home.file) + formatPointer(home.path);
    return [{ name, path: home.file, schema, url, standsAlone: url !== undefined || isUnused }];
  });
}

/** Call it last: where an endpoint or event uses a definition, that use says which way it travels. */
export function compareDefinitions(ledger: Ledger): void {
  const { pairs, removed, added } = pairUp(
    definitionsOf(ledger.before),
    definitionsOf(ledger.after),
    ({ name }) => name,
    ({ url }) => url,
    ({ schema }) => JSON.stringify(schema),
    ({ name }) => posix.basename(name),
    ({ schema }) => stringAt(schema, "title"),
  );
  for (const [old, { name, schema, standsAlone }] of pairs) {
    if (old.standsAlone && standsAlone) {
      ledger.compareSchemas({ name, direction: "both", isFallback: true }, old.schema, schema);
    }
  }
  const report = (side: Side, { name, path, schema, standsAlone }: Definition): void => {
    if (standsAlone) {
      reportLoner(ledger, side, { kind: "definition", name, path, span: headOf(schema) });
    }
  };
  for (const definition of removed) report("old", definition);
  for (const definition of added) report("new", definition);
}
