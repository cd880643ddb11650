import type { CodeLens } from "vscode-languageserver";
import type { ExampleResult } from "../check/results.ts";
import { counted } from "../report/summary.ts";
import { type CheckedFile, rangeOf } from "./cursor.ts";

export function statusText({
  status,
  runner,
  schema,
  reason,
  rejection,
  runs,
}: ExampleResult): string {
  const refusal = rejection ? `, and fails as it should with ${rejection.code}` : "";
  const cases = runs.length > 1 ? ` (${counted(runs.length, "case")})` : "";
  const texts = {
    executed: () => `executed by ${runner}${cases}${refusal}`,
    validated: () => `validated against ${schema?.name}${refusal}`,
    parsed: () => `only parsed${refusal}`,
    skipped: () => `skipped: ${reason}`,
    failed: () => "failed",
  };
  return texts[status]();
}

/** A line above each fence that says what was proved about it. */
export function statusLenses({ result, file }: CheckedFile): CodeLens[] {
  return [...result.examples.values()]
    .filter(({ example }) => example.kind === "fence" && example.span.file.path === file.path)
    .map((each) => {
      const { start } = rangeOf(each.example.span);
      return { range: { start, end: start }, command: { title: statusText(each), command: "" } };
    });
}
