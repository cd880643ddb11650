/** A named schema is on one page only. This shows it wherever else a reader comes to a link to it. */
import { element } from "./dom.ts";

/** A schema may hold one that is shown at once, such as its first variant, and so on in a loop. */
const MAX_UNASKED_DEPTH = 2;

const pages = new Map<string, Promise<Document>>();

async function download(path: string): Promise<Document> {
  const response = await fetch(path);
  if (!response.ok) throw new Error(`${path} answered with status ${response.status}.`);
  return new DOMParser().parseFromString(await response.text(), "text/html");
}

function pageAt(path: string): Promise<Document> {
  const page = pages.get(path) ?? download(path);
  pages.set(path, page);
  page.catch(() => pages.delete(path));
  return page;
}

async function copyOf({ pathname, hash }: HTMLAnchorElement): Promise<HTMLElement | undefined> {
  const id = CSS.escape(decodeURIComponent(hash.slice(1)));
  const page = await pageAt(pathname);
  const original = page.querySelector<HTMLElement>(`[data-entry="${id}"] > [data-embed]`);
  if (!original) return undefined;
  const copy = document.importNode(original, true);
  for (const link of copy.querySelectorAll('a[href^="#"]')) {
    link.setAttribute("href", pathname + link.getAttribute("href"));
  }
  // These point into the data of the page that it came from.
  for (const button of copy.querySelectorAll("a.try")) button.remove();
  for (const code of copy.querySelectorAll("[data-keys]")) code.removeAttribute("data-keys");
  for (const named of copy.querySelectorAll("[id]")) named.removeAttribute("id");
  for (const code of copy.querySelectorAll(".code")) {
    code.append(element("button", { class: "copy", type: "button" }, "Copy"));
  }
  return copy;
}

function depthOf(embed: Element): number {
  const outer = embed.parentElement?.closest(".embed");
  return outer ? depthOf(outer) + 1 : 0;
}

export function setUpEmbeds(): void {
  const observeWithin = (root: ParentNode) => {
    for (const embed of root.querySelectorAll(".embed")) observer.observe(embed);
  };
  const fill = async (embed: Element) => {
    observer.unobserve(embed);
    const link = embed.querySelector("a");
    // The link stays if its page cannot be had.
    const copy = link && (await copyOf(link).catch(() => undefined));
    if (!copy) return;
    if (depthOf(embed) >= MAX_UNASKED_DEPTH - 1) {
      for (const variant of copy.querySelectorAll(".variant[open]"))
        variant.removeAttribute("open");
    }
    embed.replaceChildren(copy);
    observeWithin(copy);
  };
  // Nothing above the window is filled, since that would move what the reader is looking at.
  const observer = new IntersectionObserver(
    (entries) => {
      for (const { isIntersecting, target } of entries) {
        if (isIntersecting && !target.closest("details:not([open])")) void fill(target);
      }
    },
    { rootMargin: "0px 0px 300% 0px" },
  );
  observeWithin(document);
  const refresh = ({ target }: Event) => {
    if (!(target instanceof HTMLDetailsElement) || !target.open) return;
    for (const link of target.querySelectorAll(".embed > a")) {
      // Observing anew reports where it now is.
      observer.unobserve(link.parentElement ?? link);
      observer.observe(link.parentElement ?? link);
    }
  };
  document.addEventListener("toggle", refresh, true);
}
