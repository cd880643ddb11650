import { parse, TomlError } from "smol-toml";
import type { JsonObject } from "../../source/json-value.ts";
import type { SpecSources } from "../../spec/preset.ts";

/** The first of these files that exists. One that cannot be parsed is reported, and counts as empty. */
export function readToml(
  paths: string[],
  { tree, report }: Pick<SpecSources, "tree" | "report">,
): JsonObject | undefined {
  const path = paths.find((candidate) => tree.isFile(candidate));
  const file = path === undefined ? undefined : tree.read(path);
  if (!file) return undefined;
  try {
    // The round trip turns dates into text.
    return JSON.parse(JSON.stringify(parse(file.text)));
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const linesAbove = file.text.split("\n", error.line - 1);
    const start = linesAbove.reduce((offset, line) => offset + line.length + 1, error.column - 1);
    const message = `${error.message.split("\n", 1)[0]}.`;
    report({
      code: "bad-config",
      span: { file, start, end: start + 1 },
      message,
      hint: "Correct the TOML.",
    });
    return {};
  }
}
