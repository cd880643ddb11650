import { digest } from "../source/cache/digest.ts";
import type { Memo } from "../source/cache/memo.ts";
import { headOf } from "../source/origin.ts";
import type { Problem, Report } from "../source/problem.ts";
import { type Span, spanKey, spanOfPath } from "../source/source-file.ts";
import type { DataExample } from "../spec/example.ts";
import type { Spec } from "../spec/model.ts";

type PackedSpan = [path: string, start: number, end: number];

export type PackedProblem = Omit<Problem, "span" | "related" | "fix"> & {
  span: PackedSpan;
  related?: { label: string; span: PackedSpan };
};

const packSpan = ({ file, start, end }: Span): PackedSpan => [file.path, start, end];

/**
 * Remembers the outcome of checks that read nothing but data files. Each is keyed by the content of
 * every file that it could have read, so editing a page keeps them all, and editing an API file most.
 */
export class DataVerdicts {
  readonly #spec: Spec;
  readonly #memo: Memo<PackedProblem[]>;
  readonly #digests = new Map<string, string>();
  readonly #everyFile: string;
  /** Everything but the API files that nothing refers to. */
  readonly #sharedFiles: string;

  constructor(spec: Spec, memo: Memo<PackedProblem[]>) {
    this.#spec = spec;
    this.#memo = memo;
    const { data, tree, apis } = spec;
    const paths = data.loadedPaths().sort();
    for (const path of paths) this.#digests.set(path, digest(`${path}\n${tree.read(path)?.text}`));
    const apiFiles = new Set(apis.flatMap((api) => api.files.map((file) => file.path)));
    const shared = paths.filter((path) => !apiFiles.has(path) || data.resolver.isReferenced(path));
    this.#everyFile = digest([...this.#digests.values()].join());
    this.#sharedFiles = digest(shared.map((path) => this.#digests.get(path)).join());
  }

  /** Runs a rule about the data files as a whole. */
  runRule(name: string, rule: (spec: Spec, report: Report) => void, report: Report): void {
    const key = `${name} ${this.#everyFile}`;
    let packed = this.#memo.get(key);
    if (!packed) {
      const problems: PackedProblem[] = [];
      rule(this.#spec, ({ span, related, fix, ...rest }) => {
        problems.push({
          ...rest,
          span: packSpan(span),
          related: related && { ...related, span: packSpan(related.span) },
        });
      });
      packed = this.#memo.set(key, problems);
    }
    for (const { span, related, ...rest } of packed) {
      report({
        ...rest,
        span: this.#unpack(span),
        related: related && { ...related, span: this.#unpack(related.span) },
      });
    }
  }

  /** Whether this example has fitted this schema before, with no problem at all. */
  isKnownToFit(example: DataExample): boolean {
    const key = this.#keyOf(example);
    return key !== undefined && this.#memo.get(key) !== undefined;
  }

  rememberFit(example: DataExample): void {
    const key = this.#keyOf(example);
    if (key !== undefined) this.#memo.set(key, []);
  }

  #keyOf({ span, schema, role, property, mediaType }: DataExample): string | undefined {
    if (!schema || this.#spec.data.resolver.isIncomplete(schema)) return undefined;
    const places = [span, headOf(schema)].map(
      (place) => `${spanKey(place)} ${this.#digests.get(place.file.path)}`,
    );
    return JSON.stringify([this.#sharedFiles, places, role, property, mediaType]);
  }

  #unpack([path, start, end]: PackedSpan): Span {
    const file = this.#spec.tree.read(path);
    return file ? { file, start, end } : spanOfPath(path);
  }
}
