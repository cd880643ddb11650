/** Checks the text of an edited example against its schema. */
import { describeMismatch } from "../../../schema/mismatch-message.ts";
import { type Excuse, type Mismatch, validate } from "../../../schema/validate.ts";
import type { InformalJson, JsonItem } from "../../../source/json/parse.ts";
import { isEllipsis, isPlaceholder } from "../../../source/json/shorthand.ts";
import { isContainer, type JsonObject, valueAt } from "../../../source/json-value.ts";
import { spanAt } from "../../../source/origin.ts";
import type { Target } from "../data.ts";
import type { Mark } from "./editor.ts";
import { markAt, readJson } from "./json-marks.ts";

const MAX_MARKS = 50;
const ABOUT_ABSENCE = /^(required|dependentRequired|minProperties|minItems|contains|minContains)$/;

export interface Verdict {
  /** Whether the text could be read at all. */
  isJson: boolean;
  marks: Mark[];
  /** Whether it fits only because shorthand stands in for something that the schema asks for. */
  isAbridged: boolean;
}

function identityOf({ keyword, path, missingKey, value }: Mismatch): string {
  return JSON.stringify([keyword, path, missingKey, isContainer(value) ? null : value]);
}

/** A key that travels the other way is only worth a warning. */
const isError = ({ keyword }: Mismatch): boolean => !/^(readOnly|writeOnly)$/.test(keyword);

export class ExampleChecker {
  readonly #schema: JsonObject;
  readonly #target: Pick<Target, "at" | "direction">;
  /** The check accepted the page's own text, so its mismatches are shorthand, as in a fragment. */
  readonly #accepted = new Set<string>();

  constructor(schema: JsonObject, target: Pick<Target, "at" | "direction">, original: string) {
    this.#schema = schema;
    this.#target = target;
    const read = readJson(original);
    const [item] = read.items;
    // Accepting one mismatch may bring the next at its place to light.
    for (let known = -1; item && known < this.#accepted.size; ) {
      known = this.#accepted.size;
      const errors = this.#validate(item, this.#excuseFor(read)).filter(isError);
      for (const mismatch of errors) this.#accepted.add(identityOf(mismatch));
    }
  }

  check(text: string): Verdict {
    const read = readJson(text);
    const [item] = read.items;
    if (!item || read.marks.length > 0)
      return { isJson: false, marks: read.marks, isAbridged: false };
    const { at } = this.#target;
    if (valueAt(item.value, ...at) === undefined) {
      const message = `There is nothing at "${at.join(".")}", which the schema describes.`;
      return { isJson: true, marks: [markAt(item.span, message)], isAbridged: false };
    }
    const mismatches = this.#validate(item, this.#excuseFor(read));
    const marks = mismatches.slice(0, MAX_MARKS).map((mismatch) => this.#mark(mismatch, item));
    return {
      isJson: true,
      marks: marks.sort((left, right) => left.from - right.from),
      isAbridged: !mismatches.some(isError) && this.#validate(item).some(isError),
    };
  }

  #validate({ value, span }: JsonItem, excuse?: Excuse): Mismatch[] {
    const { at, direction } = this.#target;
    return validate(valueAt(value, ...at) ?? null, this.#schema, { excuse, direction, span });
  }

  #excuseFor({ elided }: InformalJson): Excuse {
    return (mismatch) => {
      const { keyword, value, path, isAboutKey } = mismatch;
      if (isContainer(value) && elided.has(value) && ABOUT_ABSENCE.test(keyword)) return true;
      if (isEllipsis(path.at(-1) ?? "") || (!isAboutKey && isPlaceholder(value))) return true;
      return this.#accepted.has(identityOf(mismatch));
    };
  }

  #mark(mismatch: Mismatch, { value, span }: JsonItem): Mark {
    const path = [...this.#target.at, ...mismatch.path];
    const { message } = describeMismatch({ ...mismatch, path });
    const place = spanAt(value, path, span, mismatch.isAboutKey ? "key" : "value");
    return { ...markAt(place, message), severity: isError(mismatch) ? "error" : "warning" };
  }
}
