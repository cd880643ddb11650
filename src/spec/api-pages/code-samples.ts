import { isObject, listAt, stringAt } from "../../source/json-value.ts";
import type { Operation } from "../openapi/model.ts";

/** A vendor's own code for calling an operation. */
export interface CodeSample {
  label: string;
  /** As its author names it, such as `cURL` or `Node.js`. */
  language: string;
  source: string;
}

/** From `x-codeSamples`, or its older spelling. */
export function codeSamplesOf({ definition }: Operation): CodeSample[] {
  const written = listAt(definition["x-codeSamples"] ?? definition["x-code-samples"]);
  return written.filter(isObject).flatMap((sample) => {
    const source = stringAt(sample, "source")?.trimEnd();
    const language = stringAt(sample, "lang") ?? "";
    const label = stringAt(sample, "label") || language || "Code";
    return source ? [{ label, language, source }] : [];
  });
}
