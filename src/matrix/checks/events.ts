import { flatten } from "../../schema/flatten.ts";
import {
  isObject,
  type Json,
  type JsonObject,
  listAt,
  objectAt,
  stringAt,
} from "../../source/json-value.ts";
import type { Spec } from "../../spec/model.ts";

/** Finds the schema that an event or message names for itself. */
export class EventSchemas {
  readonly #spec: Spec;
  readonly #edus = new Map<Json | undefined, JsonObject>();

  constructor(spec: Spec) {
    this.#spec = spec;
    for (const { schema } of spec.rootSchemas) {
      const [type, ...others] = listAt(flatten(schema), "properties", "edu_type", "enum");
      if (type !== undefined && others.length === 0) this.#edus.set(type, schema);
    }
  }

  /** The variant that its `msgtype` or `method` selects, if there is one. */
  ofEvent(event: Json): JsonObject | undefined {
    const type = stringAt(event, "type");
    if (type === undefined) return isObject(event) ? this.#edus.get(event.edu_type) : undefined;
    const variant = stringAt(event, "content", "msgtype") ?? stringAt(event, "content", "method");
    const { events } = this.#spec;
    return (events.get(`${type}$${variant}`) ?? events.get(type))?.schema;
  }

  contentOf(type: string, content: Json): JsonObject | undefined {
    const schema = this.ofEvent({ type, content });
    return (
      schema &&
      (objectAt(schema, "properties", "content") ??
        objectAt(flatten(schema), "properties", "content"))
    );
  }
}
