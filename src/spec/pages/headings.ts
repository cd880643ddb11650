import type { Heading, Nodes, PhrasingContent } from "mdast";
import {
  type Attribute,
  attributeValue,
  parseAttributes,
} from "../../source/markdown/attributes.ts";
import type { Dialect } from "../../source/markdown/parsed.ts";
import { type Context, dialectIn, spanOfNode } from "./context.ts";
import { withEmoji } from "./emoji.ts";

/** What a heading's text is for: each kind of id leaves out something else. */
type Purpose = "title" | "hugo" | "github";

function plainText(node: Nodes, purpose: Purpose): string {
  if (node.type === "inlineCode" || node.type === "versionNote") return node.value;
  if (node.type === "text") {
    // Hugo's typographer turns these into dashes, which a slug drops.
    return purpose === "hugo" ? node.value.replace(/---?/g, "") : node.value;
  }
  if (node.type === "math") return purpose === "hugo" ? "" : node.value;
  if (node.type === "image") return purpose === "hugo" ? (node.alt ?? "") : "";
  return "children" in node ? textOf(node.children, purpose) : "";
}

function textOf(nodes: Nodes[], purpose: Purpose): string {
  return nodes.map((node) => plainText(node, purpose)).join("");
}

/** A heading of pictures alone is named by their descriptions. */
function titleOf(children: PhrasingContent[]): string {
  return textOf(children, "title").trim() || textOf(children, "hugo").trim();
}

/** For a heading of GitHub's Markdown, as it was parsed. */
export function headingTitle({ children }: Heading): string {
  return withEmoji(titleOf(splitAttributes(children, "github")[0]));
}

export function textOfHtml(html: string): string {
  const entities: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', nbsp: " " };
  return html
    .replace(/<[^<>]*>/g, "")
    .replace(/&(amp|lt|gt|quot|nbsp);/g, (entity, name: string) => entities[name] ?? entity)
    .replace(/\s+/g, " ");
}

/** Takes `{#id .class}` off the end of a heading. Braces that hold anything else are text. */
function splitAttributes(
  children: PhrasingContent[],
  dialect: Dialect,
): [PhrasingContent[], Attribute[]] {
  const last = children.at(-1);
  const match =
    last?.type === "text"
      ? (dialect === "hugo" ? /\{([^{}]*)\}\s*$/ : /\{:?([^{}]*)\}\s*$/).exec(last.value)
      : null;
  if (last?.type !== "text" || !match) return [children, []];
  const { attributes, errorAt } = parseAttributes(match[1] ?? "");
  const isKnown = ({ name }: Attribute): boolean =>
    dialect === "hugo" ? name !== "" : /^(id|class|alias(es)?)$/.test(name);
  const isReadable = errorAt === undefined && attributes.length > 0 && attributes.every(isKnown);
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
  const dialect = dialectIn(context);
  const [children, attributes] = splitAttributes(expanded, dialect);
  const heading: Heading = {
    type: "heading",
    depth: node.depth,
    children,
    classes: wordsOf(attributes, "class"),
    title: dialect === "github" ? withEmoji(titleOf(children)) : titleOf(children),
  };
  // GitHub numbers no sections, so authors who want numbers have written their own.
  if (dialect === "github") heading.classes?.push("no-numbers");
  const outline = context.host?.outline;
  if (!outline) return heading;
  const span = spanOfNode(node, context);
  const explicit = attributeValue(attributes, "id") || undefined;
  heading.id = outline.enter(node.depth, heading.title ?? "", span, {
    explicit,
    slugText: textOf(children, "hugo"),
    githubText: textOf(expanded, "github"),
  });
  heading.aliases = wordsOf(attributes, "aliases", "alias").map((alias) =>
    outline.claim(alias.replace(/^#/, ""), "alias", span),
  );
  heading.file = span.file;
  return heading;
}
