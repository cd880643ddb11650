import type { Element } from "hast";
import type { SchemaBlock } from "../../../spec/blocks/types.ts";
import type { PageContext } from "../context.ts";
import { renderDataExamples } from "../examples/example.ts";
import { type Child, h } from "../h.ts";
import { fieldTables } from "./fields.ts";
import { blockFrame, blockHeading, historyNotes } from "./frame.ts";

function titleOf({ kind, title, customTitle }: SchemaBlock, context: PageContext): Child {
  const [paragraph] = context.prose(customTitle);
  if (paragraph?.type === "element") return h("span", paragraph.children);
  return h(kind === "event" ? "code" : "span", title);
}

function badgeOf({ kind, event }: SchemaBlock): string {
  if (event) return event.isState ? "State event" : "Message event";
  return kind === "fields" ? "Fields" : "Definition";
}

export function renderSchemaBlock(block: SchemaBlock, context: PageContext): Element {
  const { id, description, history, event, tables, examples } = block;
  const title = [h("span.badge", badgeOf(block)), " ", titleOf(block, context)];
  const body = [
    historyNotes(history, context),
    context.prose(description),
    event?.stateKey && h("dl.facts", h("dt", "State key"), h("dd", context.prose(event.stateKey))),
    event && tables.length > 0 ? blockHeading(2, context, "Content") : undefined,
    fieldTables(tables, context),
    renderDataExamples(examples, id, context),
  ];
  const isCollapsed = block.collapsed || (event && context.result.spec.settings.collapsed);
  return blockFrame(block, { title, body, open: !isCollapsed }, context);
}
