import type { Preset } from "../preset.ts";
import type { Memo } from "../source/cache/memo.ts";
import { compareText } from "../source/json-value.ts";
import { limits } from "../source/limits.ts";
import type { Problem, Report } from "../source/problem.ts";
import { forEachWithinTime } from "../source/time-limit.ts";
import type { Fence } from "../spec/example.ts";
import type { Spec } from "../spec/model.ts";
import { applyBaseline, type BaselineEntry, staleEntryProblem } from "./baseline.ts";
import { SchemaIndex } from "./bind/schema-index.ts";
import { CachedFindings, type Findings } from "./cached-findings.ts";
import { baseCodes } from "./codes/index.ts";
import { compareDiagnostics, DiagnosticSet } from "./diagnostics.ts";
import { resultOf } from "./example-result.ts";
import { KeptValidations } from "./kept-validations.ts";
import {
  isParsedFence,
  newParsedExample,
  type ParsedExample,
  type ParsedFence,
} from "./parsed-example.ts";
import { readDataExample } from "./read/data-example.ts";
import { FenceReading } from "./read/read-example.ts";
import type { CheckResult } from "./results.ts";
import { checkFileClashes } from "./rules/files/clashes.ts";
import { checkOpenApi } from "./rules/openapi/index.ts";
import { checkPages } from "./rules/pages/index.ts";
import { checkSchemas } from "./rules/schemas/index.ts";
import { runNotation } from "./run/run-notation.ts";
import { type Validation, validateExample } from "./validate/validate-example.ts";

export interface CheckSpecOptions {
  preset: Preset;
  baseline?: BaselineEntry[];
  /** Reports on these files alone. */
  only?: Set<string>;
  /** Keeps what was found in unchanged data files. The preset's rules must then not read `Part.schemas`. */
  findings?: Memo<Findings>;
}

const DATA_RULES = { checkSchemas, checkOpenApi };

function readExamples(spec: Spec, preset: Preset, report: Report): ParsedExample[] {
  const looseFiles = new Set(spec.loosePages.map((page) => page.file));
  const reading = new FenceReading(preset.runners, report);
  const fences = spec.fences.flatMap(
    (fence) => reading.read(fence, looseFiles.has(fence.span.file)) ?? [],
  );
  return [...fences, ...spec.dataExamples.map(readDataExample)];
}

function exampleAdder(parsedExamples: ParsedExample[]): (fence: Fence) => ParsedFence {
  const known = new Map(parsedExamples.filter(isParsedFence).map((each) => [each.example, each]));
  return (fence) => {
    let parsed = known.get(fence);
    if (!parsed) {
      parsed = { ...newParsedExample(fence, false), syntax: "text", isTestData: true };
      known.set(fence, parsed);
      parsedExamples.push(parsed);
    }
    return parsed;
  };
}

/** Text with an `id` may be only the target of a link. */
function isUnusedText({ example, syntax, isTestData, runner, problems }: ParsedExample): boolean {
  const isText = example.kind === "fence" && syntax === "text";
  return isText && !isTestData && runner === undefined && problems.length === 0;
}

function validateAll(validation: Validation): void {
  let timeouts = 0;
  const onTimeout = (parsed: ParsedExample): boolean => {
    const goesOn = ++timeouts < limits.validationTimeouts;
    parsed.schema = undefined;
    parsed.problems.push({
      code: "limit-exceeded",
      span: parsed.example.span,
      message: `Validating this example takes longer than the limit of ${limits.validationMilliseconds / 1000} seconds.${goesOn ? "" : " No further example is validated."}`,
      hint: 'Look in its schema for a "pattern" with nested repetition, such as (a+)+, which can run for ever.',
    });
    return goesOn;
  };
  const kept = validation.findings && new KeptValidations(validation.spec.data);
  const task = (parsed: ParsedExample): void => {
    const validate = (): void => validateExample(parsed, validation);
    if (kept) kept.validate(parsed, validate);
    else validate();
  };
  forEachWithinTime(validation.parsedExamples, limits.validationMilliseconds, task, onTimeout);
}

function byPlace({ example: left }: ParsedExample, { example: right }: ParsedExample): number {
  return (
    compareText(left.span.file.path, right.span.file.path) || left.span.start - right.span.start
  );
}

export async function checkSpec(
  spec: Spec,
  { preset, baseline = [], only, findings: memo }: CheckSpecOptions,
): Promise<Omit<CheckResult, "preset"> & { parsedExamples: ParsedExample[] }> {
  const problems: Problem[] = [...spec.problems];
  const report = (problem: Problem): void => void problems.push(problem);
  const diagnostics = new DiagnosticSet({ ...baseCodes, ...preset.codes }, spec.config);
  const parsedExamples = readExamples(spec, preset, report);
  const checkContext = {
    spec,
    parsedExamples,
    subjects: parsedExamples,
    schemas: new SchemaIndex(spec),
    report,
    addExample: exampleAdder(parsedExamples),
  };
  const conventions = preset.conventions?.(checkContext) ?? {};

  const findings = memo && new CachedFindings(spec, memo);
  const loadProblems = spec.problems.length;
  await runNotation(checkContext, conventions);
  await conventions.runClaims?.();
  validateAll({ ...checkContext, preset, conventions, findings });
  findings?.save();
  for (const rule of conventions.rules ?? []) rule();
  for (const [name, rule] of Object.entries(DATA_RULES)) {
    if (findings) findings.runRule(name, rule, report);
    else rule(spec, report);
  }
  checkPages(spec, report);
  checkFileClashes(spec, report);
  diagnostics.checkConfig(report);
  // A `schema` attribute may have led to a file that nothing else had read.
  problems.push(...spec.problems.slice(loadProblems));

  const isWanted = (path: string): boolean => only?.has(path) ?? true;
  const wanted = parsedExamples
    .filter((parsed) => isWanted(parsed.example.span.file.path) && !isUnusedText(parsed))
    .sort(byPlace);
  const results = wanted.map((parsed) => resultOf(parsed, diagnostics));
  for (const problem of problems) diagnostics.add(problem);
  const found = diagnostics.sorted().filter(({ file }) => isWanted(file));
  const { gone, fresh } = applyBaseline(
    baseline.filter(({ file }) => isWanted(file)),
    found,
  );
  const stale = gone.flatMap((entry) => diagnostics.describe(staleEntryProblem(entry)) ?? []);
  const fixable = [...problems, ...wanted.flatMap((parsed) => parsed.problems)];
  return {
    spec,
    parsedExamples,
    diagnostics: [...fresh, ...stale].sort(compareDiagnostics),
    baselined: found.length - fresh.length,
    examples: new Map(results.map((result) => [result.example, result])),
    fixes: fixable.flatMap((problem) =>
      problem.fix && isWanted(problem.span.file.path) && diagnostics.add(problem)
        ? problem.fix
        : [],
    ),
  };
}
