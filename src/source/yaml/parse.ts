import yaml from "js-yaml";
import type { Json } from "../json-value.ts";
import { limits } from "../limits.ts";
import type { Problem, Report } from "../problem.ts";
import { type SourceFile, type Span, textOf } from "../source-file.ts";
import { Recorder, Refusal } from "./recorder.ts";

const mergeKey = new yaml.Type("tag:yaml.org,2002:merge", {
  kind: "scalar",
  resolve: (text: string | null) => text === "<<",
});

/** The core schema leaves dates, `yes` and `no` as the text that they are. */
const schema = yaml.CORE_SCHEMA.extend({ implicit: [mergeKey] });

/** A value whose quote is still open at the end of its line. */
const OPEN_QUOTE = /(?<=[:-] +)(?:"(?:[^"\\\n]|\\.)*|'(?:[^'\n]|'')*)$/gm;
const MAX_QUOTES_TRIED = 3;

function isValid(text: string): boolean {
  try {
    yaml.load(text, { schema, json: true });
    return true;
  } catch {
    return false;
  }
}

/** YAML reads on to the next quote, however far. The culprit is the one whose closing mends the error. */
function unclosedQuote(error: yaml.YAMLException, span: Span): Problem | undefined {
  const [text, position] = [textOf(span), error.mark?.position ?? 0];
  const earlier = [...text.matchAll(OPEN_QUOTE)].filter(({ index }) => index < position);
  const culprit = earlier.slice(-MAX_QUOTES_TRIED).findLast(({ index, 0: value }) => {
    const end = index + value.length;
    return isValid(text.slice(0, end) + value.charAt(0) + text.slice(end));
  });
  if (!culprit) return undefined;
  const start = span.start + culprit.index;
  const message = "This is not valid YAML: this quote is never closed.";
  return { code: "yaml-syntax", span: { ...span, start, end: start + 1 }, message };
}

function syntaxProblem(error: yaml.YAMLException, { file, start, end }: Span): Problem {
  const at = Math.min(start + (error.mark?.position ?? 0), Math.max(start, end - 1));
  const span = { file, start: at, end: at + 1 };
  if (error.reason.includes("maxDepth")) {
    const message = `This is nested deeper than the limit of ${limits.depth} levels.`;
    return { code: "limit-exceeded", span, message };
  }
  const { line: lineNumber, column } = file.positionAt(at);
  const line = file.lineText(lineNumber);
  // YAML often notices only on the line after the cause.
  const from = Math.max(start, file.text.lastIndexOf("\n", at - column - 1));
  const pasted = /\u00a0|(?<=[{[,:]\s?)[“”]|^\s*[“”]/m.exec(
    file.text.slice(from, at - column + 1 + line.length),
  );
  if (pasted) {
    const culprit = pasted[0] === "\u00a0" ? "A non-breaking space (U+00A0)" : "A curly quote";
    const message = `${culprit} seems to make this invalid YAML: ${error.reason}.`;
    const culpritAt = from + pasted.index + pasted[0].length - 1;
    return {
      code: "pasted-character",
      span: { file, start: culpritAt, end: culpritAt + 1 },
      message,
    };
  }
  const reason = /^ *\t/.test(line)
    ? "it is indented with a tab, and YAML allows only spaces"
    : error.reason;
  return { code: "yaml-syntax", span, message: `This is not valid YAML: ${reason}.` };
}

export interface YamlOptions {
  /** The whole is an example, where `version: 1.0` is a number and not a label. */
  isData?: boolean;
}

/** Returns nothing if the text cannot be read, and reports why. Values get origins. */
export function parseYamlSpan(
  span: Span,
  report: Report,
  { isData = false }: YamlOptions = {},
): Json | undefined {
  const problems: Problem[] = [];
  const recorder = new Recorder(span, (problem) => problems.push(problem), isData);
  try {
    const options: yaml.LoadOptions & { maxDepth: number } = {
      schema,
      // Lets duplicate keys through, for the recorder to report them all.
      json: true,
      // js-yaml counts scalars as levels too, so the recorder decides at the limit itself.
      maxDepth: limits.depth + 3,
      listener: (event, state) => recorder.listen(event, state),
    };
    const value = yaml.load(textOf(span), options);
    problems.forEach(report);
    return (value ?? null) as Json;
  } catch (error) {
    if (error instanceof Refusal) report(error.problem);
    else if (error instanceof yaml.YAMLException)
      report(unclosedQuote(error, span) ?? syntaxProblem(error, span));
    else throw error;
    return undefined;
  }
}

export function parseYaml(file: SourceFile, report: Report): Json | undefined {
  return parseYamlSpan({ file, start: 0, end: file.text.length }, report);
}
