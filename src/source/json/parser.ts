import type { Excerpt } from "../excerpt.ts";
import {
  isContainer,
  isObject,
  type Json,
  type JsonContainer,
  type JsonObject,
  setMember,
} from "../json-value.ts";
import { limits } from "../limits.ts";
import { type MemberOrigin, originOf, setOrigin } from "../origin.ts";
import type { Span } from "../source-file.ts";
import { FatalSlip, Scanner, type Slip, type Token } from "./scanner.ts";
import { isElisionComment, isEllipsis } from "./shorthand.ts";

/** `jsonc` allows trailing commas, and `json5` also bare keys and single quotes. */
export type Dialect = "json" | "jsonc" | "json5";

export interface JsonItem {
  value: Json;
  span: Span;
  /** Members without their braces, as in `"key": value`. */
  isFragment: boolean;
}

const JSON_NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?([eE][-+]?\d+)?$/;
const LITERALS = new Map<string, Json>(Object.entries({ true: true, false: false, null: null }));
const NAME = /^(?:[a-z]*[A-Z]|\$[a-z])\w*$/;
const FOREIGN_LITERAL = /^(true|false|null|none|nil|nan|infinity|undefined)$/i;
/** Keys that stand for any key, or hold a comment. */
const REPEATABLE = /^(<[^<>]+>|\/\/|[_$]+comment)$/;
const VALUE_STARTS = new Set(["{", "[", "string", "word", "placeholder", "ellipsis"]);

function describe(token: Token): string {
  if (token.kind === "end") return "the end of the example";
  return token.kind === "string" ? "a string" : `"${token.text}"`;
}

/** Reads JSON with authors' shorthand, and reads past the slips whose meaning is plain. */
export class Parser {
  readonly slips: Slip[] = [];
  /** Containers with `...`, or a comment that stands for more members. */
  readonly elided = new Set<JsonContainer>();
  /** The first comment, elision or bare placeholder. */
  shorthand: Token | undefined;
  readonly #excerpt: Excerpt;
  readonly #dialect: Dialect;
  readonly #scanner: Scanner;
  readonly #ahead: Token[] = [];
  readonly #containers: JsonContainer[] = [];
  #previous: Token = { kind: "end", start: 0, end: 0, text: "" };
  #isCutOff = false;

  constructor(excerpt: Excerpt, dialect: Dialect) {
    this.#excerpt = excerpt;
    this.#dialect = dialect;
    this.#scanner = new Scanner(excerpt.text, dialect === "json5", (slip) => this.slips.push(slip));
  }

  /** One value, several in a row, or a fragment. Throws a `FatalSlip` if it loses its way. */
  parse(): JsonItem[] {
    const items: JsonItem[] = [];
    this.#skipShorthand();
    while (this.#peek().kind !== "end") {
      const first = this.#peek();
      const isFragment = items.length === 0 && this.#peek(1).kind === ":";
      // A tool such as jq prints its results one a line, whatever their type.
      const isNextResult = !isContainer(items.at(-1)?.value) && !this.#onLineOf(this.#previous);
      if (items.length > 0 && first.kind !== "{" && first.kind !== "[" && !isNextResult) {
        const message = `Found ${describe(first)} after the end of the value. Are the brackets balanced?`;
        throw new FatalSlip(first, message);
      }
      const value = isFragment ? this.#container({}, first, "end") : this.#value();
      items.push({ value, isFragment, span: this.#spanFrom(first) });
      if (this.#peek().kind === ",") this.#separator("end");
      this.#skipShorthand();
    }
    return items;
  }

  /** Of alternatives such as `true | false`, the first stands for all. */
  #value(): Json {
    const value = this.#alternative();
    while (this.#peek().kind === "or") {
      const or = this.#take();
      this.shorthand ??= or;
      this.#alternative();
    }
    return value;
  }

  #alternative(): Json {
    if (this.#isAtCommentAsValue()) {
      const comment = this.#take();
      this.shorthand ??= comment;
      return "<value>";
    }
    this.#skipComments();
    const token = this.#take();
    if (token.kind === "{") return this.#container({}, token, "}");
    if (token.kind === "[") return this.#container([], token, "]");
    if (token.kind === "string") return token.text;
    if (token.kind === "word") return this.#word(token);
    if (token.kind !== "placeholder" && token.kind !== "ellipsis") {
      throw new FatalSlip(token, `Found ${describe(token)} where a value should be.`);
    }
    this.shorthand ??= token;
    if (token.kind === "ellipsis") return "...";
    return /^<[^<>]+>$/.test(token.text) ? token.text : `<${token.text.replace(/[<>]/g, " ")}>`;
  }

  /** As in `"key": /* any value *\/,`. */
  #isAtCommentAsValue(): boolean {
    const { kind, text } = this.#peek();
    return kind === "comment" && text.startsWith("/*") && /^[,}]$/.test(this.#peek(1).kind);
  }

  #word(token: Token): Json {
    const literal = LITERALS.get(token.text);
    if (literal !== undefined) return literal;
    const number = Number(token.text);
    if (JSON_NUMBER.test(token.text)) return number;
    if (this.#dialect === "json5" && Number.isFinite(number)) return number;
    if (NAME.test(token.text) && !FOREIGN_LITERAL.test(token.text)) return this.#name(token);
    const advice = Number.isNaN(number)
      ? "A string needs double quotes"
      : "JSON writes numbers more strictly";
    throw new FatalSlip(token, `${describe(token)} is not a JSON value. ${advice}.`);
  }

  /** A capitalised word, `someName` or `$name` stands for a value, unless it is a string that has lost its quotes. */
  #name(token: Token): Json {
    this.shorthand ??= token;
    const container = this.#containers.at(-1);
    const isSoleItem = Array.isArray(container) && container.length === 0;
    const isVariable = /^[$a-z]/.test(token.text);
    const isType = /[a-z][A-Z]/.test(token.text) || (isSoleItem && this.#peek().kind !== "word");
    if (VALUE_STARTS.has(this.#peek().kind) && this.#onLineOf(token)) {
      throw new FatalSlip(
        token,
        `${describe(token)} is not a JSON value. A string needs double quotes.`,
      );
    }
    if (isVariable || !isType) {
      const kind = isVariable ? "a variable" : "the name of a type";
      const message = `${token.text} has no quotes, so it is taken for ${kind}.`;
      this.#slip("unquoted-value", token, message);
    }
    return `<${token.text}>`;
  }

  #container(container: JsonContainer, opener: Token, closer: "}" | "]" | "end"): Json {
    if (this.#containers.push(container) > limits.depth) {
      const message = `This is nested deeper than the limit of ${limits.depth} levels.`;
      throw new FatalSlip(opener, message, "limit-exceeded");
    }
    const members = new Map<string, MemberOrigin>();
    setOrigin(container, { head: this.#span(opener), member: (key) => members.get(key) });
    this.#skipShorthand();
    while (this.#peek().kind !== closer && !this.#stopsShort(container)) {
      this.#checkStillOpen(opener, closer);
      if (Array.isArray(container)) this.#item(container, members);
      else this.#member(container, members);
      this.#separator(closer);
    }
    if (closer !== "end") this.#take();
    this.#containers.pop();
    return container;
  }

  /** Whether the text is the first lines of a longer one. A forgotten bracket leaves no comma behind. */
  #stopsShort(container: JsonContainer): boolean {
    const last = this.#previous;
    if (this.#peek().kind !== "end") return false;
    const isBrokenOff =
      /^[,{[]$/.test(last.kind) && this.#excerpt.text.trim().split("\n").length > 2;
    if (isBrokenOff && !this.elided.has(container)) {
      this.slips.push({
        code: "json-syntax",
        start: last.start,
        end: last.end,
        message: "The example stops here, with its brackets still open.",
        excuse: 'Close the brackets, or end it with "..." if the rest is left out on purpose.',
      });
    }
    this.#isCutOff ||= isBrokenOff || last.kind === "ellipsis";
    if (this.#isCutOff) this.elided.add(container);
    return this.#isCutOff;
  }

  #checkStillOpen(opener: Token, closer: string): void {
    const next = this.#peek();
    if (next.kind === "end") {
      throw new FatalSlip(
        opener,
        `This "${opener.text}" is never closed: the brackets are unbalanced.`,
      );
    }
    if (next.kind !== "}" && next.kind !== "]") return;
    const expected =
      closer === "end" ? "nothing is open" : `the open "${opener.text}" needs "${closer}"`;
    throw new FatalSlip(
      next,
      `Found "${next.text}", but ${expected}: the brackets are unbalanced.`,
    );
  }

  #item(list: Json[], members: Map<string, MemberOrigin>): void {
    const first = this.#peek();
    const value = this.#value();
    if (this.#peek().kind === ":") {
      throw new FatalSlip(first, 'Found a key inside a list. Is a "{" or "]" missing before it?');
    }
    members.set(String(list.length), { value: this.#spanFrom(first) });
    list.push(value);
  }

  #member(object: JsonObject, members: Map<string, MemberOrigin>): void {
    const key = this.#key();
    this.#skipComments();
    const colon = this.#take();
    if (colon.kind !== ":") {
      throw new FatalSlip(
        key,
        `The key "${key.text}" is followed by ${describe(colon)}, not by a colon.`,
      );
    }
    if (!this.#isAtCommentAsValue()) this.#skipComments();
    const first = this.#peek();
    // As in `"Weight": weight`.
    const isNamesake = first.kind === "word" && first.text.toLowerCase() === key.text.toLowerCase();
    if (isNamesake && /^\p{L}/u.test(first.text) && !LITERALS.has(first.text))
      first.kind = "placeholder";
    const value = this.#value();
    if (isEllipsis(key.text)) this.elided.add(object);
    else if (members.has(key.text) && key.kind !== "placeholder" && !REPEATABLE.test(key.text)) {
      this.#slip(
        "duplicate-key",
        key,
        `The key "${key.text}" appears twice, so its first value is lost.`,
      );
    }
    members.set(key.text, { key: this.#span(key), value: this.#spanFrom(first) });
    setMember(object, key.text, value);
    const origin = isContainer(value) ? originOf(value) : undefined;
    if (origin) origin.head = this.#span(key);
  }

  #key(): Token {
    const key = this.#take();
    if (key.kind === "placeholder" || key.kind === "ellipsis") this.shorthand ??= key;
    else if (key.kind === "word" && this.#dialect !== "json5") {
      const { start, end, text } = key;
      const message = `The key ${text} has no quotes. JSON needs "${text}".`;
      const excuse = /^[A-Z_]{3,}$/.test(text)
        ? `Quote the key, or write <${text}> if it stands for any key.`
        : undefined;
      this.slips.push({ code: "unquoted-key", start, end, message, excuse });
    } else if (key.kind !== "word" && key.kind !== "string") {
      throw new FatalSlip(key, `Found ${describe(key)} where a key should be.`);
    }
    return key;
  }

  /** Reads what stands between a member and the next one, or the closing bracket. */
  #separator(closer: string): void {
    const last = this.#previous;
    let isElided = this.#skipShorthand();
    const comma = this.#peek().kind === "," ? this.#take() : undefined;
    const hasCommaAfterElision = isElided && this.#previous.kind === ",";
    if (comma) isElided = this.#skipShorthand();
    const next = this.#peek();
    const isFragmentEnd = closer === "end" && this.#containers.length > 0;
    if (next.kind === closer) {
      if (comma && !isElided && !isFragmentEnd && this.#dialect === "json") {
        const before = closer === "end" ? "at the end" : `before "${closer}"`;
        const message = `JSON does not allow a comma ${before}.`;
        const excuse =
          closer === "end" ? 'Remove it, or add "..." if this is one item of a list.' : undefined;
        const { start, end } = comma;
        this.slips.push({ code: "trailing-comma", start, end, message, excuse });
      }
    } else if (!comma && !hasCommaAfterElision && VALUE_STARTS.has(next.kind)) {
      this.#slip(
        "missing-comma",
        { start: last.end - 1, end: last.end },
        "A comma is missing after this value.",
      );
    }
  }

  /** Skips comments and elisions, and says whether they stood for members of the open container. */
  #skipShorthand(): boolean {
    let isElided = this.#skipComments();
    while (this.#isAtElision()) {
      if (this.#peek().kind === "[") this.#ahead.splice(0, 3, this.#peek(1));
      const ellipsis = this.#take();
      this.shorthand ??= ellipsis;
      isElided = true;
      // As in `... other fields ...`.
      while (["word", "ellipsis", "or"].includes(this.#peek().kind) && this.#onLineOf(ellipsis)) {
        this.#take();
      }
      if (this.#peek().kind === ",") this.#take();
      this.#skipComments();
    }
    const container = this.#containers.at(-1);
    if (isElided && container) this.elided.add(container);
    return isElided;
  }

  /** Among the members of an object, `<more>`, `[...]` and `[Name]` can only mark an omission. */
  #isAtElision(): boolean {
    const { kind } = this.#peek();
    const isAmongMembers = isObject(this.#containers.at(-1));
    if (kind === "ellipsis" || (kind === "placeholder" && isAmongMembers)) {
      return this.#peek(1).kind !== ":";
    }
    return (
      kind === "[" &&
      isAmongMembers &&
      (this.#peek(1).kind === "ellipsis" || this.#peek(1).kind === "word") &&
      this.#peek(2).kind === "]" &&
      this.#peek(3).kind !== ":"
    );
  }

  #onLineOf(token: Token): boolean {
    return !this.#excerpt.text.slice(token.end, this.#peek().start).includes("\n");
  }

  #skipComments(): boolean {
    let isElided = false;
    while (this.#peek().kind === "comment") {
      const comment = this.#take();
      this.shorthand ??= comment;
      isElided ||= isElisionComment(comment.text);
    }
    return isElided;
  }

  #peek(distance = 0): Token {
    for (;;) {
      const token = this.#ahead[distance];
      if (token) return token;
      this.#ahead.push(this.#scanner.next());
    }
  }

  #take(): Token {
    this.#previous = this.#ahead.shift() ?? this.#scanner.next();
    return this.#previous;
  }

  #span(token: Token): Span {
    return this.#excerpt.spanOf(token.start, token.end);
  }

  #spanFrom(first: Token): Span {
    return this.#excerpt.spanOf(first.start, this.#previous.end);
  }

  #slip(code: string, at: { start: number; end: number }, message: string): void {
    this.slips.push({ code, start: at.start, end: at.end, message });
  }
}
