import type { Text } from "mdast";
import { type Context, dialectIn } from "./context.ts";

/** Text that was meant as a shortcode or a link, and would reach readers as it is. */
export function checkStrayMarkup(node: Text, context: Context): void {
  if (!node.range || !/\{\{|\]\[/.test(node.value)) return;
  const { source, builder } = context;
  const [start, end] = node.range;
  const written = source.text.slice(start, end);
  const spanOf = (match: RegExpExecArray) =>
    source.spanOf(start + match.index, start + match.index + match[0].length);
  const tags = dialectIn(context) === "hugo" ? written.matchAll(/(?<!\\)\{\{[%<](?!\/\*)/g) : [];
  for (const match of tags) {
    builder.report({
      code: "bad-shortcode",
      span: spanOf(match),
      message: "This shortcode is never closed.",
    });
  }
  const undefinedReference = (match: RegExpExecArray, label: string): void => {
    // Such as the character classes in `[a-z][0-9]`.
    if (/^(\w-\w|\W|_)+$/.test(label)) return;
    const message = `The link reference "${label}" is not defined in this file.`;
    builder.report({ code: "broken-link", span: spanOf(match), message });
  };
  for (const match of written.matchAll(/(?<![\\\w\]])\[([^[\]]{2,200})\]\[([^[\]]{0,200})\]/g)) {
    undefinedReference(match, match[2] || match[1] || "");
  }
  // Code or emphasis in a link's text puts its opening bracket in an earlier node.
  const closing = /^[^[\]]{0,200}\]\[([^[\]]{2,200})\]/.exec(written);
  const before = source.text.slice(Math.max(0, start - 200), start);
  if (closing && /(?<![\\\w\]`])\[[^[\]]*[`*_]$/.test(before))
    undefinedReference(closing, closing[1] ?? "");
}
