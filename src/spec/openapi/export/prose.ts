import { attributeValue } from "../../../source/markdown/attributes.ts";
import { parseShortcode, SHORTCODE } from "../../../source/markdown/shortcode.ts";
import type { Address } from "../../model.ts";

const CODE_OR_ROOT_LINK = /(`+)[^`][\s\S]*?\1(?!`)|\]\(\/(?!\/)/g;

/** Other tools know no shortcodes, so each becomes the nearest plain Markdown. */
function plainMarkdown(source: string): string {
  const { name, isClosing, attributes } = parseShortcode(source);
  const version = attributeValue(attributes, "v");
  if (name === "added-in") return `**[Added in \`v${version}\`]** `;
  if (name === "changed-in") return `**[Changed in \`v${version}\`]** `;
  const kind = /^boxes\/(note|rationale|warning)$/.exec(name)?.[1];
  return kind === undefined || isClosing ? "" : `**${kind.toUpperCase()}:** `;
}

/** A description that reads the same away from the site. */
export function portableProse(text: string, { site = "", base }: Address): string {
  const link = `](${site.replace(/\/$/, "")}${base}`;
  return text
    .replace(CODE_OR_ROOT_LINK, (found, ticks) => (ticks ? found : link))
    .replace(SHORTCODE, plainMarkdown);
}
