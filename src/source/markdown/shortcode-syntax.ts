/** Teaches micromark Hugo's shortcode tags. */
import type { Literal } from "mdast";
import type { Extension } from "micromark-util-types";
import { delimited, delimitedTree } from "./delimited.ts";

/** A tag, not yet carried out. The value is its source. */
export interface Shortcode extends Literal {
  type: "shortcode";
}

declare module "mdast" {
  interface PhrasingContentMap {
    shortcode: Shortcode;
  }
  interface RootContentMap {
    shortcode: Shortcode;
  }
}

declare module "micromark-util-types" {
  interface TokenTypeMap {
    shortcode: "shortcode";
  }
}

/** These belong to the sentence around them, even when they have a line to themselves. */
const INLINE_SHORTCODE = /^\{\{[%<]\s*(added-in|changed-in|relref|ref)\b/;

const shortcode = {
  type: "shortcode" as const,
  openers: ["{{%", "{{<"],
  isClosed: (source: string) => source.length > 5 && /^[%>]\}\}$/.test(source.slice(-3)),
  maxLength: 1000,
};

const OPEN_BRACE = 123;

export const shortcodeSyntax: Extension = {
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
  },
};

export const shortcodeTree = delimitedTree("shortcode", (value) => ({ type: "shortcode", value }));
