import { existsSync, readFileSync, statSync } from "node:fs";
import { decode, normalise } from "../source/encoding.ts";
import { InputError, reasonOf } from "../source/input-error.ts";
import { writeAtomically } from "../source/write-atomically.ts";
import { BASELINE_FORMAT_VERSION, formatBaseline } from "./baseline.ts";
import type { Diagnostic } from "./results.ts";

/** Told from the text, so that a baseline with a merge conflict in it still counts. */
function isBaseline(text: string): boolean {
  const version = `"formatVersion"\\s*:\\s*${BASELINE_FORMAT_VERSION}`;
  const entries = '"entries"\\s*:\\s*\\[\\s*(\\]|[^]*"fingerprint")';
  return [`^\\{\\s*${version}\\s*,\\s*${entries}`, `^\\{\\s*${entries}[^]*${version}\\s*\\}$`].some(
    (form) => new RegExp(form).test(text),
  );
}

function holdsSomethingElse(path: string): boolean {
  if (!existsSync(path) || !statSync(path).isFile()) return false;
  const text = normalise(decode(readFileSync(path)).raw).trim();
  return text !== "" && !isBaseline(text);
}

/** Replaces nothing but an earlier baseline. */
export function writeBaseline(path: string, diagnostics: Diagnostic[]): void {
  try {
    if (holdsSomethingElse(path)) {
      throw new Error("it exists, and is not a baseline of this release. Name another file");
    }
    writeAtomically(path, formatBaseline(diagnostics));
  } catch (error) {
    throw new InputError(`Cannot write ${path}: ${reasonOf(error)}.`);
  }
}
