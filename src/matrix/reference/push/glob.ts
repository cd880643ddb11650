/*
 * A pattern is cut at each `*` into pieces of fixed length. Placing every piece as early as it
 * fits never rules out a match, so nothing is retried and the work is at most the length of the
 * pattern times the length of the text.
 */

/** Lower-cased code points, in which `ANY` stands for `?`. */
type Piece = number[];
type Edge = (position: number) => boolean;

const ANY = -1;
const anywhere: Edge = () => true;

/**
 * Whether a pattern matches all of a text, ignoring case.
 * @see https://spec.matrix.org/v1.19/appendices/#glob-style-matching
 */
export function globMatches(pattern: string, text: string): boolean {
  const folded = fold(text, pattern);
  const atStart: Edge = (position) => position === 0;
  const atEnd: Edge = (position) => position === folded.length;
  return piecesMatch(piecesOf(pattern), folded, atStart, atEnd);
}

/**
 * Whether a pattern matches some stretch of a text that starts and ends at a word boundary.
 * @see https://spec.matrix.org/v1.19/client-server-api/#conditions-1
 */
export function globMatchesWords(pattern: string, text: string): boolean {
  const atBoundary = wordBoundaries(text);
  return piecesMatch(piecesOf(pattern), fold(text, pattern), atBoundary, atBoundary);
}

/** Like `globMatchesWords`, for a phrase in which `*` and `?` are ordinary characters. */
export function containsWords(phrase: string, text: string): boolean {
  const atBoundary = wordBoundaries(text);
  return piecesMatch([fold(phrase)], fold(text), atBoundary, atBoundary);
}

function piecesMatch(pieces: Piece[], text: number[], canStart: Edge, canEnd: Edge): boolean {
  let position: number | undefined = 0;
  for (const [index, piece] of pieces.entries()) {
    const start = index === 0 ? canStart : anywhere;
    const end = index === pieces.length - 1 ? canEnd : anywhere;
    position = endOfFirstFit(piece, text, position, start, end);
    if (position === undefined) return false;
  }
  return true;
}

function endOfFirstFit(piece: Piece, text: number[], from: number, canStart: Edge, canEnd: Edge) {
  for (let start = from; start + piece.length <= text.length; start++) {
    const end = start + piece.length;
    if (canStart(start) && canEnd(end) && fitsAt(piece, text, start)) return end;
  }
  return undefined;
}

function fitsAt(piece: Piece, text: number[], start: number): boolean {
  for (let index = 0; index < piece.length; index++) {
    if (piece[index] !== text[start + index] && piece[index] !== ANY) return false;
  }
  return true;
}

function piecesOf(pattern: string): Piece[] {
  return lowerCase(pattern, pattern)
    .split("*")
    .map((piece) => Array.from(piece, (each) => (each === "?" ? ANY : codePointOf(each))));
}

/**
 * Every position is a boundary, except one between two characters of `[A-Za-z0-9_]`. Positions
 * are those of the lower-cased text, in which "İ" takes two with no boundary between them.
 */
function wordBoundaries(text: string): Edge {
  const boundaries: boolean[] = [];
  let wasInWord = false;
  for (const character of text) {
    const isInWord = /\w/.test(character);
    boundaries.push(!(wasInWord && isInWord));
    if (character.toLowerCase().length > character.length) boundaries.push(false);
    wasInWord = isInWord;
  }
  return (position) => boundaries[position] ?? true;
}

function fold(text: string, pattern = ""): number[] {
  return Array.from(lowerCase(text, pattern), codePointOf);
}

/**
 * A text is lower-cased whole, because "Σ" becomes "ς" at the end of a word and "σ" elsewhere. A
 * wildcard hides where words end, so under a pattern that has one the two count as the same.
 */
function lowerCase(text: string, pattern: string): string {
  const lower = text.toLowerCase();
  return /[*?]/.test(pattern) ? lower.replaceAll("ς", "σ") : lower;
}

function codePointOf(character: string): number {
  return character.codePointAt(0) ?? 0;
}
