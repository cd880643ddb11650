import type { Location, Position, Range } from "vscode-languageserver";
import type { CheckResult } from "../check/results.ts";
import { lineOf, type SourceFile, type Span } from "../source/source-file.ts";
import type { Fence } from "../spec/example.ts";
import type { LastBindings } from "./last-bindings.ts";

export interface CheckedFile {
  result: CheckResult;
  file: SourceFile;
  bindings: LastBindings;
  uriOf(path: string): string;
}

/** Lines and characters count from 0, and characters are UTF-16 code units, as in JavaScript. */
export interface Cursor extends CheckedFile, Position {
  lineText: string;
  /** The line up to the cursor. */
  before: string;
}

export function cursorAt(checked: CheckedFile, { line, character }: Position): Cursor {
  const lineText = checked.file.lineText(line + 1);
  return { ...checked, line, character, lineText, before: lineText.slice(0, character) };
}

export function rangeOf({ file, start, end }: Span): Range {
  const positionOf = (offset: number): Position => {
    const { line, column } = file.positionAt(offset);
    return { line: line - 1, character: column - 1 };
  };
  return { start: positionOf(start), end: positionOf(Math.max(start, end)) };
}

export function rangeOnLine(line: number, from: number, to: number): Range {
  return { start: { line, character: from }, end: { line, character: to } };
}

export function locationOf(span: Span, { uriOf }: CheckedFile): Location {
  return { uri: uriOf(span.file.path), range: rangeOf(span) };
}

/** The match on the cursor's line that the cursor is in, or at the edge of. */
export function matchAt(
  { lineText, character }: Cursor,
  pattern: RegExp,
): RegExpExecArray | undefined {
  return [...lineText.matchAll(pattern)].find(
    ({ index, 0: text }) => index <= character && character <= index + text.length,
  );
}

/** The fence whose opening line or content the cursor is on. */
export function fenceAt({ result, file, line }: Cursor): Fence | undefined {
  return result.spec.fences.find(({ span, content }) => {
    if (span.file.path !== file.path) return false;
    const opening = lineOf(span) - 1;
    return opening <= line && line <= opening + content.text.split("\n").length;
  });
}
