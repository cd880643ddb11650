import {
  isContainer,
  isObject,
  type Json,
  type JsonContainer,
  type JsonObject,
} from "../../source/json-value.ts";
import { limits } from "../../source/limits.ts";
import type { Report } from "../../source/problem.ts";
import type { Span } from "../../source/source-file.ts";
import { isUnread, markUnread, recursionTarget } from "../recursion.ts";

/** The places where a `$ref` failed, and the values that lead to one. */
export class Holes {
  readonly #incomplete = new Set<JsonContainer>();
  readonly #complete = new Set<JsonContainer>();
  readonly #report: Report;

  constructor(report: Report) {
    this.#report = report;
  }

  /** Reports why a value is missing, and returns what stands in for it. */
  report(code: string, span: Span, message: string): JsonObject {
    this.#report({ code, span, message });
    return this.make();
  }

  tooDeep(span: Span): JsonObject {
    const message = `With each $ref expanded, this is nested deeper than the limit of ${limits.resolvedDepth} levels.`;
    return this.report("limit-exceeded", span, message);
  }

  make(): JsonObject {
    const hole = {};
    markUnread(hole);
    this.#incomplete.add(hole);
    return hole;
  }

  /** For a copy that has taken a hole's place. */
  inherit(copy: JsonObject, source: JsonObject): void {
    if (isUnread(source)) markUnread(copy);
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
