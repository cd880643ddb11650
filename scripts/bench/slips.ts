/** The slips that an author could make in an example, each as one edit. */
import type { ExampleResult } from "../../src/check/results.ts";
import { isContainer, type Json } from "../../src/source/json-value.ts";
import { originOf } from "../../src/source/origin.ts";
import type { Edit } from "../../src/source/problem.ts";
import { type Span, textOf } from "../../src/source/source-file.ts";
import { markupSlipsIn } from "./markup-slips.ts";

export const KINDS = ["syntax", "misspelt key", "wrong type", "crypto", "markup"] as const;

export type Kind = (typeof KINDS)[number];

/** Gives a whole number below its argument. */
export type Random = (below: number) => number;

interface Member {
  key: string;
  value: Json;
  keySpan?: Span;
  valueSpan: Span;
}

function membersOf(value: Json | undefined): Member[] {
  if (!isContainer(value)) return [];
  return Object.entries(value).flatMap(([key, member]) => {
    const origin = originOf(value)?.member(key);
    const own = origin
      ? [{ key, value: member, keySpan: origin.key, valueSpan: origin.value }]
      : [];
    return [...own, ...membersOf(member)];
  });
}

function at(span: Span, start: number, length: number, text: string): Edit {
  return { span: { ...span, start, end: start + length }, text };
}

/** In a `.yaml` file a trailing comma or a bare key is no slip, so only broken separators count there. */
function syntaxSlips({ keySpan, valueSpan }: Member, { example }: ExampleResult): Edit[] {
  if (!keySpan || !textOf(keySpan).startsWith('"')) return [];
  const { text, path } = valueSpan.file;
  const following = text.slice(valueSpan.end, valueSpan.end + 200);
  const slips = [at(keySpan, keySpan.end - 1, 1, "")];
  if (/^,\s*"/.test(following)) slips.push(at(valueSpan, valueSpan.end, 1, ""));
  const isStrict =
    example.kind === "fence" ? !/5|c$|^js$/.test(example.language) : path.endsWith(".json");
  if (isStrict && /^\s*\}/.test(following)) slips.push(at(valueSpan, valueSpan.end, 0, ","));
  if (isStrict) slips.push({ span: keySpan, text: textOf(keySpan).slice(1, -1) });
  return slips;
}

/** Any key that is a word, declared or not. Keys that are data, such as user IDs, have no spelling. */
function misspellings({ key, keySpan }: Member, random: Random): Edit[] {
  const offset = keySpan ? textOf(keySpan).indexOf(key) : -1;
  if (!keySpan || offset === -1 || !/^[a-z][a-z_]{3,}$/.test(key)) return [];
  const index = 1 + random(key.length - 2);
  const [first = "", second = ""] = key.slice(index);
  const typos = [second, first + first + second, ...(first === second ? [] : [second + first])];
  return typos.map((typo) => at(keySpan, keySpan.start + offset + index, 2, typo));
}

function wrongTypes({ value, valueSpan }: Member): Edit[] {
  if (isContainer(value) || value === null || /^[|>]/.test(textOf(valueSpan))) return [];
  return [{ span: valueSpan, text: typeof value === "string" ? "42" : `"${value}"` }];
}

/** One character of a signature, a hash or a canonical form that a run has confirmed. */
function cryptoSlips(
  { example, form, runner, value, runs }: ExampleResult,
  random: Random,
): Edit[] {
  const verified = runs.filter((run) => run.runner === "verify-json").map((run) => run.span);
  const computed = membersOf(value).filter(({ key }) => /^(ed25519:|sha256$)/.test(key));
  const spans = [
    ...verified,
    ...(form === "output" ? computed.map((member) => member.valueSpan) : []),
  ];
  if (form === "output" && runner === "canonical-json" && example.kind === "fence") {
    spans.push(example.content.spanOf(0, example.content.text.length));
  }
  return spans.flatMap((span) => {
    const characters = [...textOf(span).matchAll(/[A-Za-z\d]/g)];
    const chosen = characters[random(characters.length)];
    return chosen ? [at(span, span.start + chosen.index, 1, chosen[0] === "7" ? "8" : "7")] : [];
  });
}

export function slipsIn(result: ExampleResult, kind: Kind, random: Random): Edit[] {
  if (kind === "markup") return markupSlipsIn(result);
  if (kind === "crypto") return cryptoSlips(result, random);
  return membersOf(result.value).flatMap((member) => {
    if (kind === "syntax") return syntaxSlips(member, result);
    return kind === "misspelt key" ? misspellings(member, random) : wrongTypes(member);
  });
}
