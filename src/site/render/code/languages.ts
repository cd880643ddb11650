import type { CheckResult } from "../../../check/results.ts";
import { codeSamplesOf } from "../../../spec/api-pages/code-samples.ts";
import { everyOperation } from "../../../spec/openapi/apis.ts";

/** What vendors call the languages that Shiki knows by another name. */
const ALIASES = new Map([
  ["curl", "shell"],
  ["cli", "shell"],
  ["node", "javascript"],
  ["nodejs", "javascript"],
  ["node.js", "javascript"],
  ["golang", "go"],
  [".net", "csharp"],
  ["dotnet", "csharp"],
]);

/** JSON has a tokeniser of our own. */
export function isJsonLanguage(language: string): boolean {
  return /^(json[5cl]?|ndjson|jsonlines)$/.test(language);
}

/** For the `lang` of a code sample, such as `cURL` or `Python 3`. */
export function sampleLanguage(written: string): string {
  const [name = ""] = written.trim().toLowerCase().split(/[\s(]/);
  return ALIASES.get(name) ?? name;
}

export function mediaLanguage(mediaType: string | undefined): string {
  if (mediaType === undefined || /json/i.test(mediaType)) return "json";
  return /\b(xml|html|yaml|csv|graphql)\b/i.exec(mediaType)?.[1]?.toLowerCase() ?? "";
}

/** The languages that a site needs Shiki's grammars for. */
export function languagesOf({ spec }: CheckResult): Set<string> {
  const operations = spec.apis.flatMap(({ files }) => files.flatMap(everyOperation));
  const texts = spec.dataExamples.filter(({ value }) => typeof value === "string");
  const languages = [
    ...spec.fences.map((fence) => fence.language),
    ...operations.flatMap(codeSamplesOf).map(({ language }) => sampleLanguage(language)),
    ...texts.map(({ mediaType }) => mediaLanguage(mediaType)),
  ];
  return new Set(languages.filter((language) => !isJsonLanguage(language)));
}
