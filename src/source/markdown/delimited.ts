import type { Nodes } from "mdast";
import type { Extension as TreeExtension } from "mdast-util-from-markdown";
import type { Code, Construct, State, TokenType } from "micromark-util-types";

declare module "micromark-util-types" {
  interface TokenTypeMap {
    rawChunk: "rawChunk";
  }
}

interface Delimited {
  type: TokenType;
  openers: string[];
  isClosed(source: string): boolean;
  accepts(source: string): boolean;
  /** Whether the character after the closing delimiter may stand there. */
  mayPrecede?(next: string): boolean;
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
export function delimited(rule: Delimited): Construct {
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
        if (code !== null && rule.mayPrecede?.(characterOf(code)) === false) return nok(code);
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

/** Makes a node of each such construct from its source. */
export function delimitedTree(type: TokenType, nodeOf: (source: string) => Nodes): TreeExtension {
  return {
    enter: {
      [type](token) {
        this.enter(nodeOf(this.sliceSerialize(token).trim()), token);
        this.buffer();
      },
    },
    exit: {
      [type](token) {
        // Line ends inside the construct went to a buffer, which is dropped.
        this.resume();
        this.exit(token);
      },
    },
  };
}
