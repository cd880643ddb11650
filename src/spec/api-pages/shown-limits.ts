/** How much of one thing a generated page shows. The rest is in the source, and is still checked. */

export const MAX_LISTED_VALUES = 2_000;

/** On average, so that one endless line is cut too. */
export const CHARACTERS_PER_LINE = 100;

/** The most lines of each example, when one body has `count` of them. */
export function exampleLines(count: number): number {
  return Math.max(Math.min(Math.floor(1_200 / count), 500), 12);
}
