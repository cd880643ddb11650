/** Turns mismatches and unknown keys into problems, so that one slip gets one message. */
import { typesOf } from "../../schema/keywords.ts";
import {
  capitalised,
  describeMismatch,
  listInWords,
  subjectOf,
} from "../../schema/mismatch-message.ts";
import { type Mismatch, matches, validate } from "../../schema/validate.ts";
import { isObject, type JsonPath, listAt } from "../../source/json-value.ts";
import { headOf, keySpan, spanAt } from "../../source/origin.ts";
import type { Problem } from "../../source/problem.ts";
import { nearest } from "../../source/suggest.ts";
import type { DataExample, Example } from "../../spec/example.ts";
import { fitOf } from "../bind/shape.ts";
import type { Instance } from "../parsed-example.ts";
import { isIntroduced } from "./proposals.ts";
import {
  otherLevelOf,
  type UnknownKey,
  unknownKeyProblem,
  unknownKeyProblems,
} from "./unknown-keys.ts";

export function samePath(left: JsonPath, right: JsonPath): boolean {
  return left.length === right.length && left.every((key, index) => key === right[index]);
}

function relatedSchema({ schema, keyword }: Mismatch): Problem["related"] {
  return { label: "schema", span: keyword in schema ? keySpan(schema, keyword) : headOf(schema) };
}

/** The only key of an object holds what the schema wanted in the object itself. */
function isStrayParent({ object, key, part }: UnknownKey): boolean {
  const inner = object[key];
  if (Object.keys(object).length !== 1 || !isObject(inner)) return false;
  return part.schemas.some((schema) => {
    const { declared, foreign } = fitOf(inner, schema);
    return (
      declared > foreign && validate(inner, schema).every((mismatch) => mismatch.path.length > 0)
    );
  });
}

/** What to call the value as a whole, if not "the example". */
function nameOf({ role, property }: DataExample): string | undefined {
  if (role !== "default") return property === undefined ? undefined : `"${property}"`;
  return property === undefined ? "the default" : `the default of "${property}"`;
}

/** For the two ways in which an example in a data file is commonly wrapped by mistake. */
function hintForWrapping(
  { keyword, path, value, schema }: Mismatch,
  example: Example,
): string | undefined {
  if (keyword !== "type" || path.length > 0 || example.kind !== "data") return undefined;
  if (typeof value === "string" && /^\s*[{[].*[}\]]\s*$/s.test(value)) {
    return "This is JSON text in a string. Write it as a value, without the quotes or the |.";
  }
  const items = example.role === "default" ? [] : listAt(value);
  const isListOfExamples = items.length > 0 && items.every((item) => matches(item, schema));
  return isListOfExamples ? "Each item would fit. Give one of them, without the list." : undefined;
}

function hintForNull({ keyword, value, schema }: Mismatch): string | undefined {
  const isNullable = keyword === "enum" && value === null && typesOf(schema).includes("null");
  return isNullable
    ? 'Add null to the "enum". A nullable type does not make it take null.'
    : undefined;
}

/** It may be shared through a `$ref`, and right where it is written, so its use is what to mend. */
function misusedExampleObject(key: string, example: Example): Partial<Problem> | undefined {
  const isPlain = example.kind === "data" && example.role === "body" && !example.about;
  if (key !== "value" || !isPlain) return undefined;
  return {
    span: example.span,
    message: 'This example object is used as an "example", which takes the bare value.',
    hint: 'Write "examples" in place of that "example", and give it a name there.',
  };
}

class Explanation {
  readonly problems: Problem[] = [];
  readonly #instance: Instance;
  readonly #unknown: Set<UnknownKey>;
  readonly #whole: string | undefined;

  constructor(instance: Instance, unknown: UnknownKey[]) {
    const { example } = instance.parsed;
    this.#instance = instance;
    this.#unknown = new Set(unknown);
    this.#whole = example.kind === "data" ? nameOf(example) : undefined;
  }

  /** Returns the mismatches that a stray parent does not account for. */
  strayParents(mismatches: Mismatch[]): Mismatch[] {
    let remaining = mismatches;
    for (const unknown of [...this.#unknown].filter(
      (candidate) => !candidate.isFree && isStrayParent(candidate),
    )) {
      const { object, key, part } = unknown;
      const isCaused = ({ missingKey, keyword, path }: Mismatch): boolean =>
        missingKey === undefined
          ? keyword === "false" && samePath(path, [...part.path, key])
          : samePath(path, part.path);
      // With `schema`, a value that the schema allows gets no error, whatever it looks like.
      const mayBeRight = unknown.isTolerated || this.#instance.parsed.notation.schema;
      if (mayBeRight && !remaining.some(isCaused)) continue;
      remaining = remaining.filter((mismatch) => !isCaused(mismatch));
      this.#unknown.delete(unknown);
      const message = `The example is wrapped in a stray "${key}". The schema describes what is inside it.`;
      this.problems.push({
        ...unknownKeyProblem(unknown),
        code: "misplaced-key",
        span: keySpan(object, key),
        message,
        hint: `Remove the "${key}" level.`,
        ...(part.path.length === 0 && misusedExampleObject(key, this.#instance.parsed.example)),
      });
    }
    return remaining;
  }

  /** Reports a missing key where it stands misspelt or one level off, if it does. */
  displacedKey(mismatch: Mismatch): boolean {
    const { path, missingKey = "" } = mismatch;
    const isMisspelt = ({ part, key }: UnknownKey): boolean =>
      samePath(part.path, path) && nearest(key, [missingKey]) !== undefined;
    const isMoved = ({ part, key }: UnknownKey): boolean =>
      key === missingKey &&
      (samePath(part.path.slice(0, -1), path) || samePath(part.path, path.slice(0, -1)));
    const culprit = [...this.#unknown].find(isMisspelt) ?? [...this.#unknown].find(isMoved);
    if (!culprit) return false;
    this.#unknown.delete(culprit);
    const place = { span: keySpan(culprit.object, culprit.key), related: relatedSchema(mismatch) };
    if (culprit.key === missingKey) {
      const message = `"${missingKey}" is nested one level off. It is required ${otherLevelOf(culprit) ?? "at the next level"}.`;
      this.problems.push({ ...place, code: "misplaced-key", message });
    } else {
      const message = `"${culprit.key}" is not a property here, and a required key is missing. Did you mean "${missingKey}"?`;
      this.problems.push({ ...place, code: "missing-key", message, hint: "Correct the spelling." });
    }
    return true;
  }

  /** All that one object lacks makes one message. */
  missingKeys(missing: Mismatch[]): void {
    const [first] = missing;
    if (!first) return;
    const here = missing.filter((mismatch) => samePath(mismatch.path, first.path));
    const keys = [...new Set(here.map((mismatch) => `"${mismatch.missingKey}"`))];
    const wanted = `the required ${keys.length > 1 ? "keys" : "key"} ${listInWords(keys, "and")}`;
    const problem = this.#problemOf(first);
    const message = `${capitalised(subjectOf(first.path, this.#whole))} lacks ${wanted}.`;
    const hint = this.#hintForMissing();
    this.problems.push(keys.length > 1 ? { ...problem, message, hint } : { ...problem, hint });
    this.missingKeys(missing.filter((mismatch) => !here.includes(mismatch)));
  }

  mismatch(mismatch: Mismatch): void {
    const problem = this.#problemOf(mismatch);
    const refused = [...this.#unknown].find(({ part, key }) =>
      samePath([...part.path, key], mismatch.path),
    );
    if (refused) this.#unknown.delete(refused);
    const suggestion = refused?.meant === undefined ? "" : ` Did you mean "${refused.meant}"?`;
    this.problems.push({ ...problem, message: problem.message + suggestion });
  }

  unknownKeys(): void {
    const worthSaying = [...this.#unknown].filter(
      ({ isFree, isTolerated, meant, key }) =>
        !isFree &&
        (!isTolerated || meant !== undefined) &&
        !isIntroduced(key, this.#instance.parsed),
    );
    this.problems.push(...unknownKeyProblems(worthSaying));
  }

  /** An elision cannot be written in a data file, nor on one line of YAML. */
  #hintForMissing(): string | undefined {
    const { example, syntax } = this.#instance.parsed;
    if (example.kind === "data") return 'Add the key, or take it out of "required".';
    return syntax === "yaml" ? "Add the key, or give the fence partial=true." : undefined;
  }

  #problemOf(mismatch: Mismatch): Problem {
    const span = spanAt(
      this.#instance.value,
      mismatch.path,
      this.#instance.span,
      mismatch.isAboutKey ? "key" : "value",
    );
    const hint = hintForNull(mismatch) ?? hintForWrapping(mismatch, this.#instance.parsed.example);
    return {
      ...describeMismatch(mismatch, this.#whole),
      span,
      hint,
      related: relatedSchema(mismatch),
    };
  }
}

export function explain(
  instance: Instance,
  mismatches: Mismatch[],
  unknown: UnknownKey[],
): Problem[] {
  if (mismatches.length === 0 && unknown.length === 0) return [];
  const explanation = new Explanation(instance, unknown);
  const remaining = explanation.strayParents(mismatches);
  const missing = remaining.filter((mismatch) => mismatch.missingKey !== undefined);
  explanation.missingKeys(missing.filter((mismatch) => !explanation.displacedKey(mismatch)));
  for (const mismatch of remaining)
    if (mismatch.missingKey === undefined) explanation.mismatch(mismatch);
  explanation.unknownKeys();
  return explanation.problems;
}
