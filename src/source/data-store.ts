import type { ContentCache } from "./cache/content-cache.ts";
import { type PackedData, pack, unpack } from "./cache/packed-data.ts";
import { Recent } from "./cache/recent.ts";
import { wholeFile } from "./excerpt.ts";
import { parseInformalJson } from "./json/parse.ts";
import type { Json } from "./json-value.ts";
import type { Problem, Report } from "./problem.ts";
import { type SourceFile, startOf } from "./source-file.ts";
import { parseYaml } from "./yaml/parse.ts";

const STRICT_HINT = "Correct it. A .json file holds strict JSON.";

function parseJsonFile(file: SourceFile, report: Report): Json | undefined {
  const { items, shorthand, problems } = parseInformalJson(wholeFile(file));
  // What may be meant in a fence is a mistake in a file, and the standing hints speak of fences.
  for (const problem of problems) {
    const hint = /^(json-syntax|unquoted-key)$/.test(problem.code) ? STRICT_HINT : undefined;
    report(hint ? { ...problem, severity: undefined, hint } : problem);
  }
  if (problems.some(({ code, severity }) => code === "json-syntax" && severity)) return undefined;
  const [first, second] = items;
  const informal = shorthand ?? second?.span ?? (first?.isFragment ? first.span : undefined);
  if (informal || (!first && problems.length === 0)) {
    const message = "A .json file must hold exactly one JSON value, with no comments or shorthand.";
    report({ code: "json-syntax", span: informal ?? startOf(file), message, hint: STRICT_HINT });
  }
  return first?.value;
}

interface Parsed {
  text: string;
  value: Json | undefined;
  problems: Problem[];
}

/** Parsed YAML and JSON files. */
export class DataStore {
  readonly #cache: ContentCache | undefined;
  readonly #recent = new Recent<Parsed>();

  constructor(cache?: ContentCache) {
    this.#cache = cache;
  }

  beginRun(): void {
    this.#recent.beginRun();
  }

  /** Nothing if the file cannot be parsed. Callers share the value, and must not change it. */
  get(file: SourceFile, report: Report): Json | undefined {
    const known = this.#recent.get(file.path);
    const parsed = known?.text === file.text ? known : this.#parse(file);
    this.#recent.set(file.path, parsed);
    parsed.problems.forEach(report);
    return parsed.value;
  }

  #parse(file: SourceFile): Parsed {
    const { text } = file;
    const kind = /\.json$/i.test(file.path) ? "json" : "yaml";
    const cached = this.#cache?.get<PackedData>(kind, text);
    if (cached) return { text, value: unpack(cached, file), problems: [] };
    const problems: Problem[] = [];
    const parse = kind === "json" ? parseJsonFile : parseYaml;
    const value = parse(file, (problem) => problems.push(problem));
    const packed =
      this.#cache && value !== undefined && problems.length === 0 ? pack(value) : undefined;
    if (packed) this.#cache?.set(kind, text, packed);
    return { text, value, problems };
  }
}
