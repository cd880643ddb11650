import type { Element, ElementContent, RootContent } from "hast";
import { toHtml } from "hast-util-to-html";
import type { Raw } from "mdast-util-to-hast";
import { decoded } from "../urls/links.ts";

/** Markup from a library that escapes its input. Authors' HTML never takes this form. */
export function trustedHtml(value: string): Raw {
  return { type: "raw", value };
}

export function serialise(nodes: RootContent[]): string {
  return toHtml({ type: "root", children: nodes }, { allowDangerousHtml: true });
}

export function hasClass(node: Element, name: string): boolean {
  const { className } = node.properties;
  return Array.isArray(className) && className.includes(name);
}

export function collectIds(nodes: ElementContent[], ids: string[] = []): string[] {
  for (const node of nodes) {
    if (node.type !== "element") continue;
    const id = node.properties.id ?? node.properties.name;
    if (typeof id === "string") ids.push(id);
    collectIds(node.children, ids);
  }
  return ids;
}

/**
 * Puts `pageOf(id)` in front of each link to a bare fragment, so that HTML serialised once can be
 * shown at another URL. Text cannot be mistaken for a link, since the serialiser escapes `<` in
 * text and `"` in attributes.
 */
export function retarget(html: string, pageOf: (id: string) => string): string {
  return html.replace(
    /(<a (?:[\w-]+(?:="[^"]*")? )*?href=")#([^"]*)"/g,
    (_, start: string, id: string) => {
      const page = pageOf(decoded(id)).replaceAll("&", "&amp;");
      return `${start}${page}#${id}"`;
    },
  );
}
