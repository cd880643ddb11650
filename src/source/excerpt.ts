import type { SourceFile, Span } from "./source-file.ts";

/** Text that lives inside a file, perhaps indented, quoted or folded: a fence or a YAML string. */
export interface Excerpt {
  text: string;
  /** Where a stretch of `text` stands in the file. */
  spanOf(start: number, end: number): Span;
}

export function wholeFile(file: SourceFile): Excerpt {
  return { text: file.text, spanOf: (start, end) => ({ file, start, end }) };
}

export function slice(excerpt: Excerpt, from: number, to = excerpt.text.length): Excerpt {
  return {
    text: excerpt.text.slice(from, to),
    spanOf: (start, end) => excerpt.spanOf(from + start, from + end),
  };
}

/** Text made from pieces. A place in it is a place in the piece's own file, or else `fallback`. */
export function joined(pieces: (string | Excerpt)[], fallback: Span): Excerpt {
  const texts = pieces.map((piece) => (typeof piece === "string" ? piece : piece.text));
  return {
    text: texts.join(""),
    spanOf(start, end) {
      let offset = 0;
      for (const [index, { length }] of texts.entries()) {
        const piece = pieces[index];
        if (start < offset + length && typeof piece === "object") {
          return piece.spanOf(start - offset, Math.min(end - offset, length));
        }
        offset += length;
        if (start < offset) break;
      }
      return fallback;
    },
  };
}

/** How far past the previous character the next may be. Beyond that, it was written as an escape. */
const SEARCH_WINDOW = 400;

/** Indentation, quoting and folding only add or swap characters, so the rest align in order. */
function align(text: string, source: string): Uint32Array {
  const offsets = new Uint32Array(text.length + 1);
  let cursor = 0;
  for (let index = 0; index < text.length; index++) {
    const character = text.charAt(index);
    let found = cursor;
    if (source[cursor] !== character) {
      const isBlank = /\s/.test(character);
      const ahead = isBlank ? -1 : source.slice(cursor, cursor + SEARCH_WINDOW).indexOf(character);
      found = ahead === -1 ? -1 : cursor + ahead;
    }
    offsets[index] = found === -1 ? cursor : found;
    if (found !== -1) cursor = found + 1;
  }
  offsets[text.length] = cursor;
  return offsets;
}

/** `text`, which was read from within `span`. */
export function embedded(text: string, { file, start: from, end: to }: Span): Excerpt {
  const isVerbatim = file.text.startsWith(text, from);
  let offsets: Uint32Array | undefined;
  const offsetOf = (index: number): number => {
    if (isVerbatim) return from + Math.min(index, text.length);
    offsets ??= align(text, file.text.slice(from, to));
    return from + (offsets[Math.min(index, text.length)] ?? 0);
  };
  return {
    text,
    spanOf: (start, end) => ({
      file,
      start: offsetOf(start),
      end: end > start ? Math.min(offsetOf(end - 1) + 1, to) : offsetOf(start),
    }),
  };
}
