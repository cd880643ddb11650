import type { Json, JsonObject, JsonPath } from "../source/json-value.ts";
import type { Span } from "../source/source-file.ts";

/** One way in which a value fails a schema. */
export interface Mismatch {
  /**
   * `false` when the schema there allows nothing. `readOnly` and `writeOnly` mark a key that is sent
   * the wrong way, which does not make the value invalid.
   */
  keyword: string;
  path: JsonPath;
  /** The part of the value that failed. For `propertyNames`, the key. */
  value: Json;
  /** Where a number is written, for its digits. */
  span?: Span;
  /** The schema that holds the keyword. */
  schema: JsonObject;
  /** For `required` and `dependentRequired`. */
  missingKey?: string;
  /** Set when the key is at fault, not its value. */
  isAboutKey: boolean;
  /** For `type`, `enum` and `const`: everything that would have done, across a choice. */
  expected?: Json[];
}

/** Says that an author's shorthand covers a mismatch. */
export type Excuse = (mismatch: Mismatch) => boolean;

export function isAboutDirection({ keyword }: Mismatch): boolean {
  return keyword === "readOnly" || keyword === "writeOnly";
}

/** Lower is nearer: a branch of another type or with another tag is not the one that was meant. */
function remoteness(mismatches: Mismatch[], depth: number): number {
  const weigh = (mismatch: Mismatch): number => {
    const { keyword, path, expected } = mismatch;
    if (isAboutDirection(mismatch)) return 0;
    if (path.length === depth && keyword === "false") return 100_000;
    if (path.length === depth && expected) return keyword === "type" ? 10_000 : 1000;
    const isTag = path.length === depth + 1 && keyword !== "type" && expected;
    if (isTag) return 100;
    return path.length === depth ? 2 : 1;
  };
  return mismatches.reduce((sum, mismatch) => sum + weigh(mismatch), 0);
}

/** The index of the branch that the author most likely meant, of a choice at this depth. */
export function nearestBranch(branches: Mismatch[][], depth: number): number {
  const distances = branches.map((mismatches) => remoteness(mismatches, depth));
  return distances.indexOf(distances.reduce((least, distance) => Math.min(least, distance)));
}

/** When every branch wants another value at one place, the message should list them all. */
export function widen(mismatch: Mismatch, branches: Mismatch[][]): Mismatch {
  if (!mismatch.expected) return mismatch;
  const isAlike = (other: Mismatch): boolean =>
    other.expected !== undefined &&
    (other.keyword === "type") === (mismatch.keyword === "type") &&
    other.path.join("\n") === mismatch.path.join("\n");
  const expected = new Set(branches.flatMap((branch) => branch.find(isAlike)?.expected ?? []));
  return expected.size === mismatch.expected.length
    ? mismatch
    : { ...mismatch, expected: [...expected] };
}

/** One message a place is enough. A wrong type says most, and a wrong direction least. */
export function onePerPlace(mismatches: Mismatch[]): Mismatch[] {
  if (mismatches.length < 2) return mismatches;
  const rank = (mismatch: Mismatch): number =>
    mismatch.keyword === "type" ? 2 : Number(!isAboutDirection(mismatch));
  const best = new Map<string, Mismatch>();
  for (const mismatch of mismatches) {
    const place = JSON.stringify([mismatch.path, mismatch.missingKey]);
    const other = best.get(place);
    if (!other || rank(mismatch) > rank(other)) best.set(place, mismatch);
  }
  return [...best.values()];
}
