import type { Preset } from "../../preset.ts";
import { type InstancePart, partsOf } from "../../schema/applicable.ts";
import { flatten } from "../../schema/flatten.ts";
import { type Mismatch, validate } from "../../schema/validate.ts";
import { isObject, type JsonObject, stringAt } from "../../source/json-value.ts";
import type { Problem } from "../../source/problem.ts";
import { spanKey } from "../../source/source-file.ts";
import type { DataExample } from "../../spec/example.ts";
import type { CachedFindings } from "../cached-findings.ts";
import { ExampleError } from "../example-error.ts";
import type { Binding, Instance, ParsedExample } from "../parsed-example.ts";
import type { CheckContext, Conventions } from "../preset.ts";
import { isExcused } from "./excuses.ts";
import { explain, samePath } from "./explain.ts";
import { checkFormats } from "./formats.ts";
import { findUnknownKeys } from "./unknown-keys.ts";

export interface Validation extends CheckContext {
  preset: Preset;
  conventions: Conventions;
  findings?: CachedFindings;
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

function bindingsOf(
  instance: Instance,
  { schemas, conventions }: Validation,
): Binding[] | "unchecked" {
  const { example, notation, isTestData } = instance.parsed;
  if (example.kind === "data") return dataBindings(example);
  if (notation.schema) return [{ schema: schemas.named(notation.schema) }];
  if (isTestData) return "unchecked";
  for (const cue of conventions.cues ?? []) {
    const bindings = cue(instance);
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

function rootKeyOf({ parsed: { example } }: Instance): string | undefined {
  return example.kind === "data" ? example.property : undefined;
}

function validateInstance(instance: Instance, validation: Validation): Problem[] {
  const { parsed } = instance;
  const { spec, schemas, preset, conventions } = validation;
  const rootBindings = bindingsOf(instance, validation);
  if (rootBindings === "unchecked") {
    // Readers can still be told what its keys mean.
    const refine = (part: InstancePart) =>
      (conventions.refine?.(part, instance) ?? []).map(({ schema }) => schema);
    instance.describeParts = () => partsOf(instance.value, [], refine);
    return [];
  }
  const bound = new Map<InstancePart, Binding[]>();
  const schemasOf = (part: InstancePart) => {
    const given = rootBindings.filter(({ at = [] }) => samePath(at, part.path));
    const isNew = ({ schema }: Binding): boolean =>
      !part.schemas.includes(schema) && !given.some((other) => other.schema === schema);
    const bindings = [...given, ...(conventions.refine?.(part, instance) ?? []).filter(isNew)];
    if (bindings.length > 0) bound.set(part, bindings);
    return bindings.map((binding) => binding.schema);
  };

  instance.parts = partsOf(instance.value, [], schemasOf, rootKeyOf(instance));

  const mismatches = [...bound].flatMap(([part, bindings]) =>
    bindings
      .flatMap((binding) =>
        validate(part.value, binding.schema, (mismatch) => isExcused(mismatch, instance, binding)),
      )
      .map((mismatch) => ({ ...mismatch, path: [...part.path, ...mismatch.path] })),
  );
  const used = [...bound.values()].flat().map((binding) => binding.schema);
  // With part of a schema missing, nothing has been shown to fit it, and any key may be declared there.
  const isWhole = !used.some((schema) => spec.data.resolver.isIncomplete(schema));
  if (used[0] && isWhole) parsed.schema ??= schemas.describe(used[0]);
  const isOpen = (part: InstancePart): boolean =>
    parsed.isLoose || (bound.get(part) ?? []).some((binding) => binding.isOpen);
  const unknown = isWhole
    ? instance.parts.flatMap((part) =>
        findUnknownKeys(
          part,
          (key) => isOpen(part) || !!conventions.isExtensionKey?.(key, part, instance),
        ),
      )
    : [];
  const problems = explain(instance, distinct(mismatches), unknown);

  // A format says what a pattern only hints at, so its message takes the pattern's place.
  const malformed = instance.parts.flatMap((part) =>
    checkFormats(part, instance, preset.formats, conventions),
  );
  const places = new Set(malformed.map((problem) => spanKey(problem.span)));
  const isCovered = (problem: Problem): boolean =>
    problem.code === "wrong-value" && places.has(spanKey(problem.span));
  return [...problems.filter((problem) => !isCovered(problem)), ...malformed];
}

/** Takes the word of an earlier run, and puts off finding each part's schemas until a page wants them. */
function recallFit(instance: Instance, schema: JsonObject, validation: Validation): void {
  instance.parsed.schema = validation.schemas.describe(schema);
  instance.parts = partsOf(instance.value, [], undefined, rootKeyOf(instance));
  instance.describeParts = () => {
    validateInstance(instance, validation);
    return instance.parts;
  };
}

export function validateExample(parsed: ParsedExample, validation: Validation): void {
  const { example, instances, problems } = parsed;
  const data = example.kind === "data" ? example : undefined;
  if (data?.schema && instances[0] && validation.findings?.isKnownToFit(data)) {
    recallFit(instances[0], data.schema, validation);
    return;
  }
  try {
    for (const instance of instances) problems.push(...validateInstance(instance, validation));
  } catch (error) {
    if (!(error instanceof ExampleError)) throw error;
    if (error.problem) problems.push(error.problem);
  }
  if (data && problems.length === 0 && parsed.schema?.schema === data.schema) {
    validation.findings?.rememberFit(data);
  }
}
