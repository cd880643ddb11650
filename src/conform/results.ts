import { isObject, type Json, jsonEqual, valueAt } from "../source/json-value.ts";
import { digitDifferences } from "../source/large-integers.ts";
import { isBreakdown, type Reply, type Request } from "./driver.ts";
import type { LoadedCase } from "./read-vectors.ts";
import type { VectorCase } from "./vectors.ts";

export const STATUSES = [
  "passed",
  "failed",
  "crashed",
  "timed-out",
  "unsupported",
  "not-run",
] as const;

export type Status = (typeof STATUSES)[number];

/** One side is absent when only the other has the member. */
export interface Difference {
  path: string[];
  expected?: Json;
  actual?: Json;
}

interface CaseOutcome {
  status: Status;
  message?: string;
  differences?: Difference[];
}

export interface CaseResult
  extends CaseOutcome,
    Pick<VectorCase, "name" | "runner" | "url" | "source"> {
  /** The vectors file and line. */
  vector: string;
}

export interface ConformanceReport {
  formatVersion: 1;
  /** Nothing went wrong, and at least one case passed. */
  conforms: boolean;
  summary: Record<Status, number>;
  cases: CaseResult[];
}

export function buildReport(
  vectors: LoadedCase[],
  replies: Map<Request, Reply>,
): ConformanceReport {
  const cases = vectors.map((vector) => {
    const { name, runner, url, source, where } = vector;
    return { name, runner, ...judge(vector, replies.get(vector)), url, source, vector: where };
  });
  const summary = countStatuses(cases);
  const conforms = summary.passed > 0 && summary.passed + summary.unsupported === cases.length;
  return { formatVersion: 1, conforms, summary, cases };
}

export function countStatuses(cases: CaseResult[]): Record<Status, number> {
  const count = (status: Status) => cases.filter((each) => each.status === status).length;
  const counts = STATUSES.map((status) => [status, count(status)]);
  return Object.fromEntries(counts);
}

function judge({ output: expected }: VectorCase, reply: Reply | undefined): CaseOutcome {
  if (!reply) return { status: "not-run", message: "The program kept breaking down." };
  if (isBreakdown(reply)) {
    return { status: reply.kind === "garbled" ? "failed" : reply.kind, message: reply.message };
  }
  if ("error" in reply) {
    if (reply.unsupported) return { status: "unsupported", message: reply.error };
    if (!expected) return { status: "passed" };
    return { status: "failed", message: `The program rejected valid input: ${reply.error}` };
  }
  if (!expected) {
    return { status: "failed", message: "The program accepted input that must be rejected." };
  }
  const differences = Object.entries(expected).flatMap(([key, value]) =>
    compare(value, valueAt(reply.output, key), [key]),
  );
  const [rounded] = digitDifferences(expected, reply.output);
  if (differences.length === 0 && rounded) {
    const message = `The output has ${rounded.actual} in place of ${rounded.expected}.`;
    return { status: "failed", message };
  }
  if (differences.length === 0) return { status: "passed" };
  return { status: "failed", message: "The output differs.", differences };
}

function compare(
  expected: Json | undefined,
  actual: Json | undefined,
  path: string[],
): Difference[] {
  if (!isObject(expected) || !isObject(actual)) {
    return jsonEqual(expected, actual) ? [] : [{ path, expected, actual }];
  }
  const keys = new Set([...Object.keys(expected), ...Object.keys(actual)]);
  return [...keys].flatMap((key) =>
    compare(valueAt(expected, key), valueAt(actual, key), [...path, key]),
  );
}
