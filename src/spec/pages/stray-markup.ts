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
  for (const match of written.matchAll(/(?<![\\\w\]])\[([^[\]]{2,200})\]\[([^[\]]{0,200})\]/g)) {
    const label = match[2] || match[1] || "";
    // Such as the character classes in `[a-z][0-9]`.
    if (/^(\w-\w|\W|_)+$/.test(label)) continue;
    const message = `The link reference "${label}" is not defined in this file.`;
    builder.report({ code: "broken-link", span: spanOf(match), message });
  }
}
