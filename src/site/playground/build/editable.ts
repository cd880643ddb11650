/** The validated examples that a reader can edit, and the schemas to check them against. */
import type { CheckResult, ExampleResult } from "../../../check/results.ts";
import { SchemaPack } from "../../../schema/portable.ts";
import { jsonText } from "../../../source/json-text.ts";
import { isContainer, type JsonObject, type JsonPath } from "../../../source/json-value.ts";
import type { SchemaData, Target } from "../data.ts";

export interface EditableExamples {
  /** The index of each one's target. */
  targetOf: Map<ExampleResult, number>;
  /** Absent if there are none. */
  data?: SchemaData;
}

/** A fragment may be bound at any depth, and a definition may show itself under its own name. */
function boundPath(result: ExampleResult, schema: JsonObject): JsonPath | undefined {
  const { example, value } = result;
  if (example.kind === "data" && Object.keys(value ?? {}).length !== 1) return [];
  return result.parts().find((part) => part.schemas.includes(schema))?.path;
}

export function findEditable({ examples }: CheckResult): EditableExamples {
  const pack = new SchemaPack();
  const targets: Target[] = [];
  const targetOf = new Map<ExampleResult, number>();
  const indexes = new Map<string, number>();
  const uses = new Map<string, number>();

  for (const result of examples.values()) {
    const { example, status, value, schema: bound } = result;
    // One that is wrong on purpose would have its mistake taken for shorthand.
    const isProved = (status === "validated" || status === "executed") && !result.rejection;
    if (!isProved || !bound || !isContainer(value) || !example.placement) continue;
    const at = boundPath(result, bound.schema);
    if (!at) continue;
    const direction = example.kind === "data" ? example.direction : undefined;
    const schema = pack.add(bound.schema);
    const key = JSON.stringify([schema, direction, at]);
    if (!indexes.has(key)) {
      const name = [bound.name, direction, ...at].filter(Boolean).join(" ");
      const count = uses.get(name) ?? 0;
      uses.set(name, count + 1);
      const id = count === 0 ? name : `${name} ${count}`;
      indexes.set(key, targets.push({ id, name: bound.name, schema, at, direction }) - 1);
    }
    targetOf.set(result, indexes.get(key) ?? 0);
  }

  const [first] = targetOf.keys();
  if (!first) return { targetOf };
  const sample = jsonText(first.value ?? null, { indent: 2 });
  return { targetOf, data: { targets, pack: pack.toJSON(), sample } };
}
