import type { CheckResult, ExampleResult } from "../check/results.ts";
import { lineOf } from "../source/source-file.ts";

/**
 * What described each example when it could last be read. An example is seldom valid while it is
 * being typed, and its schema is then the best guess at what is meant.
 */
export class LastBindings {
  /** By file, then by the line on which the example starts, counted from 0. */
  readonly #byFile = new Map<string, Map<number, ExampleResult>>();

  update({ examples, spec }: CheckResult): void {
    const fresh = new Map<string, Map<number, ExampleResult>>();
    for (const result of examples.values()) {
      const { span } = result.example;
      if (result.example.kind === "data" && /composed|default/.test(result.example.role)) continue;
      const line = lineOf(span) - 1;
      const byLine = fresh.get(span.file.path) ?? new Map<number, ExampleResult>();
      const earlier = byLine.get(line) ?? this.#byFile.get(span.file.path)?.get(line);
      byLine.set(line, result.schema || !earlier ? result : earlier);
      fresh.set(span.file.path, byLine);
    }
    const unreadable = spec.problems.filter(({ code }) => /-syntax$/.test(code));
    const kept = new Set(unreadable.map(({ span }) => span.file.path));
    for (const path of this.#byFile.keys()) if (!kept.has(path)) this.#byFile.delete(path);
    for (const [path, byLine] of fresh) this.#byFile.set(path, byLine);
  }

  /** The lines on which the file's examples start. */
  linesIn(path: string): number[] {
    return [...(this.#byFile.get(path)?.keys() ?? [])];
  }

  at(path: string, line: number): ExampleResult | undefined {
    return this.#byFile.get(path)?.get(line);
  }
}
