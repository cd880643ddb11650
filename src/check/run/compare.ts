/** Compares what an example says that a runner gives with what it gave. */
import { capitalised, showValue, subjectOf } from "../../schema/mismatch-message.ts";
import { isEllipsis } from "../../source/json/shorthand.ts";
import {
  isContainer,
  isObject,
  type Json,
  type JsonContainer,
  type JsonObject,
  type JsonPath,
  jsonEqual,
  valueAt,
} from "../../source/json-value.ts";
import { inheritOrigin } from "../../source/origin.ts";
import { didYouMean } from "../../source/suggest.ts";
import type { Runner } from "../../spec/runner.ts";

export interface Difference {
  /** Within the expected value. */
  path: JsonPath;
  message: string;
  /** The smallest part of the expected value to rewrite, and what it should become. */
  repair: { path: JsonPath; value: Json };
}

/** Long strings, such as signatures, are shown from just before where they part. */
function showBoth(expected: Json, actual: Json): [string, string] {
  if (typeof expected !== "string" || typeof actual !== "string") {
    return [showValue(expected), showValue(actual)];
  }
  let common = 0;
  while (common < expected.length && expected[common] === actual[common]) common++;
  const from = common > 50 ? common - 20 : 0;
  const show = (text: string): string => showValue((from > 0 ? "…" : "") + text.slice(from));
  return [show(expected), show(actual)];
}

export function valueDifference(expected: Json, actual: Json, path: JsonPath): Difference {
  const [claimed, given] = showBoth(expected, actual);
  const message = `${capitalised(subjectOf(path, "the output"))} is ${claimed}, but the runner gives ${given}.`;
  return { path, message, repair: { path, value: actual } };
}

function differences(
  expected: Json,
  actual: Json,
  path: JsonPath,
  elided: Set<JsonContainer>,
): Difference[] {
  if (jsonEqual(expected, actual) || (typeof expected === "string" && isEllipsis(expected))) {
    return [];
  }
  const areLists =
    Array.isArray(expected) &&
    Array.isArray(actual) &&
    (expected.length === actual.length || elided.has(expected));
  const areObjects = isObject(expected) && isObject(actual);
  if (!isContainer(expected) || !isContainer(actual) || !(areLists || areObjects)) {
    return [valueDifference(expected, actual, path)];
  }
  const repair = { path, value: actual };
  const found = Object.entries(expected).flatMap(([key, member]): Difference[] => {
    const given = valueAt(actual, key);
    if (given !== undefined) return differences(member, given, [...path, key], elided);
    if (isEllipsis(key)) return [];
    const message = `The runner gives no ${subjectOf([...path, key])} here.${didYouMean(key, Object.keys(actual))}`;
    return [{ path: [...path, key], message, repair }];
  });
  const omitted = Object.keys(actual).filter((key) => !Object.hasOwn(expected, key));
  if (
    omitted.length === 0 ||
    elided.has(expected) ||
    found.some((difference) => difference.repair === repair)
  ) {
    return found;
  }
  const message = `${capitalised(subjectOf(path, "the output"))} lacks "${omitted.join('", "')}", which the runner gives.`;
  return [...found, { path, message, repair }];
}

/** The part of an output that another implementation must reproduce. */
export function essentialOutput(output: JsonObject, runner: Runner): JsonObject {
  const entries = Object.entries(output).filter(([key]) => runner.outputs.includes(key));
  return inheritOrigin(Object.fromEntries(entries), output);
}

/** `expected` holds some of the output's keys, or else the runner's main output alone. */
export function compareOutput(
  expected: Json,
  output: JsonObject,
  runner: Runner,
  elided: Set<JsonContainer>,
): Difference[] {
  const main = runner.mainOutput === undefined ? undefined : output[runner.mainOutput];
  if (main !== undefined && jsonEqual(expected, main)) return [];
  const keys = isObject(expected) ? Object.keys(expected).filter((key) => !isEllipsis(key)) : [];
  const namesOutputKeys = keys.length > 0 && keys.every((key) => Object.hasOwn(output, key));
  if (main !== undefined && !namesOutputKeys) return differences(expected, main, [], elided);
  const essentials = essentialOutput(output, runner);
  if (!isObject(expected) || keys.length === 0) return [valueDifference(expected, essentials, [])];
  // Repairing a key that the output lacks must not pull in its trace.
  return differences(expected, output, [], new Set([...elided, expected])).map((difference) =>
    difference.repair.value === output
      ? { ...difference, repair: { path: [], value: essentials } }
      : difference,
  );
}
