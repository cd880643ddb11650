import type { EventType, State } from "js-yaml";
import { extentOf } from "../extent.ts";
import {
  asText,
  isContainer,
  type Json,
  type JsonContainer,
  type JsonObject,
  setMember,
} from "../json-value.ts";
import { limits } from "../limits.ts";
import { type MemberOrigin, originOf, setOrigin } from "../origin.ts";
import type { Problem, Report } from "../problem.ts";
import { lineOf, type SourceFile, type Span, textOf } from "../source-file.ts";
import { checkPastedText, settleNumber } from "./scalars.ts";

interface Node {
  span: Span;
  value: Json;
  isAlias: boolean;
}

/** Abandons a parse that has met a limit. */
export class Refusal extends Error {
  readonly problem: Problem;

  constructor(span: Span, message: string) {
    super(message);
    this.problem = { code: "limit-exceeded", span, message };
  }
}

const NUMERIC_KEY = /^(minimum|maximum|exclusiveM(in|ax)imum|multipleOf)$/;
const EXAMPLE_KEY = /^(examples?|x-example)$/;

const asKey = (node: Node | undefined): string =>
  typeof node?.value === "string" ? node.value : "";

const BLANKS_AND_COMMENTS = /(?:[ \t\n]+|#.*)*/y;

/** Listens to js-yaml, to record where each value stands and to notice what js-yaml lets pass. */
export class Recorder {
  readonly #file: SourceFile;
  readonly #offset: number;
  readonly #report: Report;
  readonly #open: { start: number; children: Node[] }[] = [];
  readonly #finished = new Set<JsonContainer>();

  readonly #anchoredNumbers = new Map<string, Span>();
  readonly #isData: boolean;

  constructor(span: Span, report: Report, isData: boolean) {
    this.#isData = isData;
    this.#file = span.file;
    this.#offset = span.start;
    this.#report = report;
  }

  listen(event: EventType, state: State): void {
    const position = this.#offset + state.position;
    if (event === "open") {
      this.#open.push({ start: position, children: [] });
      return;
    }
    const { start, children } = this.#open.pop() ?? { start: position, children: [] };
    const [only] = children;
    // js-yaml first tries any node as the key of a mapping, which wraps it in a second pair of events.
    const isWrapper = children.length === 1 && only && Object.is(only.value, state.result);
    const node = isWrapper ? only : this.#close(this.#trimmed(start, position), children, state);
    this.#open.at(-1)?.children.push(node);
  }

  #close(span: Span, children: Node[], state: State): Node {
    const isAlias = this.#file.text[span.start] === "*" && children.length === 0;
    const value: Json = state.result;
    if (isContainer(value)) {
      if (isAlias && !this.#finished.has(value)) {
        throw new Refusal(span, "This alias refers to the value that contains it.");
      }
      if (!this.#finished.has(value)) this.#record(value, span, children);
    } else if (typeof value !== "string" && !isAlias && this.#isKey(span)) {
      // A key is text: `1.10` must not become "1.1".
      const written = textOf(span);
      if (/^[^&!]/.test(written)) state.result = written;
    }
    return { span: this.#digitsOf(span, value, isAlias), value: state.result, isAlias };
  }

  /** Where a number's digits are: after its anchor, and for an alias, at that anchor. */
  #digitsOf(span: Span, value: Json, isAlias: boolean): Span {
    if (typeof value !== "number") return span;
    if (isAlias) return this.#anchoredNumbers.get(textOf(span).slice(1)) ?? span;
    const [prefix, name] = /^&(\S+)\s+/.exec(textOf(span)) ?? [];
    if (prefix === undefined || name === undefined) return span;
    const digits = { ...span, start: span.start + prefix.length };
    // Only where digits would be lost, so that any other alias is reported where it stands.
    if (textOf(digits) !== String(value)) this.#anchoredNumbers.set(name, digits);
    return this.#anchoredNumbers.get(name) === digits ? digits : span;
  }

  #record(container: JsonContainer, span: Span, children: Node[]): void {
    const members = Array.isArray(container)
      ? this.#items(container, children, this.#isFlow(span))
      : this.#members(container, children, this.#isFlow(span));
    const head = { ...span, end: span.start + 1 };
    setOrigin(container, { head, member: (key) => members.get(key) });
    this.#measure(container, head);
  }

  #items(list: Json[], children: Node[], isFlow: boolean): Map<string, MemberOrigin> {
    const members = new Map<string, MemberOrigin>();
    let next = 0;
    list.forEach((item, index) => {
      // An empty item has no node, and `[key: value]` has two.
      const node = children[next];
      if (!node || !Object.is(node.value, item)) {
        if (item !== null) next += 2;
        return;
      }
      next++;
      members.set(String(index), { value: node.span });
      if (typeof item === "number") {
        list[index] = settleNumber(
          item,
          node.span,
          { numberExpected: isFlow || this.#isData || this.#isInExample() },
          this.#report,
        );
      } else if (isFlow) {
        checkPastedText(node.span, this.#report);
      }
    });
    return members;
  }

  #members(object: JsonObject, children: Node[], isFlow: boolean): Map<string, MemberOrigin> {
    const members = new Map<string, MemberOrigin>();
    for (let index = 0; index < children.length; index++) {
      const keyNode = children[index];
      if (!keyNode || keyNode.span.start === keyNode.span.end) continue;
      const key = asText(keyNode.value);
      const node = this.#isKey(keyNode.span) ? children[++index] : undefined;
      this.#checkKey(key, keyNode.span, members.get(key));
      members.set(key, { key: keyNode.span, value: node?.span ?? keyNode.span });
      if (!node || node.isAlias) continue;
      if (isContainer(node.value)) {
        const origin = originOf(node.value);
        if (origin) origin.head = keyNode.span;
      } else if (typeof node.value === "number") {
        const isJson = this.#isData || (textOf(keyNode.span).startsWith('"') && isFlow);
        const numberExpected =
          isJson || object.type === "number" || NUMERIC_KEY.test(key) || this.#isInExample();
        const context = { key: isJson ? undefined : key, numberExpected };
        setMember(object, key, settleNumber(node.value, node.span, context, this.#report));
      } else if (isFlow) {
        checkPastedText(node.span, this.#report);
      }
    }
    return members;
  }

  #checkKey(key: string, span: Span, earlier: MemberOrigin | undefined): void {
    checkPastedText(span, this.#report);
    if (!earlier?.key || key === "<<") return;
    this.#report({
      code: "duplicate-key",
      span,
      message: `The key "${key}" appears twice, so its first value is lost.`,
      related:
        lineOf(earlier.key) === lineOf(span) ? undefined : { label: "first", span: earlier.key },
    });
  }

  #measure(container: JsonContainer, span: Span): void {
    const extent = extentOf(container);
    if (extent.values > limits.expandedValues) {
      const limit = `the limit of ${limits.expandedValues} values`;
      throw new Refusal(span, `With its aliases expanded, this is over ${limit}.`);
    }
    if (extent.depth > limits.depth) {
      throw new Refusal(span, `This is nested deeper than the limit of ${limits.depth} levels.`);
    }
    this.#finished.add(container);
  }

  /** There, a schema says whether a number is meant, so a warning would add nothing. */
  #isInExample(): boolean {
    return this.#open.some(({ children }) => EXAMPLE_KEY.test(asKey(children.at(-1))));
  }

  #isFlow(span: Span): boolean {
    return /[[{]/.test(this.#file.text.charAt(span.start));
  }

  #isKey(span: Span): boolean {
    return this.#file.text[this.#skipBlanks(span.end)] === ":";
  }

  #skipBlanks(from: number): number {
    BLANKS_AND_COMMENTS.lastIndex = from;
    BLANKS_AND_COMMENTS.test(this.#file.text);
    return BLANKS_AND_COMMENTS.lastIndex;
  }

  #trimmed(from: number, to: number): Span {
    const start = this.#skipBlanks(from);
    if (start >= to) return { file: this.#file, start: from, end: from };
    let end = to;
    while (end > start && " \t\n".includes(this.#file.text[end - 1] ?? " ")) end--;
    return { file: this.#file, start, end };
  }
}
