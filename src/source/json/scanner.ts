export type TokenKind =
  | "{"
  | "}"
  | "["
  | "]"
  | ":"
  | ","
  | "string"
  | "word"
  | "placeholder"
  | "ellipsis"
  | "or"
  | "comment"
  | "other"
  | "end";

export interface Token {
  kind: TokenKind;
  start: number;
  end: number;
  /** For a string, its value. For anything else, its source. */
  text: string;
}

/** A mistake at an offset into the text. After a fatal one, nothing that follows can be trusted. */
export interface Slip {
  code: string;
  start: number;
  end: number;
  message: string;
  /** It may be meant, and this says how to show that. */
  excuse?: string;
}

export class FatalSlip extends Error {
  readonly slip: Slip;

  constructor(at: { start: number; end: number }, message: string, code = "json-syntax") {
    super(message);
    this.slip = { code, start: at.start, end: at.end, message };
  }
}

export const SINGLE_QUOTES = "This string is in single quotes. JSON needs double quotes.";

const PRIMITIVE =
  "(?:[Ii]nteger|[Nn]umber|[Ss]tring|[Bb]oolean|[Oo]bject|[Aa]rray|u?int\\d*|float\\d*|double|bool|str|any|dict|list|map|uuid|timestamp)";

/** A type in place of a value, as in `integer (optional)`, `Widget[]` and `Map<string, int>`. */
const TYPE_NAME = new RegExp(
  String.raw`(?:${PRIMITIVE}\b(?![.-])|[A-Z]\w*(?=\[\]|<))(?:<[^\n"{}]*>)?(?:\[\])*\??(?![ \t]*:)(?: *\([^()\n]*\))?`,
  "y",
);

/** Words in brackets, as in `{the signed event}`, `{{token}}`, `[user IDs]` and `[event1, event2]`. */
const PROSE_IN_BRACKETS =
  /\{\{[^{}"\n]+\}\}|\{\s*\p{L}[^{}[\]":=]*\}|\[\s*(?!true|false|null)(\p{L}+( \p{L}+)+|\p{L}+1, [\w ,.…]+)\s*\]/uy;

const PATTERNS: [TokenKind, RegExp][] = [
  ["comment", /\/\/.*|\/\*[\s\S]*?\*\/|(?<!\S)#.*|#[ \t].*/y],
  // A note to the reader, as in `<-- new` and `(optional)`.
  ["comment", /(?:<-+ |←|-- ).*|(?<=\s)\([^()"\n]*\)/y],
  ["ellipsis", /\.{2,}|\.(?:\s+\.)+|[…⋯⋮]|etc\b\.*(?![ \t]*:)/y],
  [
    "placeholder",
    /<(?:[^<>\n]|<[^<>\n]*>)*>|\?+|\$\{[^{}\n]+\}|\$[A-Z][A-Z\d_]*\b(?![ \t]*:)|%[sd]\b/y,
  ],
  ["placeholder", TYPE_NAME],
  // A value that is shortened, masked or computed, as in `abc...`, `xxx` and `base64({})`.
  ["placeholder", /(?:[\p{L}\p{N}]+(?:\.{3}|…)|x{3,}|\d+\.\.\d+)(?=[ \t]*(?:[,\]}\n]|$))/uy],
  ["placeholder", /[A-Za-z][\w.]*\((?:[^()]|\([^()]*\))*\)/y],
  // A line of words, as in `other fields omitted`.
  ["ellipsis", /(?<=\n[ \t]*)(?!true|false|null)\p{L}+(?: \p{L}+){2,}(?=[ \t]*\n)/uy],
  ["or", /\||\/|or\b(?![ \t]*:)/y],
  ["word", /[\p{L}\p{N}_$+\-.]+/uy],
];
const ODD_SPACE = /[\u00a0\u2000-\u200b\u202f\u205f\u3000\ufeff]+/y;
const ESCAPES = new Map(
  Object.entries({ '"': '"', "\\": "\\", "/": "/", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t" }),
);
const CLOSING_QUOTES = new Map(
  Object.entries({ '"': '"', "'": "'", "“": '”“"', "”": '”"', "„": "“”", "‘": "’'" }),
);

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

function codePoint(character: string): string {
  return `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0")}`;
}

/** Splits informal JSON into tokens, noting the slips that it can read past. */
export class Scanner {
  readonly #text: string;
  readonly #json5: boolean;
  readonly #note: (slip: Slip) => void;
  #at = 0;

  constructor(text: string, json5: boolean, note: (slip: Slip) => void) {
    this.#text = text;
    this.#json5 = json5;
    this.#note = note;
  }

  next(): Token {
    this.#skipSpace();
    const start = this.#at;
    const first = this.#text[start];
    if (first === undefined) return { kind: "end", start, end: start, text: "" };
    const prose = (first === "{" || first === "[") && matchAt(PROSE_IN_BRACKETS, this.#text, start);
    if (prose) return this.#take("placeholder", prose);
    if ("{}[]:,".includes(first)) return this.#take(first as TokenKind, first);
    const closers = CLOSING_QUOTES.get(first);
    if (closers) return this.#string(first, closers);
    for (const [kind, pattern] of PATTERNS) {
      const text = matchAt(pattern, this.#text, start);
      if (text) return this.#take(kind, text);
    }
    return this.#take("other", String.fromCodePoint(this.#text.codePointAt(start) ?? 0));
  }

  #take(kind: TokenKind, text: string): Token {
    const start = this.#at;
    this.#at += text.length;
    return { kind, start, end: this.#at, text };
  }

  #skipSpace(): void {
    for (;;) {
      this.#at += matchAt(/[ \t\n\r]*/y, this.#text, this.#at)?.length ?? 0;
      const odd = matchAt(ODD_SPACE, this.#text, this.#at);
      if (!odd) return;
      const name = /[\u00a0\u202f]/.test(odd) ? "a non-breaking space" : "an unusual space";
      this.#slip(
        "pasted-character",
        this.#at,
        `This is ${name} (${codePoint(odd)}), which JSON does not allow between values.`,
      );
      this.#at += odd.length;
    }
  }

  #string(quote: string, closers: string): Token {
    const start = this.#at++;
    if (quote === "'" && !this.#json5) {
      this.#slip("json-syntax", start, SINGLE_QUOTES);
    } else if (quote !== '"' && quote !== "'") {
      this.#slip(
        "pasted-character",
        start,
        `This is a curly quote (${quote}). JSON needs a straight one (").`,
      );
    }
    let text = "";
    let lineBreak: number | undefined;
    for (;;) {
      const character = this.#text[this.#at];
      if (character === undefined) throw this.#unclosed(start);
      if (closers.includes(character)) break;
      if (character === "\n") lineBreak ??= this.#at;
      else if (character < " ") {
        this.#slip(
          "json-syntax",
          this.#at,
          `The control character ${codePoint(character)} must be escaped in a string.`,
        );
      }
      text += character === "\\" ? this.#escape() : character;
      this.#at++;
    }
    this.#at++;
    if (lineBreak !== undefined) this.#judgeLineBreak(start, lineBreak);
    else if (
      /[”“]\s*[:,]\s*$/.test(text.slice(-20)) &&
      /[\w@!$#]/.test(this.#text.charAt(this.#at))
    ) {
      throw this.#unclosed(start);
    } else if (this.#isCutShort(start)) {
      const message =
        'A quote on this line is stray or missing. Inside a string, one is written \\".';
      throw new FatalSlip({ start, end: this.#at }, message);
    }
    return { kind: "string", start, end: this.#at, text };
  }

  /** Whether the string that has just ended runs straight into a word, or into one quote too many. */
  #isCutShort(start: number): boolean {
    const next = this.#text.charAt(this.#at);
    if (next !== '"') return /[\p{L}\p{N}]/u.test(next);
    const line = matchAt(/.{0,1000}/y, this.#text, start) ?? "";
    return line.replace(/\\./g, "").split('"').length % 2 === 0;
  }

  /** A wrapped string ends where a value may. Otherwise the quote belongs to a later string. */
  #judgeLineBreak(start: number, lineBreak: number): void {
    if (matchAt(/\s*([,\]}]|\/\/|$)/y, this.#text, this.#at) === undefined) {
      throw this.#unclosed(start);
    }
    this.#slip(
      "raw-newline",
      lineBreak - 1,
      "This string runs over a line end, which JSON does not allow.",
    );
  }

  #unclosed(start: number): FatalSlip {
    const line = matchAt(/.*/y, this.#text, start) ?? "";
    const curly = line.search(/[”“]/);
    if (curly <= 0) {
      return new FatalSlip(
        { start, end: start + line.length },
        "This string has no closing quote.",
      );
    }
    const message = 'This is a curly quote. JSON needs a straight one (") to close the string.';
    return new FatalSlip(
      { start: start + curly, end: start + curly + 1 },
      message,
      "pasted-character",
    );
  }

  /** Leaves the position on the last character of the escape. */
  #escape(): string {
    const start = this.#at++;
    const unicode = matchAt(/u[\da-fA-F]{4}/y, this.#text, this.#at);
    if (unicode) {
      this.#at += 4;
      return String.fromCharCode(Number.parseInt(unicode.slice(1), 16));
    }
    const letter = this.#text.charAt(this.#at);
    const known = ESCAPES.get(letter);
    if (known !== undefined) return known;
    if (this.#json5) return letter === "\n" ? "" : letter;
    this.#slip(
      "json-syntax",
      start,
      `"\\${letter.trim()}" is not a JSON escape. A backslash itself is written "\\\\".`,
    );
    return `\\${letter}`;
  }

  #slip(code: string, start: number, message: string): void {
    this.#note({ code, start, end: start + 1, message });
  }
}
