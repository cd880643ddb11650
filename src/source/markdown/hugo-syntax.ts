/** Teaches micromark what Hugo adds to Markdown: shortcode tags, and `\(math\)` and `\[math\]`. */
import type { Literal } from "mdast";
import type { CompileContext, Extension as TreeExtension } from "mdast-util-from-markdown";
import type { Code, Construct, Extension, State, Token, TokenType } from "micromark-util-types";

/** A tag, not yet carried out. The value is its source. */
export interface Shortcode extends Literal {
  type: "shortcode";
}

export interface MathNode extends Literal {
  type: "math";
  display: boolean;
}

declare module "mdast" {
  interface PhrasingContentMap {
    shortcode: Shortcode;
    math: MathNode;
  }
  interface RootContentMap {
    shortcode: Shortcode;
    math: MathNode;
  }
}

declare module "micromark-util-types" {
  interface TokenTypeMap {
    shortcode: "shortcode";
    math: "math";
    rawChunk: "rawChunk";
  }
}

interface Delimited {
  type: TokenType;
  openers: string[];
  isClosed(source: string): boolean;
  accepts(source: string): boolean;
  maxLength: number;
  /** A block has its lines to itself, and may interrupt a paragraph or list. */
  isBlock: boolean;
}

const isLineEnd = (code: Code): boolean => code !== null && code < -2;
const isBlank = (code: Code): boolean => code === -2 || code === -1 || code === 32;

function characterOf(code: number): string {
  if (code >= 0) return String.fromCharCode(code);
  return isLineEnd(code) ? "\n" : " ";
}

/** A construct for raw text between delimiters. */
function delimited(rule: Delimited): Construct {
  return {
    name: rule.type,
    concrete: rule.isBlock,
    tokenize(effects, ok, nok) {
      let source = "";

      const lineStart: State = (code) => {
        const isLazy = rule.isBlock && source !== "" && this.parser.lazy[this.now().line];
        if (code === null || isLineEnd(code) || isLazy) return nok(code);
        effects.enter("rawChunk");
        return inside(code);
      };

      const inside: State = (code) => {
        if (code === null || source.length > rule.maxLength) return nok(code);
        source += characterOf(code);
        const isOpened =
          source.length > 3 ||
          rule.openers.some((opener) => opener.startsWith(source.slice(0, opener.length)));
        if (!isOpened) return nok(code);
        if (isLineEnd(code)) {
          effects.exit("rawChunk");
          effects.enter("lineEnding");
          effects.consume(code);
          effects.exit("lineEnding");
          return lineStart;
        }
        effects.consume(code);
        return rule.isClosed(source) ? closed : inside;
      };

      const closed: State = (code) => {
        if (rule.isBlock && isBlank(code)) {
          effects.consume(code);
          return closed;
        }
        const endsLine = code === null || isLineEnd(code);
        if ((rule.isBlock && !endsLine) || !rule.accepts(source)) return nok(code);
        effects.exit("rawChunk");
        effects.exit(rule.type);
        return ok(code);
      };

      return (code) => {
        effects.enter(rule.type);
        return lineStart(code);
      };
    },
  };
}

/** These belong to the sentence around them, even when they have a line to themselves. */
const INLINE_SHORTCODE = /^\{\{[%<]\s*(added-in|changed-in|relref|ref)\b/;

const shortcode = {
  type: "shortcode" as const,
  openers: ["{{%", "{{<"],
  isClosed: (source: string) => source.length > 5 && /^[%>]\}\}$/.test(source.slice(-3)),
  maxLength: 1000,
};

/** `\[a, b\]` within a sentence is a pair of escaped brackets, unless it reads like TeX. */
function isMath(source: string): boolean {
  return source.startsWith("\\(") || /^\s*\n|[\\^_={}]|\s[-+*/<>]\s/.test(source.slice(2, -2));
}

const math = {
  type: "math" as const,
  isClosed: (source: string) =>
    source.length > 3 && source.endsWith(source[1] === "(" ? "\\)" : "\\]"),
  accepts: isMath,
  maxLength: 5000,
};

const OPEN_BRACE = 123;
const BACKSLASH = 92;

export const hugoSyntax: Extension = {
  flow: {
    [OPEN_BRACE]: delimited({
      ...shortcode,
      isBlock: true,
      accepts: (source) => !INLINE_SHORTCODE.test(source) && !source.startsWith("/*", 3),
    }),
  },
  text: {
    [OPEN_BRACE]: delimited({
      ...shortcode,
      isBlock: false,
      accepts: (source) => !source.startsWith("/*", 3),
    }),
    [BACKSLASH]: delimited({ ...math, isBlock: false, openers: ["\\(", "\\["] }),
  },
};

function closeRaw(context: CompileContext, token: Token): void {
  // Line ends inside the construct went to a buffer, which is dropped.
  context.resume();
  const node = context.stack.at(-1);
  const source = context.sliceSerialize(token).trim();
  if (node?.type === "shortcode") node.value = source;
  if (node?.type === "math") {
    node.value = source.slice(2, -2).trim();
    node.display = source.startsWith("\\[");
  }
  context.exit(token);
}

export const hugoTree: TreeExtension = {
  enter: {
    shortcode(token) {
      this.enter({ type: "shortcode", value: "" }, token);
      this.buffer();
    },
    math(token) {
      this.enter({ type: "math", value: "", display: false }, token);
      this.buffer();
    },
  },
  exit: {
    shortcode(token) {
      closeRaw(this, token);
    },
    math(token) {
      closeRaw(this, token);
    },
  },
};
