/** The second fence of a pair: what the run above must give. */
import { isContainer, type Json, type JsonObject, valueAt } from "../../source/json-value.ts";
import { originOf, spanAt } from "../../source/origin.ts";
import type { Edit, Problem } from "../../source/problem.ts";
import { type Span, textOf } from "../../source/source-file.ts";
import type { Fence } from "../../spec/example.ts";
import type { Runner } from "../../spec/runner.ts";
import type { Instance, ParsedFence } from "../parsed-example.ts";
import { compareOutput, type Difference, essentialOutput, valueDifference } from "./compare.ts";

/** What further lines need in front, to stay at this line's indentation and inside its quote or list. */
function marginAt({ file, start }: Span): string {
  const line = file.lineText(file.positionAt(start).line);
  return (/^(?:[\s>]|(?:[-+*:]|\d+[.)]) )*/.exec(line)?.[0] ?? "").replace(/[^\s>]/g, " ");
}

function replaceContent({ span, content }: Fence, text: string): Edit {
  const margin = marginAt(span);
  const lines = text.replaceAll("\n", `\n${margin}`);
  const start = content.text.search(/\S/);
  if (start === -1) return { span: { ...span, start: span.end }, text: `\n${margin}${lines}` };
  return { span: content.spanOf(start, content.text.trimEnd().length), text: lines };
}

/** Rewrites one part, in the layout that it had. */
function repairEdit({ repair }: Difference, instance: Instance): Edit | undefined {
  const key = repair.path.at(-1);
  const parent = valueAt(instance.value, ...repair.path.slice(0, -1));
  const span =
    key === undefined || !isContainer(parent)
      ? instance.span
      : originOf(parent)?.member(key)?.value;
  if (!span || instance.parsed.notation.base) return undefined;
  const isOneLine = key !== undefined && !textOf(span).includes("\n");
  const unit = /^([ \t]+)"/m.exec(
    instance.parsed.example.kind === "fence" ? instance.parsed.example.content.text : "",
  )?.[1];
  const text = JSON.stringify(repair.value, null, unit ?? "  ");
  return {
    span,
    text: isOneLine ? text.replace(/\n\s*/g, " ") : text.replaceAll("\n", `\n${marginAt(span)}`),
  };
}

function compareText(fence: Fence, actual: string): Problem[] {
  const start = Math.max(0, fence.content.text.search(/\S/));
  const written = fence.content.text.trim();
  if (written === actual) return [];
  let common = 0;
  while (common < written.length - 1 && written[common] === actual[common]) common++;
  const span =
    written === "" ? fence.span : fence.content.spanOf(start + common, start + common + 1);
  const { message } = valueDifference(written, actual, []);
  return [{ code: "output-mismatch", span, message, fix: replaceContent(fence, actual) }];
}

/** Whether the fence holds the main output as bare text, as canonical JSON is written. */
function holdsBareText(
  { instances: [instance], example }: ParsedFence,
  main: Json | undefined,
  output: JsonObject,
): main is string {
  if (typeof main !== "string") return false;
  if (!instance || example.content.text.trim() === main) return true;
  const keys = isContainer(instance.value) ? Object.keys(instance.value) : [];
  const namesOutputKeys = keys.length > 0 && keys.every((key) => Object.hasOwn(output, key));
  return !namesOutputKeys && typeof instance.value !== "string";
}

/** Each problem carries the edit that would mend it. */
export function checkOutput(parsed: ParsedFence, output: JsonObject, runner: Runner): Problem[] {
  const {
    example: fence,
    instances: [instance],
  } = parsed;
  const main = runner.mainOutput === undefined ? undefined : output[runner.mainOutput];
  if (holdsBareText(parsed, main, output)) return compareText(fence, main);
  if (!instance) {
    const fix = replaceContent(
      fence,
      JSON.stringify(main ?? essentialOutput(output, runner), null, 2),
    );
    const isEmpty = fence.content.text.trim() === "";
    return [
      {
        code: "output-mismatch",
        span: fence.span,
        message: "This fence holds no output.",
        fix: isEmpty ? fix : undefined,
      },
    ];
  }
  return compareOutput(instance.value, output, runner, instance.elided).map((difference) => ({
    code: "output-mismatch",
    span: spanAt(instance.value, difference.path, instance.span),
    message: difference.message,
    fix: repairEdit(difference, instance),
  }));
}
