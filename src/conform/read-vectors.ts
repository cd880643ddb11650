import { readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { defaultPreset } from "../presets.ts";
import { decodeSource } from "../source/encoding.ts";
import { InputError, messageOf } from "../source/input-error.ts";
import type { Problem } from "../source/problem.ts";
import { citation } from "../source/source-file.ts";
import type { Request } from "./driver.ts";
import { onOneLine } from "./lines.ts";
import { parseVector, type VectorCase } from "./vectors.ts";

export interface LoadedCase extends VectorCase, Request {
  /** The vectors file and line. */
  where: string;
}

/** Reads a vectors file, or each `.jsonl` file directly in a folder. */
export function readVectors(path: string): LoadedCase[] {
  const cases = filesAt(path).flatMap(readFile);
  if (cases.length === 0) throw new InputError(`${path} holds no vectors.`);
  return cases;
}

function reading<Result>(path: string, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    throw new InputError(`Cannot read ${path}: ${messageOf(error)}`);
  }
}

function filesAt(path: string): string[] {
  return reading(path, () => {
    if (!statSync(path).isDirectory()) return [path];
    const names = readdirSync(path).filter((name) => name.endsWith(".jsonl"));
    return names.sort().map((name) => join(path, name));
  });
}

function readFile(file: string): LoadedCase[] {
  const bytes = reading(file, () => readFileSync(file));
  const refuse = ({ span, message }: Problem): never => {
    throw new InputError(`${citation(span)}: ${message}`);
  };
  const lines = decodeSource(file, bytes, refuse).text.split("\n");
  return lines.flatMap((line, index) => {
    if (line.trim() === "") return [];
    const where = `${file}:${index + 1}`;
    const vector = parseVector(line, where);
    const input =
      defaultPreset.completeVector?.(vector.input, dirname(file), where) ?? vector.input;
    const inputText = input === vector.input ? writtenInput(line) : JSON.stringify(input);
    const request = `{"runner":${JSON.stringify(vector.runner)},"input":${inputText}}`;
    return [{ ...vector, input, where, line: onOneLine(request) }];
  });
}

/** The `input` of a valid vector as written, since parsing it would round some of its numbers. */
function writtenInput(line: string): string {
  // Escapes are blanked out first, so that a string is simply what lies between two quotes.
  const tokens = line.replace(/\\./g, "__").matchAll(/"[^"]*"|[{}]/g);
  let depth = 0;
  let key = "";
  let start = 0;
  let input = "";
  for (const { 0: token, index } of tokens) {
    if (token === "{") {
      if (++depth === 2) start = index;
    } else if (token === "}") {
      if (--depth === 1 && key === "input") input = line.slice(start, index + 1);
    } else if (depth === 1) {
      key = JSON.parse(line.slice(index, index + token.length));
    }
  }
  return input;
}
