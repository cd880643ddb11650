import type { Element, ElementContent, Root as HastRoot } from "hast";
import type { Code, Parents, Root, Table, Text } from "mdast";
import { defListHastHandlers } from "mdast-util-definition-list";
import {
  defaultHandlers,
  type Handler,
  type Handlers,
  type State,
  toHast,
} from "mdast-util-to-hast";
import { toString as plainText } from "mdast-util-to-string";
import type { Anchors, Box, Diagram } from "../../spec/nodes.ts";
import { withEmoji } from "../../spec/pages/emoji.ts";
import { blockHandlers } from "./blocks/handlers.ts";
import type { PageContext } from "./context.ts";
import { renderFence } from "./examples/example.ts";
import { h } from "./h.ts";
import { renderHeading } from "./heading.ts";
import { renderMath } from "./math.ts";
import { renderMermaid } from "./mermaid.ts";
import { pendingHtml, resolveRawHtml } from "./raw-html.ts";
import { typeset } from "./typography.ts";

const BOX_LABELS: Record<Box["kind"], string> = {
  note: "Note",
  rationale: "Rationale",
  warning: "Warning",
  tip: "Tip",
  important: "Important",
  caution: "Caution",
};

function renderBox(state: State, box: Box): Element {
  const label = h("p.box-label", BOX_LABELS[box.kind]);
  return h("div", { className: ["box", box.kind], role: "note" }, label, state.all(box));
}

function renderTable(state: State, table: Table): Element {
  const element = defaultHandlers.table(state, table);
  if (plainText(table.children[0]).trim() === "") {
    element.children = element.children.filter((part) => (part as Element).tagName !== "thead");
  }
  return h("div.scroller", { tabIndex: 0 }, element);
}

function renderDiagram({ url, alt, width, height }: Diagram, context: PageContext): Element {
  const src = context.links.image(url, context.page.url);
  return h("img.diagram", { src, alt, width, height, loading: height ? "lazy" : undefined });
}

/** Names the checkbox of a task, which would otherwise have no label. */
function labelCheckbox(item: Element): Element {
  const first = item.children.find((child) => child.type === "element");
  const box = first?.tagName === "p" ? first.children[0] : first;
  if (box?.type === "element" && box.tagName === "input") {
    box.properties.ariaLabel = box.properties.checked ? "Done" : "To do";
  }
  return item;
}

/** GitHub leaves quotes and dashes alone, so authors there write `--flag` without backticks. */
function textOf(node: Text, parent: Parents | undefined, { page, result }: PageContext): string {
  if (page.dialect === "github") return withEmoji(node.value.replaceAll("\n", " "));
  return result.spec.files.kind === "repository" ? node.value : typeset(node, parent);
}

function renderCode(node: Code, context: PageContext): ReturnType<Handler> {
  const isExample = node.fence !== undefined && context.result.examples.has(node.fence);
  if (node.lang === "math" && !isExample) {
    context.hasMath = true;
    return renderMath(node.value, true);
  }
  if (node.lang !== "mermaid" || isExample) return renderFence(node, context);
  return renderMermaid(node.value, () => renderFence(node, context), context);
}

function handlersFor(context: PageContext, onHtml: () => void): Handlers {
  const { links, page } = context;
  return {
    ...defListHastHandlers,
    text: (_, node, parent?: Parents) => ({ type: "text", value: textOf(node, parent, context) }),
    link: (state, node) =>
      h(
        "a",
        { href: links.written(node.url, page.url, node.file), title: node.title },
        state.all(node),
      ),
    image: (_, { url, alt, title, file }) =>
      h("img", { src: links.image(url, page.url, file), alt: alt ?? "", title }),
    listItem: (state, node, parent) => labelCheckbox(defaultHandlers.listItem(state, node, parent)),
    heading: (state, node) => renderHeading(node, state.all(node), context),
    table: renderTable,
    code: (_, node) => renderCode(node, context),
    html(_, node) {
      onHtml();
      return pendingHtml(node);
    },
    math(_, node) {
      context.hasMath = true;
      return renderMath(node.value, node.display);
    },
    anchors: (_, { ids }: Anchors) => ids.map((id) => h("span.alias", { id })),
    box: renderBox,
    versionNote: (_, node) => h("strong", { className: ["version-note", node.kind] }, node.value),
    failure: (_, node) => h("span.failure", node.value),
    diagram: (_, node) => renderDiagram(node, context),
    ...blockHandlers(context),
  };
}

export function renderMarkdown(tree: Root, context: PageContext): ElementContent[] {
  let hasHtml = false;
  const handlers = handlersFor(context, () => {
    hasHtml = true;
  });
  const root = toHast(tree, { handlers, footnoteLabelProperties: {} }) as HastRoot;
  const nodes = root.children as ElementContent[];
  return hasHtml ? resolveRawHtml(nodes, context) : nodes;
}
