import type { Heading, Nodes, PhrasingContent } from "mdast";
import {
  type Attribute,
  attributeValue,
  parseAttributes,
} from "../../source/markdown/attributes.ts";
import { type Context, spanOfNode } from "./context.ts";

function plainText(node: Nodes, forSlug: boolean): string {
  if (node.type === "inlineCode") return node.value;
  // The typographer turns these into dashes, which a slug drops.
  if (node.type === "text") return forSlug ? node.value.replace(/---?/g, "") : node.value;
  if (node.type === "versionNote") return node.value;
  if (node.type === "math") return forSlug ? "" : node.value;
  if (node.type === "image") return node.alt ?? "";
  return "children" in node ? node.children.map((child) => plainText(child, forSlug)).join("") : "";
}

/** Takes `{#id .class}` off the end of a heading. Braces that hold anything else are text. */
function splitAttributes(children: PhrasingContent[]): [PhrasingContent[], Attribute[]] {
  const last = children.at(-1);
  const match = last?.type === "text" ? /\{([^{}]*)\}\s*$/.exec(last.value) : null;
  if (last?.type !== "text" || !match) return [children, []];
  const { attributes, errorAt } = parseAttributes(match[1] ?? "");
  const isReadable =
    errorAt === undefined && attributes.length > 0 && attributes.every(({ name }) => name !== "");
  if (!isReadable) return [children, []];
  const text = { ...last, value: last.value.slice(0, match.index).trimEnd() };
  return [[...children.slice(0, -1), text], attributes];
}

function wordsOf(attributes: Attribute[], ...names: string[]): string[] {
  const values = attributes.filter(({ name }) => names.includes(name)).map(({ value }) => value);
  return values.flatMap((value) => value.split(/[\s,]+/)).filter((word) => word !== "");
}

/** `expanded` is the heading's content with its shortcodes carried out. */
export function buildHeading(
  node: Heading,
  expanded: PhrasingContent[],
  context: Context,
): Heading {
  const [children, attributes] = splitAttributes(expanded);
  const heading: Heading = {
    type: "heading",
    depth: node.depth,
    children,
    classes: wordsOf(attributes, "class"),
  };
  heading.title = plainText(heading, false).trim();
  const outline = context.host?.outline;
  if (!outline) return heading;
  const span = spanOfNode(node, context);
  const explicit = attributeValue(attributes, "id") || undefined;
  heading.id = outline.enter(node.depth, heading.title, span, {
    explicit,
    slugText: plainText(heading, true),
  });
  heading.aliases = wordsOf(attributes, "aliases", "alias").map((alias) =>
    outline.claim(alias.replace(/^#/, ""), "alias", span),
  );
  heading.file = span.file;
  return heading;
}
