import { wholeFile } from "../../source/excerpt.ts";
import { parseInformalJson } from "../../source/json/parse.ts";
import { isObject, type Json, setMember, valueAt } from "../../source/json-value.ts";
import { inheritOrigin } from "../../source/origin.ts";
import { SourceFile } from "../../source/source-file.ts";
import { didYouMean } from "../../source/suggest.ts";
import { ExampleError } from "../example-error.ts";
import type { ParsedFence } from "../parsed-example.ts";
import type { AttributeValue } from "../read/notation.ts";

/** Objects merge deeply. Lists are replaced, or joined when several names make one value. */
export function mergeValues(
  base: Json | undefined,
  over: Json,
  lists: "replace" | "join" = "replace",
): Json {
  if (lists === "join" && Array.isArray(base) && Array.isArray(over)) return [...base, ...over];
  if (!isObject(base) || !isObject(over)) return over;
  const merged = { ...base };
  for (const [key, value] of Object.entries(over)) {
    setMember(merged, key, mergeValues(valueAt(base, key), value, lists));
  }
  return inheritOrigin(merged, base, over);
}

/** Fences that have an `id`, and the values that the preset provides, such as `defaults`. */
export class Names {
  readonly #named = new Map<string, ParsedFence[]>();
  readonly #provided: Map<string, () => Json | undefined>;
  readonly #uses = new Map<ParsedFence, Set<ParsedFence>>();
  readonly #based = new Map<ParsedFence, "merging" | "merged">();

  constructor(parsedExamples: ParsedFence[], provided: Map<string, () => Json | undefined>) {
    this.#provided = provided;
    for (const parsed of parsedExamples) {
      const { id } = parsed.notation;
      if (!id) continue;
      const others = this.#named.get(id.value) ?? [];
      const twin = others.find((other) => other.example.span.file === parsed.example.span.file);
      if (twin) {
        const related = { label: "first", span: twin.example.span };
        parsed.problems.push({
          code: "bad-attribute",
          span: id.span,
          related,
          message: `Another fence in this file is named "${id.value}".`,
        });
      }
      this.#named.set(id.value, [...others, parsed]);
    }
  }

  /** Whether the text is one or more names, and not a value in its own right. */
  isNameList(text: string): boolean {
    const words = text.trim().split(/\s+/);
    return words.every((word) => /^@[\w.-]+$/.test(word) || this.#provided.has(word));
  }

  /** The value of an attribute: names merged in order, or JSON written in place. */
  resolve({ value: text, span }: AttributeValue, user: ParsedFence): Json {
    if (this.isNameList(text)) {
      const values = text
        .trim()
        .split(/\s+/)
        .map((name) => this.#valueOf({ value: name, span }, user));
      return values.reduce((merged, value) => mergeValues(merged, value, "join"));
    }
    const { items, problems } = parseInformalJson(wholeFile(new SourceFile("", text)), "json5");
    if (items[0] && problems.length === 0) return JSON.parse(JSON.stringify(items[0].value));
    const suggestion = didYouMean(text, this.#known());
    throw new ExampleError({
      code: "unknown-name",
      span,
      message: `"${text}" is neither a name nor JSON.${suggestion}`,
    });
  }

  /** The text of the fence that a name stands for, unless its JSON gives the string `input`. */
  textOf(name: string, input: string, user: ParsedFence): string | undefined {
    const source = this.#find(name, user);
    if (!source || source.notation.skip) return undefined;
    const value = source.instances[0]?.value;
    const holdsIt = typeof value === "string" || typeof valueAt(value, input) === "string";
    if (holdsIt && source.syntax !== "text") return undefined;
    this.#use(source, user);
    return source.example.content.text;
  }

  #use(source: ParsedFence, user: ParsedFence): void {
    this.#uses.set(user, (this.#uses.get(user) ?? new Set()).add(source));
  }

  /** Merges a fence over its `base`, once. A table's rows are merged one by one instead. */
  applyBase(parsed: ParsedFence): void {
    const { base, cases } = parsed.notation;
    const [instance] = parsed.instances;
    if (!base || !instance || cases || this.#based.get(parsed) === "merged") return;
    if (this.#based.has(parsed)) {
      throw new ExampleError({
        code: "bad-attribute",
        span: base.span,
        message: "This fence is its own base.",
      });
    }
    this.#based.set(parsed, "merging");
    try {
      instance.value = mergeValues(this.resolve(base, parsed), instance.value);
    } finally {
      this.#based.set(parsed, "merged");
    }
  }

  /** The named fences that went into a fence, directly or not. */
  sourcesOf(user: ParsedFence, found = new Set<ParsedFence>()): Set<ParsedFence> {
    for (const source of this.#uses.get(user) ?? []) {
      if (!found.has(source)) this.sourcesOf(source, found.add(source));
    }
    return found;
  }

  #valueOf({ value: name, span }: AttributeValue, user: ParsedFence): Json {
    const source = this.#find(name, user);
    if (source) {
      this.#use(source, user);
      this.applyBase(source);
      if (source.instances[0]) return source.instances[0].value;
      if (source.problems.length > 0) throw new ExampleError();
      throw new ExampleError({
        code: "unknown-name",
        span,
        message: `The fence "${name}" is skipped or holds no JSON.`,
      });
    }
    const provide = this.#provided.get(name.replace(/^@/, ""));
    const value = provide?.();
    if (value !== undefined) return value;
    const message = provide
      ? `This specification defines no "${name}".`
      : `No fence is named "${name}".${didYouMean(name, this.#known())}`;
    throw new ExampleError({ code: "unknown-name", span, message });
  }

  /** The same file first, then the same page, then anywhere. */
  #find(name: string, { example }: ParsedFence): ParsedFence | undefined {
    const candidates = name.startsWith("@") ? (this.#named.get(name.slice(1)) ?? []) : [];
    return (
      candidates.find((other) => other.example.span.file === example.span.file) ??
      candidates.find((other) => other.example.placement?.url === example.placement?.url) ??
      candidates[0]
    );
  }

  #known(): string[] {
    return [...[...this.#named.keys()].map((name) => `@${name}`), ...this.#provided.keys()];
  }
}
