import { writtenSpan } from "../source/json-text.ts";
import {
  isContainer,
  type Json,
  type JsonObject,
  type JsonPath,
  valueAt,
} from "../source/json-value.ts";
import type { Span } from "../source/source-file.ts";
import type { Written } from "./decimal.ts";
import type { Mismatch } from "./mismatch.ts";

/** What one schema makes of one part of a value. */
export interface Outcome {
  /** By the standard, whatever was excused. */
  isValid: boolean;
  /** Part of the schema could not be read, and might have refused the value. */
  isUnsure?: boolean;
  mismatches: Mismatch[];
  /** The keys or indexes that it described, for `unevaluatedProperties` and `unevaluatedItems`. */
  evaluated: Set<string> | undefined;
}

/** A part of the value that is being validated. */
export class Place implements Written {
  readonly value: Json;
  readonly parent: Place | undefined;
  readonly key: string;
  /** Its value is its key, as `propertyNames` sees it. */
  readonly isKey: boolean;
  /** The schemas that are being applied to it, outermost first. */
  readonly applying: JsonObject[] = [];
  /** Without this, choices that recur would take time exponential in the value's depth. */
  outcomes: Map<JsonObject, Outcome> | undefined;
  #members: Map<string, Place> | undefined;
  #span: Span | undefined;

  constructor(value: Json, parent?: Place, key = "", isKey = false) {
    this.value = value;
    this.parent = parent;
    this.key = key;
    this.isKey = isKey;
  }

  static root(value: Json, span?: Span): Place {
    const place = new Place(value);
    place.#span = span;
    return place;
  }

  get path(): JsonPath {
    return this.parent ? [...this.parent.path, this.key] : [];
  }

  span(): Span | undefined {
    const container = this.parent?.value;
    return isContainer(container) ? writtenSpan(container, this.key) : this.#span;
  }

  member(key: string): Place {
    const value = valueAt(this.value, key) ?? null;
    if (!isContainer(value)) return new Place(value, this, key);
    this.#members ??= new Map();
    const place = this.#members.get(key) ?? new Place(value, this, key);
    this.#members.set(key, place);
    return place;
  }
}
