import {
  isContainer,
  isObject,
  type Json,
  type JsonContainer,
  type JsonObject,
} from "../../source/json-value.ts";
import { recursionTarget } from "../recursion.ts";

/** The places where a `$ref` failed, and the values that lead to one. */
export class Holes {
  readonly #incomplete = new Set<JsonContainer>();
  readonly #complete = new Set<JsonContainer>();

  make(): JsonObject {
    const hole = {};
    this.#incomplete.add(hole);
    return hole;
  }

  /** For a copy that has taken a hole's place. */
  inherit(copy: JsonContainer, source: JsonContainer): void {
    if (this.#incomplete.has(source)) this.#incomplete.add(copy);
  }

  isIn(value: Json): boolean {
    if (this.#incomplete.size === 0 || !isContainer(value)) return false;
    const holders = new Map<JsonContainer, JsonContainer | undefined>([[value, undefined]]);
    for (const [part] of holders) {
      if (this.#incomplete.has(part)) {
        for (let at = holders.get(part); at; at = holders.get(at)) this.#incomplete.add(at);
        return true;
      }
      if (this.#complete.has(part)) continue;
      for (const member of [...Object.values(part), isObject(part) && recursionTarget(part)]) {
        if (isContainer(member) && !holders.has(member)) holders.set(member, part);
      }
    }
    for (const [part] of holders) this.#complete.add(part);
    return false;
  }
}
