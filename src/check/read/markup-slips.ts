/** Slips around a fence that would leave it checked less than its author meant. */
import { type Excerpt, slice } from "../../source/excerpt.ts";
import type { Problem } from "../../source/problem.ts";
import { type Span, textOf } from "../../source/source-file.ts";
import { nearest } from "../../source/suggest.ts";
import type { Fence } from "../../spec/example.ts";
import { METHODS } from "./http.ts";
import { isPlainTag, meantTag, taggedSyntax } from "./language.ts";

/** `id`, `hidden` and `base` are left out, because other tools use those names in these places. */
const SETTING =
  /(?<![\w-])(?:(?:schema|run|fails|skip)\s*[=:]\s*(?:"[^"\n]*"|'[^'\n]*'|[^\s"'{}()[\]]+)|(?:output|partial|cases)\s*[=:]\s*"?true"?)/i;
const ATTRIBUTE_LINE = /^[\s>]*(\{:? *(?:[\w#.-]+ +)*[\w-]+=[^{}]*\})\s*$/d;
const OPENING = /^\s*(?:`{3,}|~{3,})[ \t]*/;

function within({ file, start }: Span, from: number, length: number): Span {
  return { file, start: start + from, end: start + from + length };
}

function withoutBraces({ span }: Fence): Problem | undefined {
  const line = textOf(span);
  const marker = OPENING.exec(line)?.[0];
  if (marker === undefined) return undefined;
  const [outside = ""] = line.split("{");
  const tag = /^[\w+/-]*(?![\w+/-]*\s*=)/.exec(line.slice(marker.length))?.[0] ?? "";
  const from = marker.length + tag.length;
  const info = outside
    .slice(from)
    .replace(/\b(title|file|filename)="[^"]*"/g, (other) => " ".repeat(other.length));
  const isJson = /^json/i.test(tag);
  const found =
    SETTING.exec(info) ?? (isJson ? /(?<!\S)(output|partial|cases)(?!\S)/.exec(info) : null);
  // Tools that test other languages' fences have a `run` and a `skip` of their own.
  const isOurs =
    /^(|json.*|ya?ml|http|text)$/i.test(tag) ||
    /^(schema|run\s*=\s*"(?!true|false))/i.test(found?.[0] ?? "");
  if (!found || !isOurs) return undefined;
  const attributes = line
    .slice(from)
    .replace(/^[\s,;:([]+|[\s)\]]+$/g, "")
    .replace(/("[^"]*")|[{}]/g, "$1")
    .replace(/("[^"]*")|\s*:\s*/g, (_, quoted?: string) => quoted ?? "=");
  return {
    code: "bad-attribute",
    span: within(span, from + found.index, found[0].length),
    message: `${found[0]} is outside braces, so it is not read.`,
    hint: `Write ${marker.trim()}${tag} {${attributes}}.`,
  };
}

function lineAt(text: Excerpt, pattern: RegExp): Excerpt | undefined {
  const [start, end] = pattern.exec(text.text)?.indices?.[1] ?? [];
  return start === undefined ? undefined : slice(text, start, end);
}

/** Other Markdown dialects put a block's attributes on a line of their own. */
function onAnotherLine({
  language,
  content,
  context: { before, after },
}: Fence): Problem | undefined {
  const mayBeCode = !isPlainTag(language) && taggedSyntax(language) === undefined;
  const lines = [
    lineAt(slice(before, Math.max(0, before.text.length - 500)), /^(.*\})[\s>]*(?![\s\S])/dm),
    mayBeCode ? undefined : lineAt(content, /^(.*)/d),
    lineAt(after, /^[ \t]*\n(.*)/d),
  ];
  for (const line of lines) {
    const attributes = line && lineAt(line, ATTRIBUTE_LINE);
    if (!attributes || !SETTING.test(attributes.text)) continue;
    return {
      code: "bad-attribute",
      span: attributes.spanOf(0, attributes.text.length),
      message: "These attributes are on a line of their own, so they are not read.",
      hint: "Move them to the opening line of the fence, after its tag.",
    };
  }
  return undefined;
}

function misspeltTag({ span, language }: Fence): Problem | undefined {
  const meant = meantTag(language);
  if (meant === undefined) return undefined;
  const place = within(span, textOf(span).toLowerCase().indexOf(language), language.length);
  return {
    code: "unread-markup",
    span: place,
    message: `"${language}" is not a known language. Did you mean "${meant}"?`,
    hint: "Correct the tag.",
  };
}

function tagInside({ language, content }: Fence): Problem | undefined {
  const tag = lineAt(
    content,
    /^((?:json\w*|ya?ml|http) \{.*\}|json\w*(?=\n\s*["[{])|http(?=\n[A-Z]+ \/))\n/d,
  );
  if (language !== "" || !tag) return undefined;
  return {
    code: "unread-markup",
    span: tag.spanOf(0, tag.text.length),
    message: "This tag is inside the fence, so it is not read.",
    hint: "Move it up, to follow the backticks.",
  };
}

/** What follows the tag is not shown, so JSON that starts there is lost. */
function jsonOnOpeningLine({ span, language, content }: Fence): Problem | undefined {
  const json = /\{\s*"([^"]*)"\s*:.*/.exec(textOf(span));
  if (!json || taggedSyntax(language) !== "json") return undefined;
  const isAttribute = /^(schema|run|fails|skip|partial|output)$/.test(json[1] ?? "");
  if (!isAttribute && content.text.trim() !== "") return undefined;
  return {
    code: "unread-markup",
    span: within(span, json.index, json[0].length),
    message: "This JSON is on the opening line of the fence, so it is not read.",
    hint: 'Move it to the next line. Attributes are written {name="value"}.',
  };
}

/** Without its request line, a message is not known to have a body. */
function misspeltMethod({ content }: Fence): Problem | undefined {
  const word = lineAt(content, /^([A-Z]{2,8}) \/\S*(?: HTTP\S*)?\n[^{]{0,2000}^\{/dm);
  const meant = word && nearest(word.text, METHODS, 1);
  if (!word || meant === undefined || meant === word.text) return undefined;
  return {
    code: "unread-markup",
    span: word.spanOf(0, word.text.length),
    message: `"${word.text}" is not an HTTP method, so the body is not checked. Did you mean "${meant}"?`,
    hint: "Correct the method.",
  };
}

const SLIPS = [
  withoutBraces,
  onAnotherLine,
  misspeltTag,
  tagInside,
  jsonOnOpeningLine,
  misspeltMethod,
];

export function findMarkupSlip(fence: Fence): Problem | undefined {
  return SLIPS.map((find) => find(fence)).find(Boolean);
}
