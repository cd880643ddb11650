import { distance } from "fastest-levenshtein";

/** Edit distance in which swapping two neighbours, the commonest typo, counts once. */
function typoDistance(left: string, right: string): number {
  const edits = distance(left, right);
  if (edits !== 2 || left.length !== right.length) return edits;
  const at = left.split("").findIndex((character, index) => character !== right[index]);
  const swapped = left.slice(0, at) + left.charAt(at + 1) + left.charAt(at) + left.slice(at + 2);
  return swapped === right ? 1 : edits;
}

/** The candidate that `word` is most likely a slip for, if any is close enough. */
export function nearest(
  word: string,
  candidates: Iterable<string>,
  maxEdits = Math.min(3, Math.max(1, Math.floor(word.length / 3))),
): string | undefined {
  let best: string | undefined;
  let fewest = maxEdits + 1;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) >= fewest) continue;
    const edits = typoDistance(word.toLowerCase(), candidate.toLowerCase());
    if (edits < fewest) {
      best = candidate;
      fewest = edits;
    }
  }
  return best;
}

/** A sentence to append to a message, with its leading space, or nothing. */
export function didYouMean(word: string, candidates: Iterable<string>): string {
  const match = nearest(word, candidates);
  return match === undefined ? "" : ` Did you mean "${match}"?`;
}
