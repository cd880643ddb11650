/** Slips in Markdown that are no error to its parser, but keep an example from being seen and checked. */

import type { Code, Html, InlineCode, Text } from "mdast";
import type { Problem } from "../../source/problem.ts";
import type { Span } from "../../source/source-file.ts";
import type { Context } from "./context.ts";

const FENCE_LINE = /^[ \t>]*(?:[-*+] +|\d+[.)] +)?(`{3,}|~{3,}(?!~))([^\n`]*)$/gm;
const EXAMPLE_TAG = "(?:json[5cl]?|http|ya?ml)";
const MISTYPED_FENCE = new RegExp(
  `(?<![\\\\\`~])(?:\`{2,}|~{2,}|'{3}) ?${EXAMPLE_TAG}(?: *\\{.*| +\\w+=.*| *)$`,
  "m",
);
const INDENTED_FENCE = new RegExp(`^\\s*(?:\`{3,}|~{3,}) ?${EXAMPLE_TAG}\\b`);
const UNENDED_ELEMENT =
  /^\s*<(pre|script|style|textarea)\b(?![\s\S]*<\/(pre|script|style|textarea)>)/i;

type Ranged = { range?: [number, number] };

function writtenOf({ range = [0, 0] }: Ranged, { source }: Context): string {
  return source.text.slice(...range);
}

/** From an offset within the node to the end of that line. */
function lineAt(node: Ranged, offset: number, context: Context): Span {
  const [start = 0] = node.range ?? [];
  const [line = ""] = writtenOf(node, context).slice(offset).split("\n", 1);
  return context.source.spanOf(start + offset, start + offset + line.length);
}

function reporter(node: Ranged, context: Context) {
  return (code: string, offset: number, message: string, hint?: string): void => {
    context.builder.report({ code, span: lineAt(node, offset, context), message, hint });
  };
}

export function checkHtml(node: Html, context: Context): void {
  const written = writtenOf(node, context);
  const report = reporter(node, context);
  for (const { 0: comment, 1: end, index } of written.matchAll(/<!--(?:-?>|[\s\S]*?(-->|$))/g)) {
    if (end === "") {
      const message = "This comment is never closed, so what follows is neither shown nor checked.";
      report("unclosed-markup", index, message, 'End it with "-->".');
    } else if (/\n[ \t>]*(```|~~~|#+ )/.test(comment.slice(0, comment.lastIndexOf("<!--")))) {
      const message = "This comment runs on to the end of a later one, and hides all between them.";
      report("unclosed-markup", index, message, 'End it with "-->".');
    }
  }
  const [, unended] = UNENDED_ELEMENT.exec(written) ?? [];
  if (unended !== undefined && written.includes("\n")) {
    const message = `This <${unended}> is never closed, so what follows is not read as Markdown.`;
    report("unclosed-markup", 0, message, `End it with "</${unended}>".`);
    return;
  }
  const visible = written.replace(/<!--[\s\S]*?(-->|$)|<(pre|code)\b[\s\S]*?(<\/\2>|$)/gi, (text) =>
    text.replace(/./g, " "),
  );
  const [fence] = visible.matchAll(FENCE_LINE);
  if (!fence) return;
  const message =
    "This fence is part of the HTML above it, so it is neither shown as code nor checked.";
  const offset = fence.index + fence[0].indexOf(fence[1] ?? "");
  report("swallowed-fence", offset, message, "Put a blank line before it.");
}

/** Gives the problem of a fence that lacks its end, and so holds text that was never meant for it. */
export function checkCode(node: Code, context: Context): Problem | undefined {
  const written = writtenOf(node, context);
  const report = reporter(node, context);
  const [, marker] = /^(`{3,}|~{3,})/.exec(written) ?? [];
  if (marker === undefined) {
    if (!INDENTED_FENCE.test(node.value)) return undefined;
    const message = "This fence is indented so far that it is shown as text, and not checked.";
    const offset = written.search(/[`~]/);
    report("swallowed-fence", offset, message, "Line it up with the text above it.");
    return undefined;
  }
  const hint = `End it with a line of ${marker} alone, indented as far as this one.`;
  const inside = [...node.value.matchAll(FENCE_LINE)];
  const swallowsFence = inside.some(
    ([line, other = "", info]) => other === marker && info?.trim() && /^ {0,3}[`~]/.test(line),
  );
  const valueLines = node.value === "" ? 0 : node.value.split("\n").length;
  const lastLine = written.slice(written.lastIndexOf("\n") + 1);
  const isClosed = written.split("\n").length > valueLines + 1 && lastLine.includes(marker);
  if (isClosed && !swallowsFence) return undefined;
  const message = swallowsFence
    ? "This fence is not closed before the next one opens."
    : "This fence is never closed.";
  return { code: "unclosed-markup", span: lineAt(node, 0, context), message, hint };
}

/** A fence whose opening line is mistyped ends up in a paragraph. */
export function checkParagraphText(node: Text | InlineCode, context: Context): void {
  const match = MISTYPED_FENCE.exec(writtenOf(node, context));
  if (!match) return;
  const end = (node.range?.[0] ?? 0) + match.index + match[0].length;
  const looksLikeExample = /^\n[ \t>]*(["[{]|[A-Z]+[ /]|\w+:|\/[/*]|\.{3})/;
  if (!looksLikeExample.test(context.source.text.slice(end, end + 60))) return;
  const message = "This is not read as the start of a fence, so the example is not checked.";
  const hint = "A fence opens with three backticks, at the start of a line of its own.";
  reporter(node, context)("swallowed-fence", match.index, message, hint);
}
