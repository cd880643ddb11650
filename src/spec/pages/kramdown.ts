import type { RootContent, Text } from "mdast";
import { type Context, spanOfNode } from "./context.ts";

const ATTRIBUTES = /\s?\{: *(?:[#.][\w-]+ *)+\}/g;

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
