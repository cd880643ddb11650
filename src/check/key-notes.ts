import { flatten } from "../schema/flatten.ts";
import { type Excerpt, wholeFile } from "../source/excerpt.ts";
import { parseInformalJson } from "../source/json/parse.ts";
import { isObject, valueAt } from "../source/json-value.ts";
import { excerptAt, originOf } from "../source/origin.ts";
import { SourceFile } from "../source/source-file.ts";
import { readHttp } from "./read/http.ts";
import { taggedSyntax } from "./read/language.ts";
import { parseYamlFence } from "./read/yaml-fence.ts";
import type { ExampleResult } from "./results.ts";

export interface KeyNote {
  /** The key with its quotes, as offsets into the shown text. */
  start: number;
  end: number;
  description: Excerpt;
}

/** The keys of an example that its schemas describe, in the order of the text. */
export function keyNotes(result: ExampleResult, shownText: string): KeyNote[] {
  const parts = result.parts();
  if (parts.length < 2) return [];
  const whole = wholeFile(new SourceFile("", shownText));
  const body = readHttp(whole).find((message) => message.body)?.body ?? whole;
  const isYaml =
    result.example.kind === "fence" && taggedSyntax(result.example.language) === "yaml";
  const shown = (isYaml ? parseYamlFence(whole) : parseInformalJson(body, "json5")).items[0]?.value;
  const notes = parts.flatMap(({ path, schemas }): KeyNote[] => {
    const parent = valueAt(shown, ...path.slice(0, -1));
    const key = path.at(-1);
    const span =
      isObject(parent) && key !== undefined ? originOf(parent)?.member(key)?.key : undefined;
    const description =
      span && schemas.map((schema) => excerptAt(flatten(schema), "description")).find(Boolean);
    return span && description ? [{ start: span.start, end: span.end, description }] : [];
  });
  return notes.sort((left, right) => left.start - right.start);
}
