import type { RootContent } from "mdast";
import type { Span } from "../../source/source-file.ts";
import type { Context, PageContext } from "../pages/context.ts";

export interface ShortcodeCall {
  span: Span;
  /** `scope` is the released name of `builder`. */
  context: Context & { scope: Context["builder"] };
  /** By name. Every required one is present. */
  args: Record<string, string | undefined>;
  /** Expands what stands between a paired shortcode's tags. */
  body(): RootContent[];
}

export interface Shortcode {
  required?: string[];
  optional?: string[];
  /** It has a closing tag. */
  isPaired?: boolean;
  /** It gives part of a sentence, not blocks. */
  isInline?: boolean;
  /** How the ids that it makes begin. If it fails, links to those are not reported as well. */
  anchorPrefixes?(args: ShortcodeCall["args"]): string[];
  /** Throws a `ShortcodeError` if it cannot be carried out. */
  expand(call: ShortcodeCall): RootContent[];
}

/** Is reported at the shortcode and shown in its place. With no code, its cause was reported elsewhere. */
export class ShortcodeError extends Error {
  readonly code: string | undefined;

  constructor(code: string | undefined, message: string) {
    super(message);
    this.code = code;
  }
}

export function hostOf({ context }: ShortcodeCall): PageContext {
  if (context.host) return context.host;
  throw new ShortcodeError(
    "bad-shortcode",
    "This shortcode works in a page, but not in a description.",
  );
}
