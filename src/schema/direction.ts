/** `readOnly` and `writeOnly`, which make a schema mean one thing in a request and another in a response. */
import type { Json } from "../source/json-value.ts";
import { conjunctsOf } from "./combined.ts";

/** `either` is for a value that may travel both ways, such as the example of a schema itself. */
export type Direction = "request" | "response" | "either";

export const UNSENT = { request: "readOnly", response: "writeOnly" } as const;

function isMarked(schema: Json | undefined, keyword: string): boolean {
  return conjunctsOf(schema).some((part) => part[keyword] === true);
}

/** Whether a property with this schema belongs in a value that travels this way. */
export function isSentIn(property: Json | undefined, direction: Direction | undefined): boolean {
  if (direction === undefined || direction === "either") return true;
  return !isMarked(property, UNSENT[direction]);
}

/** Whether `required` does not hold for a property with this schema. */
export function mayBeAbsent(property: Json | undefined, direction: Direction): boolean {
  if (direction !== "either") return !isSentIn(property, direction);
  return isMarked(property, "readOnly") || isMarked(property, "writeOnly");
}
