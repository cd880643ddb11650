import type { Text } from "mdast";
import { isHousekeeping, isMarkdown } from "../files/names.ts";
import { includesOtherText } from "../links/generators.ts";
import { type Context, dialectIn } from "./context.ts";

/**
 * Character classes, as in `[a-z][0-9]`, the parts of a synopsis, and the names in code that the documentation tools of
 * Protocol Buffers, Python and Rust link to without a definition.
 */
const NO_REFERENCE = [
  /^(\w-\w|\W|_)+$/,
  /\||-$/,
  // A type, as in `[string][number]`.
  /^(string|number|integer|int|boolean|bool|object|any)$/,
  /^[a-z_]\w+((\.|::)[a-z_]\w*)+(?<!\.(md|json|html))$/i,
];

/** As a changelog puts before an entry: `[BUGFIX][ui]`. */
const TAGS = /^\[[A-Z]{3,}\]\[[\w/-]+\]/;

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
    if (NO_REFERENCE.some((pattern) => pattern.test(label))) return;
    if (dialectIn(context) === "github" && includesOtherText(source.text)) return;
    const message = `The link reference "${label}" is not defined in this file.`;
    const span = spanOf(match);
    // Descriptions often come from comments in code, where brackets mean many things.
    const isGuess = builder.files.kind === "repository" && !isMarkdown(span.file.path);
    builder.report({ code: "broken-link", span, message, ...(isGuess && { severity: "warning" }) });
  };
  for (const match of written.matchAll(/(?<![\\\w\]])\[([^[\]]{2,200})\]\[([^[\]]{0,200})\]/g)) {
    const isTagged =
      match.index === 0 && TAGS.test(written) && isHousekeeping(source.spanOf(0, 0).file.path);
    if (!isTagged) undefinedReference(match, match[2] || match[1] || "");
  }
  // Code or emphasis in a link's text puts its opening bracket in an earlier node.
  const closing = /^[^[\]]{0,200}\]\[([^[\]]{2,200})\]/.exec(written);
  const before = source.text.slice(Math.max(0, start - 200), start);
  if (closing && /(?<![\\\w\]`])\[[^[\]]*[`*_]$/.test(before))
    undefinedReference(closing, closing[1] ?? "");
}
