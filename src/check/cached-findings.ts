import { digest } from "../source/cache/digest.ts";
import type { Memo } from "../source/cache/memo.ts";
import { headOf } from "../source/origin.ts";
import type { Problem, Report } from "../source/problem.ts";
import { type Span, spanOfPath } from "../source/source-file.ts";
import { oncePerFile } from "../source/text-store.ts";
import type { DataExample } from "../spec/example.ts";
import type { Spec } from "../spec/model.ts";

type PackedSpan = [path: string, start: number, end: number];

type PackedProblem = Omit<Problem, "span" | "related" | "fix"> & {
  span: PackedSpan;
  related?: { label: string; span: PackedSpan };
};

/** What a rule reported, or which examples of a pair of files fit their schemas. */
export interface Findings {
  problems?: PackedProblem[];
  fits?: string[];
}

/** The examples in one file whose schemas are in one file. */
interface Group {
  key: string;
  fits: Set<string>;
}

function identityOf(example: DataExample): string {
  const { span, schema, role, property, mediaType, direction, isReversed, isSerialized } = example;
  const traits = [role, property, mediaType, direction, isReversed, isSerialized];
  return [span.start, schema && headOf(schema).start, ...traits].join();
}

const digestOf = oncePerFile(({ path, text }) => digest(`${path}\n${text}`));

const packSpan = ({ file, start, end }: Span): PackedSpan => [file.path, start, end];

/**
 * Remembers the outcome of checks that read nothing but data files. Each is keyed by the content of
 * every file that it could have read, so editing a page keeps them all, and editing an API file most.
 */
export class CachedFindings {
  readonly #spec: Spec;
  readonly #memo: Memo<Findings>;
  readonly #digests = new Map<string, string>();
  readonly #groups = new Map<string, Group>();
  readonly #changed = new Set<Group>();
  readonly #everyFile: string;
  /** Everything but the API files that nothing refers to. */
  readonly #sharedFiles: string;

  constructor(spec: Spec, memo: Memo<Findings>) {
    this.#spec = spec;
    this.#memo = memo;
    const { data, tree, apis } = spec;
    const paths = data.loadedPaths().sort();
    for (const path of paths) {
      const file = tree.read(path);
      this.#digests.set(path, file ? digestOf(file) : path);
    }
    const apiFiles = new Set(apis.flatMap((api) => api.files.map((file) => file.path)));
    const shared = paths.filter((path) => !apiFiles.has(path) || data.resolver.isReferenced(path));
    this.#everyFile = digest([...this.#digests.values()].join());
    this.#sharedFiles = digest(shared.map((path) => this.#digests.get(path)).join());
  }

  /** Runs a rule about the data files as a whole. */
  runRule(name: string, rule: (spec: Spec, report: Report) => void, report: Report): void {
    const key = `${name} ${this.#everyFile}`;
    let packed = this.#memo.get(key)?.problems;
    if (!packed) {
      const problems: PackedProblem[] = [];
      rule(this.#spec, ({ span, related, fix, ...rest }) => {
        problems.push({
          ...rest,
          span: packSpan(span),
          related: related && { ...related, span: packSpan(related.span) },
        });
      });
      this.#memo.set(key, { problems });
      packed = problems;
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
    return this.#groupOf(example)?.fits.has(identityOf(example)) ?? false;
  }

  rememberFit(example: DataExample): void {
    const group = this.#groupOf(example);
    group?.fits.add(identityOf(example));
    if (group) this.#changed.add(group);
  }

  save(): void {
    for (const { key, fits } of this.#changed) this.#memo.set(key, { fits: [...fits] });
  }

  #groupOf({ span, schema }: DataExample): Group | undefined {
    if (!schema || this.#spec.data.resolver.isIncomplete(schema)) return undefined;
    // An `externalValue` in a text file is not among the data files, so an edit to it would go unseen.
    if (!this.#digests.has(span.file.path)) return undefined;
    const files = `${this.#digests.get(span.file.path)} ${this.#digests.get(headOf(schema).file.path)}`;
    let group = this.#groups.get(files);
    if (!group) {
      const key = `${this.#sharedFiles} ${files}`;
      group = { key, fits: new Set(this.#memo.get(key)?.fits) };
      this.#groups.set(files, group);
    }
    return group;
  }

  #unpack([path, start, end]: PackedSpan): Span {
    const file = this.#spec.tree.read(path);
    return file ? { file, start, end } : spanOfPath(path);
  }
}
