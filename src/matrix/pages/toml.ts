import type { JsonObject } from "../../source/json-value.ts";
import { parseToml } from "../../source/toml.ts";
import type { SpecSources } from "../../spec/preset.ts";

/** The first of these files that exists. One that cannot be parsed is reported, and counts as empty. */
export function readToml(
  paths: string[],
  { tree, report }: Pick<SpecSources, "tree" | "report">,
): JsonObject | undefined {
  const path = paths.find((candidate) => tree.isFile(candidate));
  const file = path === undefined ? undefined : tree.read(path);
  if (!file) return undefined;
  const span = { file, start: 0, end: file.text.length };
  return parseToml(span, (problem) => report({ code: "bad-config", ...problem })) ?? {};
}
