import { type Hover, MarkupKind } from "vscode-languageserver";
import { lineOf } from "../source/source-file.ts";
import { type Cursor, fenceAt, matchAt, rangeOnLine } from "./cursor.ts";
import { examplePlaceAt, schemasOfMember } from "./example-place.ts";
import { descriptionOf, isRequired, markdown, typeOf } from "./schema-notes.ts";
import { statusText } from "./status.ts";

const WORD = /"(?:[^"\\]|\\.)*"|[^\s{}[\]:,"]+/g;

function statusHover(cursor: Cursor): Hover | undefined {
  const fence = fenceAt(cursor);
  const result =
    fence && lineOf(fence.span) - 1 === cursor.line && cursor.result.examples.get(fence);
  return result
    ? { contents: { kind: MarkupKind.PlainText, value: statusText(result) } }
    : undefined;
}

function memberHover(cursor: Cursor): Hover | undefined {
  const word = matchAt(cursor, WORD);
  const place = word && examplePlaceAt({ ...cursor, before: cursor.lineText.slice(0, word.index) });
  if (!word || !place) return undefined;
  const key = place.key ?? word[0].replace(/^"|"$/g, "");
  const schemas = schemasOfMember(place.schemas, key);
  if (schemas.length === 0) return undefined;
  const traits = [typeOf(schemas), isRequired(key, place.schemas) ? "required" : ""].filter(
    Boolean,
  );
  const head = `\`${key.replaceAll("`", "'")}\` ${traits.join(", ")}`;
  return {
    contents: markdown([head.trim(), descriptionOf(schemas) ?? []].flat().join("\n\n")),
    range: rangeOnLine(cursor.line, word.index, word.index + word[0].length),
  };
}

export function hover(cursor: Cursor): Hover | undefined {
  return statusHover(cursor) ?? memberHover(cursor);
}
