/** What a build hands to the playground in the browser. */
import type { Direction } from "../../schema/direction.ts";
import type { Json, JsonPath } from "../../source/json-value.ts";
import type { RunRequest } from "../files/example-data.ts";

export interface RunnerData {
  /** The runners that may be opened. The bundled code can hold others of the same names. */
  playable: string[];
  /** Those of them to offer in the list. */
  listed: string[];
  /** One of the site's examples for each runner that has any. */
  samples: RunRequest[];
}

/** What an edited example is checked against. */
export interface Target {
  /** Unique, and the same from build to build, so that a link can name it. */
  id: string;
  /** As the `schema` attribute would name it. */
  name: string;
  /** Its number in the pack. */
  schema: number;
  /** The part of the example that the schema describes. */
  at: JsonPath;
  direction?: Direction;
}

export interface SchemaData {
  targets: Target[];
  /** A `SchemaPack`. One serves the whole site, since large schemas are widely shared. */
  pack: Json;
  /** The first example that has the first target. */
  sample: string;
}
