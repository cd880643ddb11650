/** A table of cases: one fence, and a run for each row. */
import { isObject, type Json, type JsonObject, stringAt } from "../../source/json-value.ts";
import { headOf, inheritOrigin, keySpan, spanAt, valueSpan } from "../../source/origin.ts";
import type { Span } from "../../source/source-file.ts";
import { didYouMean } from "../../source/suggest.ts";
import { ExampleError } from "../example-error.ts";
import type { Instance } from "../parsed-example.ts";
import type { Run } from "../results.ts";
import { compareOutput } from "./compare.ts";
import { attributeInputs, completeInput, type RunContext } from "./inputs.ts";
import { mergeValues } from "./names.ts";
import { compareDigits } from "./output.ts";
import { record, reportRejection } from "./perform.ts";
import type { PlannedRun } from "./planned-runs.ts";

const ROW_KEYS = ["name", "output", "fails"];
const ROW_HINT =
  'A row has a "name", any of the runner\'s inputs, and either "output" or "fails": "run-rejected".';

function badRow(span: Span, message: string): ExampleError {
  return new ExampleError({ code: "bad-attribute", span, message, hint: ROW_HINT });
}

function checkRow(row: JsonObject, { named }: RunContext): void {
  const known = [...ROW_KEYS, ...Object.keys(named.runner.inputs)];
  const unknown = Object.keys(row).find((key) => !known.includes(key));
  if (unknown !== undefined) {
    throw badRow(
      keySpan(row, unknown),
      `"${unknown}" is not an input of "${named.name}".${didYouMean(unknown, known)}`,
    );
  }
  if (typeof row.name !== "string") throw badRow(headOf(row), 'This row has no "name".');
  if ((row.output === undefined) === (row.fails === undefined)) {
    throw badRow(headOf(row), 'This row needs either "output" or "fails".');
  }
  if (row.fails !== undefined && row.fails !== "run-rejected" && row.fails !== true) {
    throw badRow(
      valueSpan(row, "fails"),
      'A row is only run, so it can only fail with "run-rejected".',
    );
  }
}

function rowInput(
  row: JsonObject,
  written: JsonObject,
  shared: JsonObject,
  context: RunContext,
): JsonObject {
  const { parsed, named, names } = context;
  const input = { ...shared };
  for (const [name, value] of Object.entries(written)) {
    const isNames =
      named.runner.inputs[name]?.kind === "json" &&
      typeof value === "string" &&
      names.isNameList(value);
    input[name] = isNames
      ? names.resolve({ value, span: valueSpan(row, name) }, parsed)
      : mergeValues(shared[name], value);
  }
  return completeInput(inheritOrigin(input, row), headOf(row), context);
}

function judgeRow(
  run: Run,
  row: JsonObject,
  instance: Instance,
  { parsed, named }: RunContext,
): void {
  const expected = row.output;
  if (run.isUnanswered) {
    reportRejection(parsed, run);
  } else if (expected === undefined) {
    run.passed = !run.output;
    const message = `The case "${run.name}" should be refused, but the runner takes it.`;
    if (run.output) {
      parsed.problems.push({ code: "unexpected-pass", span: valueSpan(row, "fails"), message });
    }
  } else if (run.output) {
    for (const { fix, ...problem } of compareDigits(
      expected,
      valueSpan(row, "output"),
      run.output,
      named.runner,
    )) {
      run.passed = false;
      parsed.problems.push(problem);
    }
    for (const { path, message } of compareOutput(
      expected,
      run.output,
      named.runner,
      instance.elided,
    )) {
      run.passed = false;
      const span = spanAt(row, ["output", ...path], run.span);
      parsed.problems.push({
        code: "output-mismatch",
        span,
        message: `In the case "${run.name}": ${message}`,
      });
    }
  } else {
    reportRejection(parsed, run);
  }
}

function planRow(
  row: Json,
  span: Span,
  shared: JsonObject,
  instance: Instance,
  context: RunContext,
): PlannedRun {
  if (!isObject(row)) throw badRow(span, "A row must be an object.");
  checkRow(row, context);
  const { name, output, fails, ...written } = row;
  const input = rowInput(row, written, shared, context);
  const { parsed, named } = context;
  const judge = (run: Run): void => {
    parsed.form = "cases";
    record(parsed, run);
    run.row = { input: written, output, fails: fails === undefined ? undefined : "run-rejected" };
    judgeRow(run, row, instance, context);
  };
  return { parsed, named, input, span, name: stringAt(name), judge };
}

export function planCases(instance: Instance, context: RunContext): PlannedRun[] {
  const { parsed, named, names } = context;
  const rows = instance.value;
  if (!Array.isArray(rows) || rows.length === 0) {
    throw badRow(instance.span, "A table of cases must be a list with at least one row.");
  }
  const shared = attributeInputs(context);
  const { base } = parsed.notation;
  if (base) shared[named.runner.mainInput] = names.resolve(base, parsed);
  return rows.flatMap((row, index) => {
    try {
      return planRow(row, valueSpan(rows, index), shared, instance, context);
    } catch (error) {
      if (!(error instanceof ExampleError) || !error.problem) throw error;
      parsed.problems.push(error.problem);
      return [];
    }
  });
}
