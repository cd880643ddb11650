import type { ExampleData, RunRequest } from "../../files/example-data.ts";

/** Gathers a page's `ExampleData` while it is rendered. */
export class ExampleDataCollector {
  readonly data: ExampleData = { notes: [], keys: [], runs: [] };
  readonly #noteNumbers = new Map<string, number>();

  /** Equal descriptions share a number, and are rendered once. */
  addNote(markdown: string, render: () => string): number {
    let number = this.#noteNumbers.get(markdown);
    if (number === undefined) {
      // Numbered first, because a description may hold an example whose keys lead back to it.
      number = this.data.notes.push("") - 1;
      this.#noteNumbers.set(markdown, number);
      this.data.notes[number] = render();
    }
    return number;
  }

  addKeys(notes: number[]): number {
    return this.data.keys.push(notes) - 1;
  }

  addRun({ runner, input }: RunRequest): number {
    return this.data.runs.push({ runner, input }) - 1;
  }
}
