import type { RootContent } from "mdast";
import type { ShortcodeTag } from "../../source/markdown/shortcode.ts";
import type { Span } from "../../source/source-file.ts";
import { didYouMean } from "../../source/suggest.ts";
import type { Context } from "../pages/context.ts";
import { type Shortcode, ShortcodeError } from "./shortcode.ts";

/** An unknown argument is reported, but stops the shortcode only if it stands in for a required one. */
function argumentsOf(
  tag: ShortcodeTag,
  { required = [], optional = [] }: Shortcode,
  complain: (message: string) => void,
): Record<string, string> {
  const known = [...required, ...optional];
  const args: Record<string, string> = {};
  const complaints: string[] = [];
  for (const [position, { name: written, value }] of tag.attributes.entries()) {
    const name = written === "" ? (known[position] ?? value) : written;
    if (known.includes(name)) args[name] = value;
    else complaints.push(`"${tag.name}" has no argument "${name}".${didYouMean(name, known)}`);
  }
  const missing = required.find((name) => !args[name]);
  if (missing) {
    throw new ShortcodeError(
      "bad-shortcode",
      complaints[0] ?? `"${tag.name}" needs the argument "${missing}".`,
    );
  }
  complaints.forEach(complain);
  return args;
}

function lookUp(
  tag: ShortcodeTag,
  shortcodes: Record<string, Shortcode>,
  hasBody: boolean,
): Shortcode {
  if (tag.error) {
    throw new ShortcodeError("bad-shortcode", `This shortcode is malformed: ${tag.error}.`);
  }
  const shortcode = Object.hasOwn(shortcodes, tag.name) ? shortcodes[tag.name] : undefined;
  if (!shortcode) {
    const suggestion = didYouMean(tag.name, Object.keys(shortcodes));
    throw new ShortcodeError(
      "unknown-shortcode",
      `There is no shortcode "${tag.name}".${suggestion}`,
    );
  }
  if (tag.isClosing) {
    throw new ShortcodeError("bad-shortcode", `This closes "${tag.name}", which is not open here.`);
  }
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
  const { builder, host } = context;
  let lostAnchors: string[] = [];
  try {
    const shortcode = lookUp(tag, builder.preset.shortcodes, body !== undefined);
    const args = argumentsOf(tag, shortcode, (message) =>
      builder.report({ code: "bad-shortcode", span, message }),
    );
    const isPublished = builder.schemaUrls === builder.keptBlocks.schemaUrls;
    builder.shortcodeCalls.push(JSON.stringify([tag.name, args, isPublished]));
    lostAnchors = shortcode.anchorPrefixes?.(args) ?? [];
    const call = { span, context: { ...context, scope: builder }, args, body: body ?? (() => []) };
    return builder.keptBlocks.expand(call, () => shortcode.expand(call));
  } catch (error) {
    if (!(error instanceof ShortcodeError)) throw error;
    if (error.code) builder.report({ code: error.code, span, message: error.message });
    host?.page.lostAnchors.push(...lostAnchors);
    return [{ type: "failure", value: error.message }, ...(body?.() ?? [])];
  }
}
