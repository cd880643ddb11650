import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { decode, encode, normalise } from "../source/encoding.ts";
import { InputError, reasonOf } from "../source/input-error.ts";
import type { Edit } from "../source/problem.ts";
import type { SourceFile } from "../source/source-file.ts";
import { writeAtomically } from "../source/write-atomically.ts";

/** Of edits that overlap, the widest is kept. Any other that is still needed turns up in the next pass. */
function withoutOverlaps(edits: Edit[]): Edit[] {
  const kept: Edit[] = [];
  for (const edit of edits.toSorted(
    (left, right) => left.span.start - right.span.start || right.span.end - left.span.end,
  )) {
    const last = kept.at(-1)?.span;
    if (!last || (edit.span.start >= last.end && edit.span.start !== last.start)) kept.push(edit);
  }
  return kept;
}

/** Edits are in offsets of the normalised text. This applies them to the text as it was saved. */
function editRaw(raw: string, edits: Edit[]): string {
  let rawAt = raw.startsWith("\uFEFF") ? 1 : 0;
  let normalAt = 0;
  const advanceTo = (offset: number): number => {
    for (; normalAt < offset; normalAt++) rawAt += raw.startsWith("\r\n", rawAt) ? 2 : 1;
    return rawAt;
  };
  let edited = "";
  let copiedTo = 0;
  for (const { span, text } of edits) {
    const start = advanceTo(span.start);
    const lineEnd = /\r\n?|\n/.exec(raw.slice(start))?.[0] ?? "\n";
    edited += raw.slice(copiedTo, start) + text.replaceAll("\n", lineEnd);
    copiedTo = advanceTo(span.end);
  }
  return edited + raw.slice(copiedTo);
}

function fixFile(path: string, file: SourceFile, edits: Edit[]): Edit[] {
  const { encoding, raw } = decode(readFileSync(path));
  if (normalise(raw) !== file.text) throw new Error("it has changed since it was checked");
  // A legacy code page may have no bytes for new text.
  const safe = withoutOverlaps(edits).filter(
    ({ text }) => encoding !== "latin1" || !/[^\0-\x7f]/.test(text),
  );
  if (safe.length > 0) writeAtomically(path, encode({ encoding, raw: editRaw(raw, safe) }));
  return safe;
}

/** Changes no other byte. Gives the edits that were made, one file at a time. */
export function* applyFixes(root: string, edits: Edit[]): Generator<Edit[]> {
  for (const file of new Set(edits.map((edit) => edit.span.file))) {
    try {
      const own = edits.filter((edit) => edit.span.file === file);
      const made = fixFile(resolve(root, file.path), file, own);
      if (made.length > 0) yield made;
    } catch (error) {
      throw new InputError(`Cannot fix ${file.path}: ${reasonOf(error)}.`);
    }
  }
}
