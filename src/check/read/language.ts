/** What the tag of a fence says about its content. */
import type { Dialect } from "../../source/json/parse.ts";
import { nearest } from "../../source/suggest.ts";

/** `lines` is JSON Lines. `text` is not parsed, and means something only to a runner. */
export type Syntax = "json" | "lines" | "yaml" | "text";

const LINES_TAG = /^(jsonl|json-?lines|ndjson|application\/(x-)?(ndjson|jsonl))$/;
const JSON_TAG = /^(json(c|5|-?ld|\+ld)?|geojson|application\/([\w.-]+\+)?json)$/;
const YAML_TAG = /^(ya?ml|application\/(x-)?yaml)$/;
const PLAIN_TAG = /^(|nohighlight|none|text|txt|plain|plaintext|http|https)$/;

/** Real languages whose names are one letter away from "json" or "yaml". */
const NEIGHBOURS = /^([bchi]son|hjson|json[petx]|[hrsxc]aml)$/;

/** Without what some tools attach to it, as in `json:user.json` and `json,ignore`. */
function bareTag(language: string): string {
  return language.replace(/[:,;].*/, "");
}

/** The tag that this one is a slip for. */
export function meantTag(language: string): string | undefined {
  const tag = bareTag(language);
  const isKnown = [LINES_TAG, JSON_TAG, YAML_TAG, NEIGHBOURS].some((known) => known.test(tag));
  return isKnown ? undefined : nearest(tag, ["json", "yaml"], 1);
}

/** Nothing if the tag leaves it open, or names another language. */
export function taggedSyntax(language: string): Syntax | undefined {
  const tag = meantTag(language) ?? bareTag(language);
  if (LINES_TAG.test(tag)) return "lines";
  if (JSON_TAG.test(tag)) return "json";
  return YAML_TAG.test(tag) ? "yaml" : undefined;
}

export function isPlainTag(language: string): boolean {
  return PLAIN_TAG.test(bareTag(language));
}

export function dialectOf(language: string): Dialect {
  const tag = bareTag(language);
  if (tag === "jsonc") return tag;
  return /^(json5|js|javascript|ts|typescript)$/.test(tag) ? "json5" : "json";
}
