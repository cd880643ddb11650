/** Runs pairs of fences whose text says "given this, the algorithm should produce that". */
import { leadOf } from "../../check/bind/cues.ts";
import type { ParsedFence } from "../../check/parsed-example.ts";
import { hasNotation } from "../../check/read/notation.ts";
import { runPair } from "../../check/run/perform.ts";
import type { JsonObject } from "../../source/json-value.ts";
import type { Fence } from "../../spec/example.ts";
import type { Runner } from "../../spec/runner.ts";

const GIVES_INPUT = /\bgiven\b/i;
const GIVES_OUTPUT = /\b(should|must|will) (be produced|be emitted|produce|emit|give|yield)\b/i;

const RUNNERS_BY_WORDING: [RegExp, string][] = [
  [/\bcanonical (JSON|form|encoding)\b/i, "canonical-json"],
  [/\bevent signing\b|\bsigned event\b/i, "sign-event"],
  [/\bJSON signing\b|\bsigned (JSON|data|object)\b/i, "sign-json"],
];

const KEY_PARTS: [string, RegExp][] = [
  ["seed", /\b\w*SEED\s*=\s*(?:\w+\(\s*)?"([^"]*)"/g],
  ["entity", /\bSERVER_NAME\s*=\s*"([^"]*)"/g],
  ["keyId", /\bKEY_ID\s*=\s*"([^"]*)"/g],
];

/** The key that the page last gave before the fence, as `NAME = "value"` assignments. */
function keyAbove({ span }: Fence): JsonObject | undefined {
  const above = span.file.text.slice(0, span.start);
  const parts = KEY_PARTS.map(([name, pattern]) => [
    name,
    [...above.matchAll(pattern)].at(-1)?.[1],
  ]);
  return parts.every(([, value]) => value !== undefined) ? Object.fromEntries(parts) : undefined;
}

function inputFor(
  runner: string,
  { example: fence, instances: [instance] }: ParsedFence,
): JsonObject | undefined {
  if (!instance) return undefined;
  if (runner === "canonical-json") return { text: fence.content.text };
  const key = keyAbove(fence);
  if (runner === "sign-json") return key && { value: instance.value, ...key };
  // Vectors that name no room version date from the first.
  const roomVersion =
    /\broom version (\d+)/i.exec(`${leadOf(fence)} ${fence.context.headings.at(-1)}`)?.[1] ?? "1";
  return key && { event: instance.value, roomVersion, ...key };
}

export function runTestVectors(
  parsedExamples: ParsedFence[],
  runners: Record<string, Runner>,
): void {
  const unannotated = parsedExamples.filter(({ example }) => !hasNotation(example));
  const byFence = new Map(unannotated.map((parsed) => [parsed.example, parsed]));
  for (const output of unannotated) {
    const { previous, before } = output.example.context;
    const input = previous && byFence.get(previous);
    if (!input || input.form === "output" || !GIVES_OUTPUT.test(before.text.replace(/\s+/g, " "))) {
      continue;
    }
    const name = RUNNERS_BY_WORDING.find(([wording]) => wording.test(leadOf(output.example)))?.[1];
    const runner = name && runners[name];
    if (!runner || !GIVES_INPUT.test(leadOf(input.example))) continue;
    input.isTestData = true;
    output.isTestData = true;
    const values = input.problems.length === 0 ? inputFor(name, input) : undefined;
    if (values) runPair(input, output, { name, runner }, values);
  }
}
