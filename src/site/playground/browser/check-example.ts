/** Checks the text of an edited example against its schema. */
import { describeMismatch } from "../../../schema/mismatch-message.ts";
import { type Mismatch, validate } from "../../../schema/validate.ts";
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
  /** Whether shorthand stands in for something that the schema asks for. */
  isAbridged: boolean;
}

function identityOf({ keyword, path, missingKey, value }: Mismatch): string {
  return JSON.stringify([keyword, path, missingKey, isContainer(value) ? null : value]);
}

export class ExampleChecker {
  readonly #schema: JsonObject;
  readonly #target: Pick<Target, "at" | "direction">;
  /** The check accepted the page's own text, so its mismatches are shorthand, as in a fragment. */
  readonly #accepted = new Set<string>();

  constructor(schema: JsonObject, target: Pick<Target, "at" | "direction">, original: string) {
    this.#schema = schema;
    this.#target = target;
    this.#check(original, (mismatch) => Boolean(this.#accepted.add(identityOf(mismatch))));
  }

  check(text: string): Verdict {
    return this.#check(text, (mismatch) => this.#accepted.has(identityOf(mismatch)));
  }

  #check(text: string, isAccepted: (mismatch: Mismatch) => boolean): Verdict {
    const { items, elided, marks } = readJson(text);
    const [item] = items;
    if (!item || marks.length > 0) return { isJson: false, marks, isAbridged: false };
    const { at, direction } = this.#target;
    const value = valueAt(item.value, ...at);
    if (value === undefined) {
      const message = `There is nothing at "${at.join(".")}", which the schema describes.`;
      return { isJson: true, marks: [markAt(item.span, message)], isAbridged: false };
    }

    let isAbridged = false;
    const excuse = (mismatch: Mismatch): boolean => {
      const { keyword, value: part, path, isAboutKey } = mismatch;
      const isElided = isContainer(part) && elided.has(part) && ABOUT_ABSENCE.test(keyword);
      const standsIn = isEllipsis(path.at(-1) ?? "") || (!isAboutKey && isPlaceholder(part));
      const isExcused = isElided || standsIn || isAccepted(mismatch);
      isAbridged ||= isExcused;
      return isExcused;
    };
    const mismatches = validate(value, this.#schema, { excuse, direction, span: item.span });
    const found = mismatches.slice(0, MAX_MARKS).map((mismatch): Mark => {
      const path = [...at, ...mismatch.path];
      const { code, message } = describeMismatch({ ...mismatch, path });
      const span = spanAt(item.value, path, item.span, mismatch.isAboutKey ? "key" : "value");
      return {
        ...markAt(span, message),
        severity: code === "wrong-direction" ? "warning" : "error",
      };
    });
    return { isJson: true, marks: found.sort((left, right) => left.from - right.from), isAbridged };
  }
}
