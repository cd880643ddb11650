import { formatVectors, type VectorCase } from "../conform/vectors.ts";
import { lineOf } from "../source/source-file.ts";
import type { Address, GeneratedFile } from "../spec/model.ts";
import { exportApi } from "../spec/openapi/export.ts";
import type { CheckResult } from "./results.ts";
import { essentialOutput } from "./run/compare.ts";

/** Every run that gave what its example claims. */
export function vectorsOf(
  { spec, examples }: CheckResult,
  { site = "", base }: Address,
): VectorCase[] {
  const uses = new Map<string, number>();
  const uniqueName = (name: string): string => {
    const count = (uses.get(name) ?? 0) + 1;
    uses.set(name, count);
    return count === 1 ? name : `${name} (${count})`;
  };
  return [...examples.values()].flatMap(({ example: { placement }, runs }) =>
    runs.flatMap(({ runner: runnerName, name, input, output, span, passed }): VectorCase[] => {
      const runner = spec.preset.runners[runnerName];
      if (!passed || !runner || !placement) return [];
      const section =
        placement.trail.length > 2 ? [placement.trail[0], placement.trail.at(-1)] : placement.trail;
      const anchor = placement.anchor === undefined ? "" : `#${placement.anchor}`;
      return [
        {
          name: uniqueName([...section, name].filter(Boolean).join(" / ")),
          runner: runnerName,
          input,
          ...(output ? { output: essentialOutput(output, runner) } : { error: true }),
          url: site.replace(/\/$/, "") + base + placement.url.slice(1) + anchor,
          source: { file: span.file.path, line: lineOf(span) },
        },
      ];
    }),
  );
}

/** What a build publishes besides its pages and assets. */
export function generatedFiles(result: CheckResult, address: Address): GeneratedFile[] {
  const { spec } = result;
  return [
    ...spec.apis.map((api) => exportApi(api, spec, address)),
    ...(spec.preset.generatedFiles?.(spec, address) ?? []),
    { path: "vectors.jsonl", text: formatVectors(vectorsOf(result, address)) },
  ];
}
