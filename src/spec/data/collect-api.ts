/** Finds the examples and schemas of an OpenAPI document. */
import { type JsonObject, stringAt } from "../../source/json-value.ts";
import type { RootSchema } from "../model.ts";
import { everyOperation } from "../openapi/apis.ts";
import type { ApiFile } from "../openapi/model.ts";
import { type Part, type PartKind, partsIn } from "../openapi/parts.ts";
import type { DataExamples, ExampleUse } from "./data-examples.ts";

const DIRECTIONS: Partial<Record<PartKind, ExampleUse["direction"]>> = {
  parameter: "request",
  requestBody: "request",
  response: "response",
};

export function collectApiFile(file: ApiFile, examples: DataExamples): RootSchema[] {
  const roots: RootSchema[] = [];
  const uses = new Map<JsonObject, Set<string>>();

  /** `property` is the name of the parameter or header that the part is in. */
  const visit = (part: Part, outer: ExampleUse, property?: string): void => {
    const { kind, object, key } = part;
    const use = { ...outer, direction: DIRECTIONS[kind] ?? outer.direction };
    const known = uses.get(object) ?? new Set();
    const identity = `${use.direction} ${use.isReversed} ${key} ${property}`;
    if (known.has(identity)) return;
    uses.set(object, known.add(identity));

    let name = kind === "encoding" ? undefined : property;
    if (kind === "schema") roots.push({ schema: object, property });
    if (kind === "mediaType" && property === undefined) examples.ofBody(key, object, use);
    if (kind === "parameter" || kind === "header") {
      name = kind === "header" ? key : (stringAt(object, "name") ?? "");
      examples.ofParameter(object, kind, name, use);
    }
    for (const inner of partsIn(part)) {
      visit(inner, inner.kind === "callback" ? { isReversed: true } : use, name);
    }
  };

  for (const { kind, definition, parameters } of everyOperation(file)) {
    const use = kind === "endpoint" ? {} : { isReversed: true };
    for (const object of parameters) visit({ kind: "parameter", object, key: "" }, use);
    const messages = partsIn({ kind: "operation", object: definition }).filter(
      (part) => part.kind === "requestBody" || part.kind === "responses",
    );
    for (const part of messages) visit(part, use);
  }

  // What no operation uses is checked too. Examples come last, since the other parts may use them.
  const rest = partsIn({ kind: "document", object: file.document })
    .filter(({ kind }) => kind === "components")
    .flatMap(partsIn);
  for (const part of rest.filter(({ kind }) => kind !== "example")) {
    if (part.kind === "schema") roots.push({ schema: part.object });
    else if (!uses.has(part.object)) visit(unusedPart(part), {});
  }
  for (const { kind, object, key } of rest) {
    if (kind === "example" && !uses.has(object)) examples.ofUnusedExample(key, object);
  }
  return roots;
}

/** A media type under `components` has a name in place of a type. */
function unusedPart(part: Part): Part {
  return part.kind === "mediaType" ? { ...part, key: "*/*" } : part;
}
