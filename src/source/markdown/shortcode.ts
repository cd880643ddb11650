import { type Attribute, parseAttributes } from "./attributes.ts";

export interface ShortcodeTag {
  name: string;
  isClosing: boolean;
  attributes: Attribute[];
  /** Why the tag is malformed, if it is. */
  error?: string;
}

/** Finds tags in text that is not parsed as Markdown, such as raw HTML. */
export const SHORTCODE = /\{\{[%<](?:(?!\{\{)[\s\S]){0,1000}?[%>]\}\}/g;

/** Reads a whole tag, such as `{{% name key="value" %}}` or `{{< /name >}}`. It never throws. */
export function parseShortcode(source: string): ShortcodeTag {
  const inner = source.slice(3, -3).trimEnd().replace(/\s\/$/, "");
  const [head = "", slash, name = ""] = /^\s*(\/?)\s*([\w/.-]*)/.exec(inner) ?? [];
  const { attributes, errorAt } = parseAttributes(inner.slice(head.length), 3 + head.length);
  const tag = { name, isClosing: slash === "/", attributes };
  const closer = source.startsWith("{{%") ? "%}}" : ">}}";
  if (!source.endsWith(closer)) return { ...tag, error: `it must end in "${closer}"` };
  if (name === "") return { ...tag, error: "it has no name" };
  if (errorAt !== undefined) {
    return { ...tag, error: "its arguments cannot be read; is a quote missing?" };
  }
  return tag;
}

/** Hugo shows a tag whose inside is commented out as the tag itself. */
export function unescapeShortcodes(text: string): string {
  return text.replace(/(\{\{[%<])\/\*(.{0,1000}?)\*\/([%>]\}\})/g, "$1$2$3");
}
