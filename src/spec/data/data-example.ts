import type { Json, JsonObject } from "../../source/json-value.ts";
import type { Span } from "../../source/source-file.ts";
import type { Placement } from "../example.ts";

/** An example in a YAML or JSON file, paired with one schema that it has to fit. */
export interface DataExample {
  kind: "data";
  /** A `composed` example is put together from the examples of a schema's properties. */
  role: "body" | "parameter" | "header" | "schema" | "default" | "event" | "composed" | "unused";
  /** With `$ref` and `allOf` resolved. */
  value: Json;
  span: Span;
  schema?: JsonObject;
  /** The key under `examples`, or the name of the file. */
  name?: string;
  /** The key under which the schema was written, if it describes a property or parameter. */
  property?: string;
  /** A `$ref` in it failed, so part of it is missing. */
  isIncomplete: boolean;
  /** Absent means JSON. */
  mediaType?: string;
  /** The message that it is part of. Absent in a schema or component, which may serve in both. */
  direction?: "request" | "response";
  /** In a webhook or callback, where the API sends the request and so may include `readOnly` keys. */
  isReversed?: boolean;
  /** `value` is the text that is sent, such as a form or XML, and not data that `schema` describes. */
  isSerialized?: boolean;
  /** Written in the schema of a map's values, such as `additionalProperties`. */
  isMapValue?: boolean;
  /** The OpenAPI example object, with its `summary`, `description` and `serializedValue`. */
  about?: JsonObject;
  placement?: Placement;
}
