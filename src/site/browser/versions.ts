/** The version picker: it learns of newer releases, and keeps the reader's page and anchor. */
import { closest, element } from "./dom.ts";

/** A name becomes the name of a folder beside this site, so it must not be a path. */
const RELEASE_NAME = /^[\p{L}\p{N}][\p{L}\p{N}._+-]*$/u;

async function fetchNames(href: string): Promise<string[]> {
  const response = await fetch(href, { cache: "no-cache" });
  const list: unknown = response.ok ? await response.json() : [];
  const names: unknown[] = Array.isArray(list) ? list.map((release) => release?.name) : [];
  return names.filter(
    (name): name is string => typeof name === "string" && RELEASE_NAME.test(name),
  );
}

/** The published list gives the order. Built entries that it lacks are kept. */
async function addReleases(picker: HTMLElement): Promise<void> {
  const { list, folder, place = "" } = picker.dataset;
  const names = list ? await fetchNames(list).catch(() => []) : [];
  if (names.length === 0) return;
  const label = picker.querySelector("summary")?.textContent?.trim();
  const built = new Map(
    [...picker.querySelectorAll("li")].map((li) => [li.textContent.trim(), li]),
  );
  const itemFor = (name: string): HTMLElement => {
    const isOwn = name === label;
    const site = isOwn ? document.body.dataset.base : `${folder}${encodeURIComponent(name)}/`;
    const attributes = { href: site + place, ...(isOwn && { "aria-current": "true" }) };
    return element("li", {}, element("a", attributes, name));
  };
  const first = built.has("Latest") ? ["Latest", "unstable"] : ["unstable"];
  const order = new Set([...first, ...names, ...built.keys()]);
  const items = [...order].map((name) => built.get(name) ?? itemFor(name));
  picker.querySelector("ul")?.replaceChildren(...items);
}

function keepAnchor(picker: HTMLElement): void {
  const builtAnchor = /#.*/s.exec(picker.dataset.place ?? "")?.[0] ?? "";
  for (const link of picker.querySelectorAll("a")) link.hash = location.hash || builtAnchor;
}

async function isMissing(url: URL): Promise<boolean> {
  const response = await fetch(url, { method: "HEAD" }).catch(() => undefined);
  return response?.status === 404;
}

/** Where the other release lacks this page, goes to the nearest one above it. */
async function follow(link: HTMLAnchorElement, place: string): Promise<void> {
  let url = new URL(link.href);
  let levels = place.replace(/#.*/s, "").split("/").length - 1;
  while (levels-- > 0 && (await isMissing(url))) url = new URL("..", url);
  location.assign(url);
}

export function setUpVersionPicker(): void {
  const picker = document.querySelector<HTMLElement>(".versions");
  if (!picker) return;
  keepAnchor(picker);
  void addReleases(picker).then(() => keepAnchor(picker));
  addEventListener("hashchange", () => keepAnchor(picker));
  document.addEventListener("click", (event) => {
    if (!closest(event, ".versions")) picker.removeAttribute("open");
    const link = closest(event, ".versions a");
    if (!(link instanceof HTMLAnchorElement) || link.origin !== location.origin) return;
    if (event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    void follow(link, picker.dataset.place ?? "");
  });
}
