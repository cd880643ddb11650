import { InputError } from "../source/input-error.ts";
import { jsonText } from "../source/json-text.ts";
import { isObject, type JsonObject, objectAt, stringAt, valueAt } from "../source/json-value.ts";
import { LARGE_INTEGER, parseWithDigits } from "../source/large-integers.ts";
import { onOneLine } from "./lines.ts";

export const VECTORS_FORMAT_VERSION = 1;

/** One self-contained case. It has either `output` or `error`. */
export interface VectorCase {
  name: string;
  runner: string;
  input: JsonObject;
  /** The members that an answer must have, each exactly. An answer may have more. */
  output?: JsonObject;
  /** The input must be rejected. */
  error?: true;
  /** The section that the case comes from. */
  url?: string;
  source?: { file: string; line: number };
}

/** The text of a vectors file: JSON Lines, each line carrying the format's version. */
export function formatVectors(cases: VectorCase[]): string {
  const lines = cases.map(({ name, runner, input, output, error, url, source }) => {
    const formatVersion = VECTORS_FORMAT_VERSION;
    const vector = { formatVersion, name, runner, input, output, error, url, source };
    const text = JSON.stringify(vector);
    return LARGE_INTEGER.test(text) ? jsonText(vector as JsonObject) : text;
  });
  return lines.map((line) => `${onOneLine(line)}\n`).join("");
}

/** Reads one line of a vectors file. `where` is its file and line number, for messages. */
export function parseVector(text: string, where: string): VectorCase {
  const refuse: (cause: string) => never = (cause) => {
    throw new InputError(`${where}: ${cause}`);
  };
  const line = parseObject(text) ?? refuse("A vector must be a JSON object on one line.");
  const { formatVersion = VECTORS_FORMAT_VERSION, name, runner, input, output, error } = line;
  if (formatVersion !== VECTORS_FORMAT_VERSION) {
    const found = `This vector has format version ${JSON.stringify(formatVersion)}`;
    refuse(`${found}, but this specproof reads version ${VECTORS_FORMAT_VERSION}. Upgrade it.`);
  }
  if (typeof name !== "string") refuse('"name" must be a string.');
  if (typeof runner !== "string") refuse('"runner" must be a string.');
  if (!isObject(input)) refuse('"input" must be an object.');

  const common = { name, runner, input, url: stringAt(line, "url"), source: sourceOf(line) };
  if (error === true && output === undefined) return { ...common, error };
  if (!error && isObject(output) && Object.keys(output).length > 0) return { ...common, output };
  return refuse('A vector needs either an "output" object that is not empty, or "error": true.');
}

function sourceOf(vector: JsonObject): VectorCase["source"] {
  const source = objectAt(vector, "source");
  const file = stringAt(source, "file");
  const line = valueAt(source, "line");
  return file !== undefined && typeof line === "number" ? { file, line } : undefined;
}

export function parseObject(text: string): JsonObject | undefined {
  try {
    const value: unknown = parseWithDigits(text);
    return isObject(value) ? value : undefined;
  } catch {
    return undefined;
  }
}
