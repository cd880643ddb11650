import { type Part, partsOf } from "../../schema/applicable.ts";
import { flatten } from "../../schema/flatten.ts";
import { type Mismatch, validate } from "../../schema/validate.ts";
import { isObject, type JsonObject, stringAt } from "../../source/json-value.ts";
import type { Problem } from "../../source/problem.ts";
import { spanKey } from "../../source/source-file.ts";
import type { DataExample } from "../../spec/example.ts";
import type { DataVerdicts } from "../cached-findings.ts";
import { ExampleError } from "../example-error.ts";
import type { Binding, Sample, Subject } from "../parsed-example.ts";
import type { Conventions, Inquiry, Preset } from "../preset.ts";
import { isExcused } from "./excuses.ts";
import { explain, samePath } from "./explain.ts";
import { checkFormats } from "./formats.ts";
import { findUnknownKeys } from "./unknown-keys.ts";

export interface Validation extends Inquiry {
  preset: Preset;
  conventions: Conventions;
  verdicts?: DataVerdicts;
}

function dataBindings({ schema, value, mediaType, property }: DataExample): Binding[] {
  const isOpaqueText = mediaType !== undefined && typeof value === "string";
  if (!schema || isOpaqueText) return [];
  // A definition may show itself under its own name, so that readers see where it goes.
  const title = property === undefined ? stringAt(flatten(schema), "title") : undefined;
  const isUnderOwnName =
    title !== undefined && isObject(value) && Object.keys(value).join() === title;
  return [{ schema, at: isUnderOwnName ? [title] : [] }];
}

function bindingsOf(sample: Sample, { schemas, conventions }: Validation): Binding[] | "unchecked" {
  const { example, notation, isTestData } = sample.subject;
  if (example.kind === "data") return dataBindings(example);
  if (notation.schema) return [{ schema: schemas.named(notation.schema) }];
  if (isTestData) return "unchecked";
  for (const cue of conventions.cues ?? []) {
    const bindings = cue(sample);
    if (bindings) return bindings;
  }
  return [];
}

const MAX_MISMATCHES = 100;

function distinct(mismatches: Mismatch[]): Mismatch[] {
  const isRepeat = (mismatch: Mismatch, index: number): boolean =>
    mismatches
      .slice(0, index)
      .some(
        (other) => other.missingKey === mismatch.missingKey && samePath(other.path, mismatch.path),
      );
  return mismatches
    .slice(0, MAX_MISMATCHES)
    .filter((mismatch, index) => !isRepeat(mismatch, index));
}

function rootKeyOf({ subject: { example } }: Sample): string | undefined {
  return example.kind === "data" ? example.property : undefined;
}

function validateSample(sample: Sample, validation: Validation): Problem[] {
  const { subject } = sample;
  const { spec, schemas, preset, conventions } = validation;
  const rootBindings = bindingsOf(sample, validation);
  if (rootBindings === "unchecked") {
    // Readers can still be told what its keys mean.
    const refine = (part: Part) =>
      (conventions.refine?.(part, sample) ?? []).map(({ schema }) => schema);
    sample.describeParts = () => partsOf(sample.value, [], refine);
    return [];
  }
  const bound = new Map<Part, Binding[]>();
  const schemasOf = (part: Part) => {
    const given = rootBindings.filter(({ at = [] }) => samePath(at, part.path));
    const isNew = ({ schema }: Binding): boolean =>
      !part.schemas.includes(schema) && !given.some((other) => other.schema === schema);
    const bindings = [...given, ...(conventions.refine?.(part, sample) ?? []).filter(isNew)];
    if (bindings.length > 0) bound.set(part, bindings);
    return bindings.map((binding) => binding.schema);
  };

  sample.parts = partsOf(sample.value, [], schemasOf, rootKeyOf(sample));

  const mismatches = [...bound].flatMap(([part, bindings]) =>
    bindings
      .flatMap((binding) =>
        validate(part.value, binding.schema, (mismatch) => isExcused(mismatch, sample, binding)),
      )
      .map((mismatch) => ({ ...mismatch, path: [...part.path, ...mismatch.path] })),
  );
  const used = [...bound.values()].flat().map((binding) => binding.schema);
  // With part of a schema missing, nothing has been shown to fit it, and any key may be declared there.
  const isWhole = !used.some((schema) => spec.data.resolver.isIncomplete(schema));
  if (used[0] && isWhole) subject.schema ??= schemas.describe(used[0]);
  const isOpen = (part: Part): boolean =>
    subject.isLoose || (bound.get(part) ?? []).some((binding) => binding.isOpen);
  const unknown = isWhole
    ? sample.parts.flatMap((part) =>
        findUnknownKeys(
          part,
          (key) => isOpen(part) || !!conventions.isExtensionKey?.(key, part, sample),
        ),
      )
    : [];
  const problems = explain(sample, distinct(mismatches), unknown);

  // A format says what a pattern only hints at, so its message takes the pattern's place.
  const malformed = sample.parts.flatMap((part) =>
    checkFormats(part, sample, preset.formats, conventions),
  );
  const places = new Set(malformed.map((problem) => spanKey(problem.span)));
  const isCovered = (problem: Problem): boolean =>
    problem.code === "wrong-value" && places.has(spanKey(problem.span));
  return [...problems.filter((problem) => !isCovered(problem)), ...malformed];
}

/** Takes the word of an earlier run, and puts off finding each part's schemas until a page wants them. */
function recallFit(sample: Sample, schema: JsonObject, validation: Validation): void {
  sample.subject.schema = validation.schemas.describe(schema);
  sample.parts = partsOf(sample.value, [], undefined, rootKeyOf(sample));
  sample.describeParts = () => {
    validateSample(sample, validation);
    return sample.parts;
  };
}

export function validateExample(subject: Subject, validation: Validation): void {
  const { example, samples, problems } = subject;
  const data = example.kind === "data" ? example : undefined;
  if (data?.schema && samples[0] && validation.verdicts?.isKnownToFit(data)) {
    recallFit(samples[0], data.schema, validation);
    return;
  }
  try {
    for (const sample of samples) problems.push(...validateSample(sample, validation));
  } catch (error) {
    if (!(error instanceof ExampleError)) throw error;
    if (error.problem) problems.push(error.problem);
  }
  if (data && problems.length === 0 && subject.schema?.schema === data.schema) {
    validation.verdicts?.rememberFit(data);
  }
}
