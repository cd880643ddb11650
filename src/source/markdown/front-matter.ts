import { type Excerpt, slice, wholeFile } from "../excerpt.ts";
import { isObject, type Json, type JsonObject } from "../json-value.ts";
import type { Report } from "../problem.ts";
import type { SourceFile, Span } from "../source-file.ts";
import { parseToml } from "../toml.ts";
import { parseYamlSpan } from "../yaml/parse.ts";
import type { Dialect } from "./parsed.ts";

export interface MarkdownFile {
  file: SourceFile;
  frontMatter: JsonObject;
  body: Excerpt;
}

const OPENER = /^\s*(---|\+\+\+)[ \t]*\n/;
const STARTS_WITH_KEY = /^(\s*#.*\n)*\s*["']?[\w-]+["']?[ \t]*[:=]|^(#.*\n)+---/;

/** Keys and a closing line, under an opening line that is missing or mistyped. */
const BADLY_OPENED = /^\s*(-{1,2}\n|-{4,}\n|—+\n)?(title|draft|weight): .*\n(.+\n){0,20}?-{2,}\n/;

function parse(marker: string, span: Span, report: Report): Json | undefined {
  if (marker === "---") return parseYamlSpan(span, report);
  return parseToml(span, (problem) => report({ ...problem, code: "bad-front-matter" }));
}

/** Front matter is YAML between `---` lines, or TOML between `+++` lines. */
export function splitFrontMatter(
  file: SourceFile,
  report: Report,
  dialect: Dialect = "hugo",
): MarkdownFile {
  const { text } = file;
  const without = { file, frontMatter: {}, body: wholeFile(file) };
  const [opener, marker = ""] = OPENER.exec(text) ?? [];
  if (opener === undefined) {
    if (dialect === "hugo" && BADLY_OPENED.test(text)) {
      const message = 'This front matter does not open with a "---" line, so it is read as text.';
      report({ code: "bad-front-matter", span: { file, start: 0, end: 1 }, message });
    }
    return without;
  }
  const rest = text.slice(opener.length);
  const closer = (marker === "---" ? /^---[ \t]*(\n|$)/m : /^\+\+\+[ \t]*(\n|$)/m).exec(rest);
  if (!closer) {
    if (/^\w+(:| *=)/.test(rest)) {
      const message = `This front matter has no closing "${marker}" line.`;
      const code = marker === "---" ? "yaml-syntax" : "bad-front-matter";
      report({ code, span: { file, start: 0, end: 3 }, message });
    }
    return without;
  }
  // A file may also begin with a rule across the page.
  if (dialect === "github" && closer.index > 0 && !STARTS_WITH_KEY.test(rest.slice(0, 2000))) {
    return without;
  }
  const span = { file, start: opener.length, end: opener.length + closer.index };
  const value = parse(marker, span, report);
  if (value !== undefined && value !== null && !isObject(value)) {
    report({
      code: "yaml-syntax",
      span,
      message: "Front matter must be a set of keys and values.",
    });
  }
  return {
    file,
    frontMatter: isObject(value) ? value : {},
    body: slice(wholeFile(file), span.end + closer[0].length),
  };
}
