import type { RootContent, Text } from "mdast";
import { type Context, spanOfNode } from "./context.ts";

const ATTRIBUTE = String.raw`[#.][a-z][\w-]*|(?:width|height|align|target|loading|style)=(?:"[^"#]*"|[\w%]+)`;
/** MkDocs needs no colon, but then the braces must touch a link, a picture or emphasis. */
const ATTRIBUTES = new RegExp(
  String.raw`(?:\s?\{:|^\{) *(?:(?:${ATTRIBUTE})(?: +|(?=\})))+\}`,
  "gi",
);

/** Jekyll and MkDocs give `{: #id .class}` to what stands before it. The id is kept as an anchor. */
export function withoutKramdownAttributes(node: Text, context: Context): RootContent[] {
  const text: Text = { type: "text", value: node.value.replace(ATTRIBUTES, "") };
  const outline = context.host?.outline;
  const wanted = node.value
    .match(ATTRIBUTES)
    ?.join("")
    .match(/(?<=#)[\w-]+/g);
  if (!wanted || !outline) return [text];
  const ids = wanted.map((id) => outline.claim(id, "html", spanOfNode(node, context)));
  return [text, { type: "anchors", ids }];
}
