/** OpenAPI's parameter styles, which follow RFC 6570. */
import { jsonText, memberText } from "../../../source/json-text.ts";
import { isContainer, type JsonObject, stringAt, valueAt } from "../../../source/json-value.ts";
import type { Sample } from "./samples.ts";

export type Escape = (text: string) => string;

/** A lone surrogate cannot be encoded. */
export const escapeAll: Escape = (text) => encodeURIComponent(Buffer.from(text).toString());

export const escapeNothing: Escape = (text) => text;

/** For text that is part of a URL already: only what no URL may hold. */
export const escapeUnsafe: Escape = (text) => text.replace(/[^!-~]+|["#<>\\^`{|}]/g, escapeAll);

/** For `allowReserved`. What would end the value, or change its meaning in a query, is still escaped. */
const escapeUnreserved: Escape = (text) =>
  escapeAll(text)
    .replace(/%(2F|3A|3F|40|24|2C|3B)/g, (sequence) => decodeURIComponent(sequence))
    .replace(/%25([\dA-F]{2})/gi, "%$1");

export function escapeFor(parameter: JsonObject): Escape {
  return parameter.allowReserved === true ? escapeUnreserved : escapeAll;
}

/** A string as it is, and anything else as JSON. */
export function textOf({ value, span }: Sample): string {
  if (value === null) return "";
  return typeof value === "string" ? value : jsonText(value, { span });
}

/** The members of a list or object, each with its key and its text. */
function membersOf({ value }: Sample): [string, string][] {
  if (!isContainer(value)) return [];
  return Object.entries(value).map(([key, member]) => {
    if (member === null) return [key, ""];
    return [key, typeof member === "string" ? member : memberText(value, key)];
  });
}

/** The texts between a style's separators. An exploded object gives `key=value` for each member. */
function piecesOf(sample: Sample, explode: boolean, escaped: Escape): string[] {
  if (!isContainer(sample.value)) return [escaped(textOf(sample))];
  const members = membersOf(sample);
  if (Array.isArray(sample.value)) return members.map(([, text]) => escaped(text));
  const pairs = members.map((member) => member.map(escaped));
  return explode ? pairs.map((pair) => pair.join("=")) : pairs.flat();
}

/** For a path, a header, or a part of a form: the styles `simple`, `label` and `matrix`. */
export function expand(name: string, sample: Sample, rules: JsonObject, escaped: Escape): string {
  const explode = rules.explode === true;
  const pieces = piecesOf(sample, explode, escaped);
  if (rules.style === "label") return `.${pieces.join(explode ? "." : ",")}`;
  if (rules.style !== "matrix") return pieces.join(",");
  const named = (text: string) => `;${escaped(name)}${text === "" ? "" : "="}${text}`;
  if (!explode) return named(pieces.join(","));
  const isMap = isContainer(sample.value) && !Array.isArray(sample.value);
  return pieces.map((piece) => (isMap ? `;${piece}` : named(piece))).join("");
}

const DELIMITERS = new Map([
  ["spaceDelimited", " "],
  ["pipeDelimited", "|"],
  ["tabDelimited", "\t"],
]);

/** The standard defines one level. Deeper ones are written as the servers that accept them expect. */
function deepPairs(name: string, sample: Sample): [string, string][] {
  return membersOf(sample).flatMap(([key, text]): [string, string][] => {
    const value = valueAt(sample.value, key) ?? null;
    const inner = `${name}[${key}]`;
    return isContainer(value) ? deepPairs(inner, { value }) : [[inner, text]];
  });
}

/** For a query, a cookie or a form: the names and values, escaped. */
export function pairsOf(
  name: string,
  sample: Sample,
  rules: JsonObject,
  escaped: Escape,
): [string, string][] {
  const style = stringAt(rules, "style") ?? "form";
  const explode = rules.explode ?? (style === "form" || style === "cookie");
  const escapedPair = ([key, text]: [string, string]): [string, string] => [
    escaped(key),
    escaped(text),
  ];
  if (!isContainer(sample.value)) return [escapedPair([name, textOf(sample)])];
  if (style === "deepObject") return deepPairs(name, sample).map(escapedPair);
  if (explode === true) {
    const isList = Array.isArray(sample.value);
    return membersOf(sample).map(([key, text]) => escapedPair([isList ? name : key, text]));
  }
  const delimiter = DELIMITERS.get(style);
  const pieces = piecesOf(sample, false, escaped);
  return [[escaped(name), pieces.join(delimiter === undefined ? "," : escaped(delimiter))]];
}
