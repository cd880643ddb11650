import type { DataFiles } from "../schema/data-files.ts";
import type { Problem } from "../source/problem.ts";
import { spanKey } from "../source/source-file.ts";
import type { Example } from "../spec/example.ts";
import type { Instance, ParsedExample } from "./parsed-example.ts";

interface Kept {
  /** All that the outcome depends on besides the data files, to be compared by identity. */
  inputs: unknown[];
  problems: Problem[];
  schema: ParsedExample["schema"];
  instances: Pick<Instance, "value" | "elided" | "parts" | "describeParts">[];
}

type Outcomes = Map<Example | string, Kept>;

/** A load gives the same data files as the last only if none has changed. */
const lastRuns = new WeakMap<DataFiles, Outcomes>();

function inputsOf(parsed: ParsedExample): unknown[] {
  const { example, isLoose, isTestData, isPartial, runner, form, instances, problems } = parsed;
  const state = [isLoose, isTestData, isPartial, runner, form, instances.length];
  const found = JSON.stringify(problems.map(({ code, message }) => [code, message]));
  if (example.kind === "data") return [...state, found];
  const { headings, sectionSchemas } = example.context;
  // The same data means the same shortcodes in the same order, so a list's length and ends settle it.
  const sections = sectionSchemas.flatMap((schemas) => [
    schemas.length,
    schemas[0],
    schemas.at(-1),
  ]);
  const place = JSON.stringify([headings, example.placement]);
  return [...state, found, place, example.span.file.text, ...sections];
}

/**
 * What validation found in the last run of a long-lived check. It holds for an example whose file
 * and surroundings are unchanged, provided that the cues read no other page.
 */
export class KeptValidations {
  readonly #last: Outcomes | undefined;
  readonly #current: Outcomes = new Map();

  constructor(data: DataFiles) {
    this.#last = lastRuns.get(data);
    lastRuns.set(data, this.#current);
  }

  validate(parsed: ParsedExample, validate: () => void): void {
    const { example } = parsed;
    const key = example.kind === "data" ? example : spanKey(example.span);
    const inputs = inputsOf(parsed);
    const kept = this.#last?.get(key);
    if (
      kept?.inputs.length === inputs.length &&
      inputs.every((each, at) => each === kept.inputs[at])
    ) {
      parsed.problems = [...kept.problems];
      parsed.schema = kept.schema;
      for (const [at, instance] of parsed.instances.entries())
        Object.assign(instance, kept.instances[at]);
      this.#current.set(key, kept);
      return;
    }
    validate();
    this.#current.set(key, {
      inputs,
      problems: [...parsed.problems],
      schema: parsed.schema,
      instances: parsed.instances.map(({ value, elided, parts, describeParts }) => ({
        value,
        elided,
        parts,
        describeParts,
      })),
    });
  }
}
