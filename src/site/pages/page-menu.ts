/** The menu of pages. Each page of a large site gets a bounded part of it, so output stays linear. */
import type { Page } from "../../spec/model.ts";
import type { Links } from "../urls/links.ts";
import { windowAround } from "./navigation.ts";
import type { MenuEntry, PageView } from "./view-model.ts";

/** Branches that the reader is not in are filled in while the menu has fewer entries than this. */
const ROOM = 120;

export interface MenuNode {
  entry: Omit<MenuEntry, "children">;
  parent?: MenuNode;
  /** Its place among its parent's children. */
  position: number;
  children: MenuNode[];
}

/** Where a node's children are listed on the index page. */
export const indexIdOf = (node: MenuNode): string => `under${node.entry.href}`;

function append(parent: MenuNode, entry: MenuNode["entry"]): MenuNode {
  const node = { entry, parent, position: parent.children.length, children: [] };
  parent.children.push(node);
  return node;
}

export class PageMenu {
  readonly root: MenuNode = { entry: { name: "", href: "" }, position: 0, children: [] };
  /** Whether some page's menu has to leave entries out. */
  readonly needsIndex: boolean;
  readonly #byHref = new Map<string, MenuNode>();

  /** `pages` are in reading order, so each comes after its parent. */
  constructor(pages: Page[], links: Links) {
    let size = pages.length;
    for (const { url, parent, linkTitle, status, menuGroup, menuItems = [] } of pages) {
      const above = (parent && this.#byHref.get(links.to(parent.url))) ?? this.root;
      const node = append(above, {
        name: linkTitle,
        href: links.to(url),
        status,
        group: menuGroup,
      });
      this.#byHref.set(node.entry.href, node);
      for (const { name, anchor, badge } of menuItems) {
        append(node, { name, badge, href: links.to(url, anchor), isAnchor: true });
      }
      size += menuItems.length;
    }
    this.needsIndex = size > ROOM;
  }

  /** `indexHref` is the page that lists what is left out. */
  entriesFor(view: Pick<PageView, "href" | "kind">, indexHref: string): MenuEntry[] {
    const current = this.#byHref.get(view.href);
    const nextOnTrail = new Map<MenuNode, MenuNode>();
    for (let node = current; node?.parent; node = node.parent) nextOnTrail.set(node.parent, node);

    const others: [MenuNode, MenuEntry][] = [];
    let size = 0;
    const childrenOf = (node: MenuNode): MenuEntry[] => {
      // One page alone lists all of its own children, which costs no more than listing them once.
      const isWhole = !this.needsIndex || (node === current && view.kind === "page");
      const all = node.children;
      const [start, end] = isWhole
        ? [0, all.length]
        : windowAround(nextOnTrail.get(node)?.position ?? 0, all.length);
      size += end - start;
      const entries = all.slice(start, end).map((child) => {
        const isOpen = child === current || nextOnTrail.has(child);
        const entry: MenuEntry = { ...child.entry, isOpen, children: [] };
        if (isOpen) entry.children = childrenOf(child);
        else if (child.children.length > 0) others.push([child, entry]);
        return entry;
      });
      const href = `${indexHref}#${encodeURIComponent(indexIdOf(node))}`;
      const rest = (count: number, word: string): MenuEntry[] =>
        count > 0 ? [{ name: `${count} ${word}`, href, isRest: true, children: [] }] : [];
      return [...rest(start, "earlier"), ...entries, ...rest(all.length - end, "more")];
    };

    const top = childrenOf(this.root);
    // The list grows while it is read, which fills the branches in level by level.
    for (const [node, entry] of others) {
      if (size + node.children.length <= ROOM) entry.children = childrenOf(node);
      else entry.isFolded = true;
    }
    return top;
  }
}
