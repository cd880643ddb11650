import type { Memo } from "../source/cache/memo.ts";
import { compareText } from "../source/json-value.ts";
import { limits } from "../source/limits.ts";
import type { Problem } from "../source/problem.ts";
import { forEachWithinTime } from "../source/time-limit.ts";
import type { Spec } from "../spec/model.ts";
import { type BaselineEntry, staleEntryProblem, unmatched } from "./baseline.ts";
import { SchemaIndex } from "./bind/schema-index.ts";
import { DataVerdicts, type Verdict } from "./cached-findings.ts";
import { baseCodes } from "./codes.ts";
import { compareDiagnostics, DiagnosticSet } from "./diagnostics.ts";
import { verdictOf } from "./example-result.ts";
import { isFenceSubject, type Subject } from "./parsed-example.ts";
import type { Preset } from "./preset.ts";
import { FenceReading, readDataExample } from "./read/read-example.ts";
import type { CheckResult } from "./results.ts";
import { checkLinks } from "./rules/links.ts";
import { checkOpenApiStructure } from "./rules/openapi-structure.ts";
import { checkOperations } from "./rules/operations.ts";
import { checkRequiredNames } from "./rules/required-names.ts";
import { checkSchemaKeywords } from "./rules/schema-keywords.ts";
import { runNotation } from "./run/run-notation.ts";
import { type Validation, validateExample } from "./validate/validate-example.ts";

export interface CheckSpecOptions {
  preset: Preset;
  baseline?: BaselineEntry[];
  /** Reports on these files alone. */
  only?: Set<string>;
  /** Keeps what was found in unchanged data files. The preset's rules must then not read `Part.schemas`. */
  verdicts?: Memo<Verdict>;
}

const DATA_RULES = {
  checkSchemaKeywords,
  checkRequiredNames,
  checkOpenApiStructure,
  checkOperations,
};

function readSubjects(spec: Spec, preset: Preset): Subject[] {
  const looseFiles = new Set(spec.loosePages.map((page) => page.file));
  const reading = new FenceReading(preset.runners);
  const fences = spec.fences.flatMap(
    (fence) => reading.read(fence, looseFiles.has(fence.span.file)) ?? [],
  );
  return [...fences, ...spec.dataExamples.map(readDataExample)];
}

function validateAll(validation: Validation): void {
  let timeouts = 0;
  const onTimeout = (subject: Subject): boolean => {
    const goesOn = ++timeouts < limits.validationTimeouts;
    subject.schema = undefined;
    subject.problems.push({
      code: "limit-exceeded",
      span: subject.example.span,
      message: `Validating this example takes longer than the limit of ${limits.validationMilliseconds / 1000} seconds.${goesOn ? "" : " No further example is validated."}`,
      hint: 'Look in its schema for a "pattern" with nested repetition, such as (a+)+, which can run for ever.',
    });
    return goesOn;
  };
  const task = (subject: Subject): void => validateExample(subject, validation);
  forEachWithinTime(validation.subjects, limits.validationMilliseconds, task, onTimeout);
}

function byPlace({ example: left }: Subject, { example: right }: Subject): number {
  return (
    compareText(left.span.file.path, right.span.file.path) || left.span.start - right.span.start
  );
}

export function checkSpec(
  spec: Spec,
  { preset, baseline = [], only, verdicts: memo }: CheckSpecOptions,
): CheckResult {
  const problems: Problem[] = [...spec.problems];
  const report = (problem: Problem): void => void problems.push(problem);
  const diagnostics = new DiagnosticSet({ ...baseCodes, ...preset.codes }, spec.config);
  const subjects = readSubjects(spec, preset);
  const inquiry = { spec, subjects, schemas: new SchemaIndex(spec), report };
  const conventions = preset.conventions?.(inquiry) ?? {};

  const verdicts = memo && new DataVerdicts(spec, memo);
  const loadProblems = spec.problems.length;
  runNotation(subjects.filter(isFenceSubject), preset.runners, conventions);
  conventions.runClaims?.();
  validateAll({ ...inquiry, preset, conventions, verdicts });
  verdicts?.save();
  for (const rule of conventions.rules ?? []) rule();
  for (const [name, rule] of Object.entries(DATA_RULES)) {
    if (verdicts) verdicts.runRule(name, rule, report);
    else rule(spec, report);
  }
  checkLinks(spec, report);
  diagnostics.checkConfig(report);
  // A `schema` attribute may have led to a file that nothing else had read.
  problems.push(...spec.problems.slice(loadProblems));

  const isWanted = (path: string): boolean => only?.has(path) ?? true;
  const wanted = subjects.filter(({ example }) => isWanted(example.span.file.path)).sort(byPlace);
  const results = wanted.map((subject) => verdictOf(subject, diagnostics));
  for (const problem of problems) diagnostics.add(problem);
  const found = diagnostics.sorted().filter(({ file }) => isWanted(file));
  const { gone, fresh } = unmatched(
    baseline.filter(({ file }) => isWanted(file)),
    found,
  );
  const stale = gone.flatMap((entry) => diagnostics.describe(staleEntryProblem(entry)) ?? []);
  const fixable = [...problems, ...wanted.flatMap((subject) => subject.problems)];
  return {
    spec,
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
