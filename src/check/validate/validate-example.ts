import type { Preset } from "../../preset.ts";
import { type InstancePart, partsOf } from "../../schema/applicable.ts";
import { comesOfContradiction } from "../../schema/contradictions.ts";
import { compilePattern } from "../../schema/keywords.ts";
import { type Mismatch, validate } from "../../schema/validate.ts";
import type { JsonObject } from "../../source/json-value.ts";
import type { Problem } from "../../source/problem.ts";
import { spanKey, textOf } from "../../source/source-file.ts";
import type { Spec } from "../../spec/model.ts";
import { bindingsOf } from "../bind/bindings.ts";
import { doubtAbout } from "../bind/doubts.ts";
import type { CachedFindings } from "../cached-findings.ts";
import { ExampleError } from "../example-error.ts";
import { anywhere, type Binding, type Instance, type ParsedExample } from "../parsed-example.ts";
import type { CheckContext, Conventions } from "../preset.ts";
import { isBorrowed, judgeBorrowed } from "./borrowed.ts";
import { isAbridged, isExcused, isInformal } from "./excuses.ts";
import { explain, samePath } from "./explain.ts";
import { checkFormats } from "./formats.ts";
import { checkNeededKeys } from "./needed-keys.ts";
import { checkRequestLine } from "./request-line.ts";
import { findUnknownKeys } from "./unknown-keys.ts";

export interface Validation extends CheckContext {
  preset: Preset;
  conventions: Conventions;
  findings?: CachedFindings;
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

/** Finds the instance's parts, and the bindings that start at each. */
function bindParts(
  instance: Instance,
  roots: Binding[],
  conventions: Conventions,
): Map<InstancePart, Binding[]> {
  const bound = new Map<InstancePart, Binding[]>();
  const schemasOf = (part: InstancePart) => {
    const given = roots.filter(({ at = [] }) => samePath(at, part.path));
    const isNew = ({ schema }: Binding): boolean =>
      !part.schemas.includes(schema) && !given.some((other) => other.schema === schema);
    const bindings = [...given, ...(conventions.refine?.(part, instance) ?? []).filter(isNew)];
    if (bindings.length > 0) bound.set(part, bindings);
    return bindings.map((binding) => binding.schema);
  };
  instance.parts = partsOf(instance.value, [], schemasOf, rootKeyOf(instance));
  return bound;
}

function mismatchesOf(
  part: InstancePart,
  binding: Binding,
  instance: Instance,
  { apis }: Spec,
): (Mismatch & { isInevitable: boolean })[] {
  // A schema of an API serves in both directions. In plain JSON Schema, `readOnly` is only a note.
  const isPlain = apis.length === 0 || binding.schema.$schema !== undefined;
  const mismatches = validate(part.value, binding.schema, {
    excuse: (mismatch) => isExcused(mismatch, instance, binding),
    direction: binding.direction ?? (isPlain ? undefined : "either"),
    span: part.path.length === 0 ? instance.span : undefined,
  });
  return mismatches.map((mismatch) => ({
    ...mismatch,
    path: [...part.path, ...mismatch.path],
    isInevitable: comesOfContradiction(mismatch, binding.schema),
  }));
}

/** A format says what a pattern only hints at, so its message takes the pattern's place. */
function withFormats(
  problems: Problem[],
  instance: Instance,
  { preset, conventions }: Validation,
): Problem[] {
  const malformed = instance.parts.flatMap((part) =>
    checkFormats(part, instance, preset.formats, conventions),
  );
  const places = new Set(malformed.map((problem) => spanKey(problem.span)));
  const isCovered = (problem: Problem): boolean =>
    problem.code === "wrong-value" && places.has(spanKey(problem.span));
  return [...problems.filter((problem) => !isCovered(problem)), ...malformed];
}

function hasIdlePattern({ schemas }: InstancePart): boolean {
  return schemas.some(({ pattern }) => typeof pattern === "string" && !compilePattern(pattern));
}

function doubted(problem: Problem, doubt: string): Problem {
  const hint = `${doubt} If so, name the right one with {schema="..."}, or add {skip="why"}.`;
  return { ...problem, severity: "warning", hint };
}

function validateInstance(instance: Instance, validation: Validation): Problem[] {
  const { parsed } = instance;
  const { spec, schemas, conventions } = validation;
  const { resolver } = spec.data;
  const roots = bindingsOf(instance, schemas, conventions);
  if (roots === "unchecked") {
    // Readers can still be told what its keys mean.
    const refine = (part: InstancePart) =>
      (conventions.refine?.(part, instance) ?? []).map(({ schema }) => schema);
    instance.describeParts = () => partsOf(instance.value, [], refine);
    return [];
  }
  const bound = bindParts(instance, roots, conventions);
  const found = [...bound].flatMap(([part, bindings]) =>
    bindings.flatMap((binding) => mismatchesOf(part, binding, instance, spec)),
  );
  // What no value could fit is reported at the schema.
  const mismatches = distinct(found.filter(({ isInevitable }) => !isInevitable));
  const isSatisfiable = !found.some(({ isInevitable }) => isInevitable);
  const used = [...bound.values()].flat().map((binding) => binding.schema);
  // With part of a schema missing, nothing has been shown to fit it, and any key may be declared there.
  const isWhole = !used.some((schema) => resolver.isIncomplete(schema));
  const isProved = isWhole && isSatisfiable && !instance.parts.some(hasIdlePattern);
  if (used[0] && isProved) parsed.schema ??= schemas.describe(used[0]);
  if (isBorrowed(instance, spec)) return judgeBorrowed(instance, mismatches, spec);

  // The example of one member may show the keys of the others.
  const isAllOfMember = (schema: JsonObject) => resolver.homeOf(schema)?.path.at(-2) === "allOf";
  const isExpected = (key: string, part: InstancePart): boolean =>
    parsed.isLoose ||
    (bound.get(part) ?? []).some(({ isOpen, schema }) => isOpen || isAllOfMember(schema)) ||
    !!conventions.isExtensionKey?.(key, part, instance);
  const unknown = (isWhole ? instance.parts : []).flatMap((part) =>
    findUnknownKeys(part, (key) => isExpected(key, part)),
  );
  const problems = withFormats(explain(instance, mismatches, unknown), instance, validation);
  // An object that lacks a required key has been told so, and a fragment may lack any.
  if (mismatches.length === 0 && !roots.some(({ mayOmit }) => mayOmit === anywhere)) {
    for (const part of instance.parts) {
      const wanting = checkNeededKeys(part);
      if (wanting.length > 0 && !isAbridged(part, instance, {})) problems.push(...wanting);
    }
  }
  if (!isInformal(instance)) return problems;
  const doubt = problems.length > 0 ? doubtAbout(instance, roots, mismatches, spec) : undefined;
  const judged = doubt === undefined ? problems : problems.map((each) => doubted(each, doubt));
  return [...judged, ...checkRequestLine(instance, spec)];
}

/** A bare word where the schema wants a string has lost its quotes. Where it wants more, it is a type. */
function settleBareWords({ problems, instances, isTestData }: ParsedExample): Problem[] {
  return problems.flatMap((problem): Problem[] => {
    if (problem.code !== "unquoted-value") return [problem];
    const word = textOf(problem.span);
    const part = instances.flatMap(({ parts }) => parts).find(({ value }) => value === `<${word}>`);
    const types = part?.schemas.flatMap((schema) => schema.type ?? []) ?? [];
    if (!isTestData && !types.includes("string")) return types.length === 0 ? [problem] : [];
    const message = `"${word}" is not a JSON value. A string needs double quotes.`;
    return [{ code: "json-syntax", span: problem.span, message }];
  });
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
  parsed.problems = settleBareWords(parsed);
  if (data && problems.length === 0 && parsed.schema?.schema === data.schema) {
    validation.findings?.rememberFit(data);
  }
}
