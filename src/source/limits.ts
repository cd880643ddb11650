/** Bounds on untrusted input, each far above real use. docs/limits.md gives the reasons. */
export const limits = {
  textFileBytes: 4 * 1024 * 1024,
  /** YAML and JSON: a large API is often one file. */
  dataFileBytes: 32 * 1024 * 1024,
  assetBytes: 64 * 1024 * 1024,
  files: 50_000,
  /** Nesting of JSON, YAML and Markdown containers. */
  depth: 100,
  /** Nesting once every `$ref` is replaced by its target. */
  resolvedDepth: 200,
  /** Values in one file, once aliases or `$ref`s are expanded. */
  expandedValues: 2_000_000,
  includeDepth: 20,
  /** Markdown in one page, once its includes are spliced in. */
  pageBytes: 16 * 1024 * 1024,
  includesPerPage: 2_000,
  markdownMilliseconds: 4_000,
  markdownMillisecondsPerByte: 0.02,
  /** Laying out one Mermaid diagram. */
  diagramMilliseconds: 20_000,
  /** Checking one example, which only a runaway `pattern` or choice can reach. */
  validationMilliseconds: 2_000,
  /** After this many, no further example is validated. */
  validationTimeouts: 3,
} as const;

export function textLimitFor(path: string): number {
  return /\.(ya?ml|json)$/i.test(path) ? limits.dataFileBytes : limits.textFileBytes;
}

export function megabytes(bytes: number): string {
  return `${bytes / (1024 * 1024)} MB`;
}
