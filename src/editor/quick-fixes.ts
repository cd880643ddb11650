import { distance } from "fastest-levenshtein";
import { type CodeAction, CodeActionKind, type Range, type TextEdit } from "vscode-languageserver";
import type { Diagnostic } from "../check/results.ts";
import { type CheckedFile, rangeOf, rangeOnLine } from "./cursor.ts";
import { toEditorDiagnostic } from "./diagnostics.ts";

interface Fix {
  title: string;
  edit: TextEdit;
}

const TITLES = new Map([
  ["trailing-comma", "Remove the comma"],
  ["output-mismatch", "Replace with what the runner gives"],
]);

/** Ever smaller pieces of a line: a whole value or address, then its parts. */
const PIECES = [
  /(?<=")[^"]+(?=")/g,
  /[^\s"'`()<>{}[\]=,]+/g,
  /[^\s"'`()<>{}[\]=,#:]+/g,
  /[^\s"'`()<>{}[\]=,#:/]+/g,
  /[\w-]+/g,
];

/** What `--fix` would do. */
function checkersFix({ code, line, column }: Diagnostic, { result, file }: CheckedFile): Fix[] {
  const problems = [
    ...result.spec.problems,
    ...result.parsedExamples.flatMap((each) => each.problems),
  ];
  const fix = problems.find((problem) => {
    if (!problem.fix || problem.code !== code || problem.span.file.path !== file.path) return false;
    const position = problem.span.file.positionAt(problem.span.start);
    return position.line === line && position.column === column;
  })?.fix;
  if (!fix || fix.span.file.path !== file.path) return [];
  const title = TITLES.get(code) ?? `Fix this ${code}`;
  return [{ title, edit: { range: rangeOf(fix.span), newText: fix.text } }];
}

function addComma({ code, endLine, endColumn }: Diagnostic): Fix[] {
  const range = rangeOnLine(endLine - 1, endColumn - 1, endColumn - 1);
  return code === "missing-comma"
    ? [{ title: "Add the comma", edit: { range, newText: "," } }]
    : [];
}

/** Puts the suggestion in place of the piece of the marked text that is most like it. */
function takeSuggestion(
  { message, line, column, endLine, endColumn }: Diagnostic,
  { file }: CheckedFile,
): Fix[] {
  const meant = /Did you mean "([^"]+)"\?/.exec(message)?.[1];
  if (meant === undefined) return [];
  const pieces = Array.from({ length: endLine - line + 1 }, (_, index) => line + index).flatMap(
    (number) => {
      const from = number === line ? column - 1 : 0;
      const marked = file
        .lineText(number)
        .slice(from, number === endLine ? endColumn - 1 : undefined);
      return PIECES.flatMap((pattern) => [...marked.matchAll(pattern)]).map(
        ({ 0: text, index }) => ({
          edits:
            distance(text.toLowerCase(), meant.toLowerCase()) / Math.max(text.length, meant.length),
          text,
          range: rangeOnLine(number - 1, from + index, from + index + text.length),
        }),
      );
    },
  );
  const [best] = pieces
    .filter(({ text }) => text !== meant)
    .sort((left, right) => left.edits - right.edits);
  if (!best || best.edits > 0.7) return [];
  return [{ title: `Change to "${meant}"`, edit: { range: best.range, newText: meant } }];
}

export function quickFixes(checked: CheckedFile, { start, end }: Range): CodeAction[] {
  const { result, file, uriOf } = checked;
  const here = result.diagnostics.filter(
    (each) =>
      each.file === file.path && each.line - 1 <= end.line && start.line <= each.endLine - 1,
  );
  return here.flatMap((diagnostic) => {
    const own = checkersFix(diagnostic, checked);
    const fixes =
      own.length > 0 ? own : [...addComma(diagnostic), ...takeSuggestion(diagnostic, checked)];
    return fixes.map(({ title, edit }) => ({
      title,
      kind: CodeActionKind.QuickFix,
      diagnostics: [toEditorDiagnostic(diagnostic, uriOf)],
      edit: { changes: { [uriOf(file.path)]: [edit] } },
    }));
  });
}
