import type { Element, ElementContent } from "hast";
import type { Heading } from "mdast";
import { fragment } from "../urls/links.ts";
import type { PageContext } from "./context.ts";
import { h } from "./h.ts";

export function permalink(id: string | undefined): Element | undefined {
  return id ? h("a.permalink", { href: fragment(id), ariaLabel: "Link to this" }) : undefined;
}

export function editLink(href: string | undefined): Element | undefined {
  return href ? h("a.edit", { href, ariaLabel: "Edit the source", title: "Edit" }) : undefined;
}

export function renderHeading(
  heading: Heading,
  content: ElementContent[],
  context: PageContext,
): Element {
  const { id, depth, file, aliases = [] } = heading;
  const number = context.numbers.get(heading);
  const startsFile = file !== (context.heading?.file ?? context.page.file);
  const isEditable = file && !context.page.frontMatter.generated && (depth === 2 || startsFile);
  const element = h(
    `div.heading.level-${depth}`,
    aliases.map((alias) => h("span.alias", { id: alias })),
    h(`h${depth}`, { id, dataNumber: number }, content),
    permalink(id),
    editLink(isEditable ? context.links.edit({ file }) : undefined),
  );
  if (id !== undefined) {
    context.heading = heading;
    context.landmarks.set(element, heading);
  }
  return element;
}
