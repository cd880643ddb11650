/** The edits with which `--fix` makes an output fence say what the runner gives. */
import { dump } from "js-yaml";
import { isContainer, type Json, valueAt } from "../../source/json-value.ts";
import { originOf } from "../../source/origin.ts";
import type { Edit } from "../../source/problem.ts";
import { type Span, textOf } from "../../source/source-file.ts";
import type { Fence } from "../../spec/example.ts";
import type { Instance, ParsedFence } from "../parsed-example.ts";
import type { Difference } from "./compare.ts";

/** What further lines need in front, to stay at this line's indentation and inside its quote or list. */
function marginAt({ file, start }: Span): string {
  const line = file.lineText(file.positionAt(start).line);
  return (/^(?:[\s>]|(?:[-+*:]|\d+[.)]) )*/.exec(line)?.[0] ?? "").replace(/[^\s>]/g, " ");
}

export function replaceContent({ span, content }: Fence, text: string): Edit {
  const margin = marginAt(span);
  const lines = text.replaceAll("\n", `\n${margin}`);
  const start = content.text.search(/\S/);
  if (start === -1) return { span: { ...span, start: span.end }, text: `\n${margin}${lines}` };
  return { span: content.spanOf(start, content.text.trimEnd().length), text: lines };
}

export function replaceValue({ example, syntax }: ParsedFence, value: Json): Edit {
  if (syntax === "yaml") return replaceContent(example, dump(value, { lineWidth: -1 }).trimEnd());
  return replaceContent(example, JSON.stringify(value, null, syntax === "lines" ? 0 : 2));
}

function withRepair(value: Json, [key, ...rest]: readonly string[], part: Json): Json {
  if (key === undefined || !isContainer(value)) return part;
  const member = withRepair(valueAt(value, key) ?? null, rest, part);
  return Array.isArray(value) ? value.with(Number(key), member) : { ...value, [key]: member };
}

/** YAML's layout cannot be patched in part, so it is written anew, unless that would lose something. */
function rewriteYaml(
  { repair }: Difference,
  instance: Instance,
  parsed: ParsedFence,
): Edit | undefined {
  const hasComments = /(^|\s)#/.test(parsed.example.content.text);
  if (hasComments || instance.elided.size > 0) return undefined;
  return replaceValue(parsed, withRepair(instance.value, repair.path, repair.value));
}

/** Rewrites one part, in the layout that it had. */
export function repairEdit(
  difference: Difference,
  instance: Instance,
  parsed: ParsedFence,
): Edit | undefined {
  const { path, value } = difference.repair;
  const key = path.at(-1);
  const parent = valueAt(instance.value, ...path.slice(0, -1));
  const span =
    key === undefined || !isContainer(parent)
      ? instance.span
      : originOf(parent)?.member(key)?.value;
  if (!span || parsed.notation.base) return undefined;
  const isOneLine = key !== undefined && !textOf(span).includes("\n");
  if (parsed.syntax === "lines") return { span, text: JSON.stringify(value) };
  if (parsed.syntax === "yaml") {
    const isScalar =
      isOneLine && span.end > span.start && !isContainer(valueAt(instance.value, ...path));
    return isScalar
      ? { span, text: JSON.stringify(value) }
      : rewriteYaml(difference, instance, parsed);
  }
  const unit = /^([ \t]+)"/m.exec(parsed.example.content.text)?.[1];
  const text = JSON.stringify(value, null, unit ?? "  ");
  return {
    span,
    text: isOneLine ? text.replace(/\n\s*/g, " ") : text.replaceAll("\n", `\n${marginAt(span)}`),
  };
}
