import { formatVectors, type VectorCase } from "../conform/vectors.ts";
import { lineOf } from "../source/source-file.ts";
import type { Address, GeneratedFile } from "../spec/model.ts";
import { exportApi } from "../spec/openapi/export.ts";
import type { Runner } from "../spec/runner.ts";
import type { CheckResult, Run } from "./results.ts";
import { essentialOutput } from "./run/compare.ts";

type Case = Omit<VectorCase, "name" | "url" | "source"> & { names: (string | undefined)[] };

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
  const derived = new Set<string>();
  return [...examples.values()].flatMap(({ example: { placement }, runs }) =>
    runs.flatMap((run): VectorCase[] => {
      const runner = spec.preset.runners[run.runner];
      if (!run.passed || !runner || !placement) return [];
      const section =
        placement.trail.length > 2 ? [placement.trail[0], placement.trail.at(-1)] : placement.trail;
      const anchor = placement.anchor === undefined ? "" : `#${placement.anchor}`;
      return casesOf(run, runner, derived).map(({ names, ...rest }) => ({
        name: uniqueName([...section, ...names].filter(Boolean).join(" / ")),
        ...rest,
        url: site.replace(/\/$/, "") + base + placement.url.slice(1) + anchor,
        source: { file: run.span.file.path, line: lineOf(run.span) },
      }));
    }),
  );
}

/** `derived` holds the cases that notations have stood for so far, since examples often start alike. */
function casesOf(run: Run, runner: Runner, derived: Set<string>): Case[] {
  const { name, input, output } = run;
  if (!runner.vectors) {
    const answer = output ? { output: essentialOutput(output, runner) } : { error: true as const };
    return [{ names: [name], runner: run.runner, input, ...answer }];
  }
  // A mistake in a notation means nothing to an implementation that does not read it.
  if (!output) return [];
  return runner.vectors(input, output).flatMap(({ name: part, ...plain }) => {
    const key = JSON.stringify([plain.runner, plain.input]);
    if (derived.has(key)) return [];
    derived.add(key);
    return [{ names: [name, part], ...plain }];
  });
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
