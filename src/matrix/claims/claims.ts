import { isParsedFence, type ParsedFence } from "../../check/parsed-example.ts";
import type { CheckContext } from "../../check/preset.ts";
import { hasNotation } from "../../check/read/notation.ts";
import type { Run } from "../../check/results.ts";
import { type Call, call, record } from "../../check/run/perform.ts";
import { showValue } from "../../schema/mismatch-message.ts";
import { type Excerpt, slice } from "../../source/excerpt.ts";
import { type Json, type JsonObject, jsonEqual } from "../../source/json-value.ts";
import type { Problem } from "../../source/problem.ts";
import type { Span } from "../../source/source-file.ts";
import type { Fence } from "../../spec/example.ts";
import { Prose } from "./prose.ts";

export function spanOfAll(excerpt: Excerpt): Span {
  return excerpt.spanOf(0, excerpt.text.length);
}

/** Whether a value only stands for one, as `<token>`, `{user}` and `abc...` do. */
export function isPlaceholder(text: string): boolean {
  return /<.*>|\{.*\}|\.\.\.|…/.test(text);
}

/** The named groups that a match has, each with its place. The pattern needs the `d` flag. */
export function groupsOf(source: Excerpt, match: RegExpMatchArray): Record<string, Excerpt> {
  const found = Object.entries(match.indices?.groups ?? {}).flatMap(([name, range]) =>
    range ? [[name, slice(source, ...range)]] : [],
  );
  return Object.fromEntries(found);
}

/** The named groups of every match. The pattern needs the `d` and `g` flags. */
export function matchesIn(source: Excerpt, pattern: RegExp): Record<string, Excerpt>[] {
  return Array.from(source.text.matchAll(pattern), (match) => groupsOf(source, match));
}

/** A run that was made for a claim, and the means to say that it disproves the claim. */
export class Trial {
  readonly #parsed: ParsedFence;
  readonly #run: Run;

  constructor(parsed: ParsedFence, run: Run) {
    this.#parsed = parsed;
    this.#run = run;
  }

  /** Empty if the runner refused the input. */
  get output(): JsonObject {
    return this.#run.output ?? {};
  }

  /** Whether the runner took the input. If it did not, that is reported at `span`. */
  expectAccepted(span = this.#run.span): boolean {
    const { runner, error } = this.#run;
    if (error === undefined) return true;
    const message = `The runner "${runner}" refuses this input: ${error}`;
    this.#parsed.problems.push({ code: "run-rejected", span, message });
    return false;
  }

  expectRefused(message: string): void {
    this.#run.passed = true;
    if (this.#run.output) this.fail(this.#run.span, message);
  }

  /** `subject` names the member of the output that the text gives as `claimed`, at `span`. */
  expect(key: string, claimed: Json, span: Span, subject: string): void {
    const actual = this.output[key] ?? null;
    if (!this.#run.output || jsonEqual(claimed, actual)) return;
    this.fail(
      span,
      `The text gives ${showValue(claimed)} as ${subject}, but it is ${showValue(actual)}.`,
    );
  }

  /** `on` is the example that holds `span`, if that is not the one that was run. */
  fail(span: Span, message: string, related?: Problem["related"], on = this.#parsed): void {
    this.#run.passed = false;
    const hint = "Correct the example, or the text around it.";
    on.problems.push({ code: "output-mismatch", span, message, related, hint });
  }
}

/** Where claims are looked for, and how they are run. */
export class Claims {
  /** The code blocks that do not say for themselves how they are checked. */
  readonly fences: Fence[];
  readonly prose: Prose;
  readonly #context: CheckContext;
  readonly #read: Map<Fence, ParsedFence>;

  constructor(context: CheckContext) {
    const parsedFences = context.parsedExamples.filter(isParsedFence);
    this.#context = context;
    this.#read = new Map(parsedFences.map((parsed) => [parsed.example, parsed]));
    this.fences = context.spec.fences.filter(
      (fence) => !hasNotation(fence) && !this.#read.get(fence)?.notation.skip,
    );
    this.prose = new Prose(context.spec);
  }

  /** A fence as it was read, if it holds JSON and has no notation. */
  read(fence: Fence | undefined): ParsedFence | undefined {
    return fence && !hasNotation(fence) ? this.#read.get(fence) : undefined;
  }

  /** Calls a runner, which makes the fence an example. Nothing if the preset lacks that runner. */
  async attempt(fence: Fence, name: string, request: Call): Promise<Trial | undefined> {
    const runner = this.#context.spec.preset.runners[name];
    if (!runner) return undefined;
    await runner.load?.();
    const parsed = this.#context.addExample(fence);
    return new Trial(parsed, record(parsed, call({ name, runner }, request)));
  }

  /** Like `attempt`, for input that the text takes to be valid. Nothing if it is refused. */
  async run(fence: Fence, name: string, request: Call): Promise<Trial | undefined> {
    const trial = await this.attempt(fence, name, request);
    return trial?.expectAccepted() ? trial : undefined;
  }

  /** Reports what keeps a claim from being run, unless reading the fence already did. */
  reportUnreadable(fence: Fence, problems: Problem[]): void {
    const parsed = this.#context.addExample(fence);
    if (parsed.problems.length === 0) parsed.problems.push(...problems);
  }
}
