import { type Excerpt, slice, wholeFile } from "../excerpt.ts";
import { isObject, type JsonObject } from "../json-value.ts";
import type { Report } from "../problem.ts";
import type { SourceFile } from "../source-file.ts";
import { parseYamlSpan } from "../yaml/parse.ts";

export interface MarkdownFile {
  file: SourceFile;
  frontMatter: JsonObject;
  body: Excerpt;
}

const FRONT_MATTER = /^(\s*---[ \t]*\n)((?:.*\n)*?)---[ \t]*(?:\n|$)/;

export function splitFrontMatter(file: SourceFile, report: Report): MarkdownFile {
  const [whole, opener = "", yaml = ""] = FRONT_MATTER.exec(file.text) ?? [];
  if (whole === undefined) {
    if (/^---[ \t]*\n\w+:/.test(file.text)) {
      const message = 'This front matter has no closing "---" line.';
      report({ code: "yaml-syntax", span: { file, start: 0, end: 3 }, message });
    }
    return { file, frontMatter: {}, body: wholeFile(file) };
  }
  const span = { file, start: opener.length, end: opener.length + yaml.length };
  const value = parseYamlSpan(span, report);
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
    body: slice(wholeFile(file), whole.length),
  };
}
