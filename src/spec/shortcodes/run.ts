import type { RootContent } from "mdast";
import type { ShortcodeTag } from "../../source/markdown/shortcode.ts";
import type { Span } from "../../source/source-file.ts";
import { didYouMean } from "../../source/suggest.ts";
import type { Context } from "../pages/context.ts";
import { type Shortcode, ShortcodeError } from "./shortcode.ts";

function argumentsOf(
  tag: ShortcodeTag,
  { required = [], optional = [] }: Shortcode,
): Record<string, string> {
  const known = [...required, ...optional];
  const args: Record<string, string> = {};
  tag.attributes.forEach(({ name: written, value }, position) => {
    const name = written === "" ? (known[position] ?? value) : written;
    if (!known.includes(name)) {
      throw new ShortcodeError(
        "bad-shortcode",
        `"${tag.name}" has no argument "${name}".${didYouMean(name, known)}`,
      );
    }
    args[name] = value;
  });
  const missing = required.find((name) => !args[name]);
  if (missing)
    throw new ShortcodeError("bad-shortcode", `"${tag.name}" needs the argument "${missing}".`);
  return args;
}

function lookUp(
  tag: ShortcodeTag,
  shortcodes: Record<string, Shortcode>,
  hasBody: boolean,
): Shortcode {
  if (tag.error)
    throw new ShortcodeError("bad-shortcode", `This shortcode is malformed: ${tag.error}.`);
  const shortcode = Object.hasOwn(shortcodes, tag.name) ? shortcodes[tag.name] : undefined;
  if (!shortcode) {
    const suggestion = didYouMean(tag.name, Object.keys(shortcodes));
    throw new ShortcodeError(
      "unknown-shortcode",
      `There is no shortcode "${tag.name}".${suggestion}`,
    );
  }
  if (tag.isClosing)
    throw new ShortcodeError("bad-shortcode", `This closes "${tag.name}", which is not open here.`);
  if (shortcode.isPaired && !hasBody) {
    throw new ShortcodeError(
      "bad-shortcode",
      `This "${tag.name}" has no closing tag at the same level.`,
    );
  }
  return shortcode;
}

/** Carries out a shortcode. If it fails, the failure stands in its place and its body is kept. */
export function runShortcode(
  tag: ShortcodeTag,
  span: Span,
  context: Context,
  body?: () => RootContent[],
): RootContent[] {
  try {
    const shortcode = lookUp(tag, context.scope.preset.shortcodes, body !== undefined);
    return shortcode.expand({
      span,
      context,
      args: argumentsOf(tag, shortcode),
      body: body ?? (() => []),
    });
  } catch (error) {
    if (!(error instanceof ShortcodeError)) throw error;
    if (error.code) context.scope.report({ code: error.code, span, message: error.message });
    return [{ type: "failure", value: error.message }, ...(body?.() ?? [])];
  }
}
