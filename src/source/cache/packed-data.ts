/** A parsed value with its origins, in a form that JSON can hold. */
import { isContainer, type Json, type JsonContainer } from "../json-value.ts";
import { type MemberOrigin, type Origin, originOf, setOrigin } from "../origin.ts";
import type { SourceFile, Span } from "../source-file.ts";

export interface PackedData {
  value: Json;
  /** Depth first, for each container: its head, then each member's key and value. Two numbers a span. */
  offsets: number[];
}

const ABSENT = -1;

/** Nothing for a value that would not come back the same, as with shared aliases or `-0`. */
export function pack(value: Json): PackedData | undefined {
  const offsets: number[] = [];
  const seen = new Set<JsonContainer>();
  const add = (span: Span | undefined): number =>
    offsets.push(span?.start ?? ABSENT, span?.end ?? ABSENT);
  const visit = (part: Json): boolean => {
    if (!isContainer(part)) {
      return typeof part !== "number" || (Number.isFinite(part) && !Object.is(part, -0));
    }
    const origin = originOf(part);
    if (!origin || seen.has(part)) return false;
    seen.add(part);
    add(origin.head);
    for (const key of Object.keys(part)) {
      add(origin.member(key)?.key);
      add(origin.member(key)?.value);
    }
    return Object.values(part).every(visit);
  };
  return visit(value) ? { value, offsets } : undefined;
}

/** Makes spans only when they are asked for, which few are. */
class PackedOrigin implements Origin {
  readonly #container: JsonContainer;
  readonly #file: SourceFile;
  readonly #offsets: number[];
  readonly #at: number;
  #indexes: Map<string, number> | undefined;

  constructor(container: JsonContainer, file: SourceFile, offsets: number[], at: number) {
    this.#container = container;
    this.#file = file;
    this.#offsets = offsets;
    this.#at = at;
  }

  get head(): Span {
    return this.#spanAt(this.#at) ?? { file: this.#file, start: 0, end: 0 };
  }

  member(key: string): MemberOrigin | undefined {
    this.#indexes ??= new Map(Object.keys(this.#container).map((name, index) => [name, index]));
    const index = this.#indexes.get(key);
    if (index === undefined) return undefined;
    const at = this.#at + 2 + index * 4;
    const value = this.#spanAt(at + 2);
    return value && { key: this.#spanAt(at), value };
  }

  #spanAt(at: number): Span | undefined {
    const start = this.#offsets[at] ?? ABSENT;
    return start === ABSENT
      ? undefined
      : { file: this.#file, start, end: this.#offsets[at + 1] ?? start };
  }
}

export function unpack({ value, offsets }: PackedData, file: SourceFile): Json {
  let at = 0;
  const visit = (container: JsonContainer): void => {
    const members = Object.values(container);
    setOrigin(container, new PackedOrigin(container, file, offsets, at));
    at += 2 + members.length * 4;
    for (const member of members) if (isContainer(member)) visit(member);
  };
  if (isContainer(value)) visit(value);
  return value;
}
