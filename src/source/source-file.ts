/** A place in a file, counted from 1. */
export interface Position {
  line: number;
  column: number;
}

/** The decoded text of a file: no byte-order mark, and `\n` for every line end. */
export class SourceFile {
  /** Relative to the root, with forward slashes. */
  readonly path: string;
  readonly text: string;
  #lineStarts: number[] | undefined;

  constructor(path: string, text: string) {
    this.path = path;
    this.text = text;
  }

  positionAt(offset: number): Position {
    const starts = this.#starts();
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      if ((starts[middle] ?? 0) <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - (starts[low] ?? 0) + 1 };
  }

  lineText(line: number): string {
    const starts = this.#starts();
    const end = starts[line] ?? this.text.length + 1;
    return this.text.slice(starts[line - 1] ?? this.text.length, end - 1);
  }

  #starts(): number[] {
    if (!this.#lineStarts) {
      this.#lineStarts = [0];
      for (let at = this.text.indexOf("\n"); at !== -1; at = this.text.indexOf("\n", at + 1)) {
        this.#lineStarts.push(at + 1);
      }
    }
    return this.#lineStarts;
  }
}

/** A stretch of a file, as offsets into its text. */
export interface Span {
  file: SourceFile;
  start: number;
  end: number;
}

export function startOf(file: SourceFile): Span {
  return { file, start: 0, end: 0 };
}

/** Stands for a file that has no readable text. */
export function spanOfPath(path: string): Span {
  return startOf(new SourceFile(path, ""));
}

export function lineOf(span: Span): number {
  return span.file.positionAt(span.start).line;
}

/** `path:line`, as messages cite a place. */
export function citation(span: Span): string {
  return `${span.file.path}:${lineOf(span)}`;
}

/** Equal for spans that start at the same place. */
export function spanKey(span: Span): string {
  return `${span.file.path}@${span.start}`;
}

export function textOf(span: Span): string {
  return span.file.text.slice(span.start, span.end);
}
