import type { Html } from "mdast";
import { type Context, spanOfNode } from "./context.ts";

const COMMENT_OR_TAG = /<!--[\s\S]*?(?:-->|$)|<([a-z][a-z\d]*)\s[^<>]*>/gi;
const ATTRIBUTE = /(?<=\s)(id|name|href|src)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'>]+))/gi;

/** Notes the ids and links of raw HTML. An id that is taken is replaced. */
export function readRawHtml(node: Html, context: Context): Html {
  const whole = spanOfNode(node, context);
  const written = whole.file.text.slice(whole.start, whole.end);

  const readAttribute = (
    element: string,
    attribute: string,
    name: string,
    value: string,
  ): string => {
    const start = whole.start + Math.max(0, written.indexOf(attribute));
    const span = { ...whole, start, end: start + attribute.length };
    if (name === "href" || name === "src") {
      context.links.push({ url: value.replaceAll("&amp;", "&"), span, isImage: name === "src" });
      return attribute;
    }
    const outline = context.host?.outline;
    const isAnchor = name === "id" || (element === "a" && !/\sid\s*=/.test(written));
    if (!outline || !isAnchor || value === "") return attribute;
    const id = outline.claim(value, "html", span);
    return id === value
      ? attribute
      : attribute.replace(/=.*/s, (rest) => rest.replace(value, () => id));
  };

  const value = node.value.replace(COMMENT_OR_TAG, (tag: string, element?: string) => {
    if (element === undefined) return tag;
    return tag.replace(
      ATTRIBUTE,
      (attribute: string, name: string, double?: string, single?: string, bare?: string) =>
        readAttribute(
          element.toLowerCase(),
          attribute,
          name.toLowerCase(),
          double ?? single ?? bare ?? "",
        ),
    );
  });
  return { type: "html", value };
}
