import type { Binding } from "../../check/parsed-example.ts";
import type { CheckContext } from "../../check/preset.ts";
import { flatten } from "../../schema/flatten.ts";
import { isStandIn } from "../../source/json/shorthand.ts";
import {
  isObject,
  type Json,
  type JsonObject,
  jsonEqual,
  listAt,
  objectAt,
  stringAt,
  valueAt,
} from "../../source/json-value.ts";
import { headOf } from "../../source/origin.ts";
import type { Spec } from "../../spec/model.ts";

/** Nothing, where this specification has no such schema. */
export function bind(
  schema: JsonObject | undefined,
  traits: Omit<Binding, "schema"> = {},
): Binding[] {
  return schema ? [{ schema, ...traits }] : [];
}

/** Whether it is an event, and not something else that happens to have a `type`. */
export function isEvent(value: Json): value is JsonObject {
  return (
    isObject(value) && isObject(value.content) && typeof (value.type ?? value.edu_type) === "string"
  );
}

/** Redaction, and the removal of state, leave nothing that a schema could require. */
function isEmptied(event: JsonObject): boolean {
  const isRemovedState = event.state_key !== undefined && jsonEqual(event.content, {});
  return isRemovedState || valueAt(event, "unsigned", "redacted_because") !== undefined;
}

/** The definitions that fix an `edu_type`, by that type. */
function findEdus({ rootSchemas, apis }: Spec): Map<Json | undefined, JsonObject> {
  const apiFiles = new Set(apis.flatMap((api) => api.files.map((file) => file.path)));
  const definitions = rootSchemas
    .map((root) => root.schema)
    .filter((schema) => !apiFiles.has(headOf(schema).file.path));
  const edus = new Map<Json | undefined, JsonObject>();
  for (const schema of definitions) {
    const [type, ...others] = listAt(flatten(schema), "properties", "edu_type", "enum");
    if (type !== undefined && others.length === 0) edus.set(type, schema);
  }
  return edus;
}

/** Finds Matrix's definitions, and the schema that an event or message names for itself. */
export class MatrixSchemas {
  readonly #context: CheckContext;
  #edus: Map<Json | undefined, JsonObject> | undefined;

  constructor(checkContext: CheckContext) {
    this.#context = checkContext;
  }

  definition(fileName: string): JsonObject | undefined {
    return this.#context.schemas.inFile(fileName, "/client-server/");
  }

  /** Examples of events commonly leave out the envelope, but not what the content requires. */
  bindEvent(event: JsonObject): Binding[] {
    if (isStandIn(event.content)) return [];
    return bind(this.#ofEvent(event), {
      mayOmit: (path) => path[0] !== "content" || isEmptied(event),
    });
  }

  bindMessage(content: Json): Binding[] {
    return stringAt(content, "msgtype") ? bind(this.contentOf("m.room.message", content)) : [];
  }

  contentOf(type: string, content: Json): JsonObject | undefined {
    const schema = this.#ofEvent({ type, content });
    return (
      schema &&
      (objectAt(schema, "properties", "content") ??
        objectAt(flatten(schema), "properties", "content"))
    );
  }

  /** The variant that its `msgtype` or `method` selects, if there is one. */
  #ofEvent(event: JsonObject): JsonObject | undefined {
    const type = stringAt(event, "type");
    if (type === undefined) {
      this.#edus ??= findEdus(this.#context.spec);
      return this.#edus.get(event.edu_type);
    }
    const variant = stringAt(event, "content", "msgtype") ?? stringAt(event, "content", "method");
    const { events } = this.#context.spec;
    return (events.get(`${type}$${variant}`) ?? events.get(type))?.schema;
  }
}
