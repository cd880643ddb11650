/** Teaches micromark TeX: between `\(…\)` or `\[…\]` as in Hugo, and between dollars as on GitHub. */
import type { Literal } from "mdast";
import type { Code, Extension } from "micromark-util-types";
import { delimited, delimitedTree } from "./delimited.ts";

export interface MathNode extends Literal {
  type: "math";
  display: boolean;
}

declare module "mdast" {
  interface PhrasingContentMap {
    math: MathNode;
  }
  interface RootContentMap {
    math: MathNode;
  }
}

declare module "micromark-util-types" {
  interface TokenTypeMap {
    math: "math";
  }
}

const BACKSLASH = 92;
const DOLLAR = 36;

const math = { type: "math" as const, maxLength: 5000, isBlock: false };

/** `\[a, b\]` within a sentence is a pair of escaped brackets, unless it reads like TeX. */
function isBracketMath(source: string): boolean {
  return source.startsWith("\\(") || /^\s*\n|[\\^_={}]|\s[-+*/<>]\s/.test(source.slice(2, -2));
}

export const bracketMath: Extension = {
  text: {
    [BACKSLASH]: delimited({
      ...math,
      openers: ["\\(", "\\["],
      isClosed: (source) => source.length > 3 && source.endsWith(source[1] === "(" ? "\\)" : "\\]"),
      accepts: isBracketMath,
    }),
  },
};

const doubleDollars = {
  ...math,
  openers: ["$$"],
  isClosed: (source: string) => source.length > 3 && source.endsWith("$$"),
  accepts: (source: string) => /[^\s$]/.test(source),
};

const PRICE = /^\$\d[\d.,]*[kM]? [a-z]{2}/;

/** Prices and variables have dollars too, so a formula must hug its own and stand clear of words. */
const singleDollars = {
  ...math,
  openers: ["$"],
  isClosed: (source: string) => source.length > 1 && source.endsWith("$") && source.at(-2) !== "\\",
  accepts: (source: string) =>
    !PRICE.test(source) && /^\$(`[^`]+`|[^\s$`"'),.:;\]]([^\n`]*[^\s`"(])?)\$$/.test(source),
  mayPrecede: (next: string) => !/[\w${]/.test(next),
};

function mayFollow(previous: Code): boolean {
  return previous === null || previous < 0 || !/[\w$/"'=]/.test(String.fromCharCode(previous));
}

export const dollarMath: Extension = {
  flow: { [DOLLAR]: delimited({ ...doubleDollars, isBlock: true }) },
  text: {
    [DOLLAR]: [doubleDollars, singleDollars].map((rule) => {
      const construct = delimited(rule);
      return {
        ...construct,
        tokenize(effects, ok, nok) {
          return mayFollow(this.previous) ? construct.tokenize.call(this, effects, ok, nok) : nok;
        },
      };
    }),
  },
};

export const mathTree = delimitedTree("math", (source) => {
  const width = /^\$[^$`]/.test(source) ? 1 : 2;
  const value = source.slice(width, -width).trim();
  return { type: "math", value, display: /^(\\\[|\$\$)/.test(source) };
});
