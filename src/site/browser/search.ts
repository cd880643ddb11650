import { closeButton, closest, element, modal } from "./dom.ts";
import { base, type Hit, loadPagefind, type Match } from "./pagefind.ts";

const PAGE_SIZE = 12;
const TYPING_PAUSE_MILLISECONDS = 100;
const STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1 };

/** A reader who goes section by section stays in that view. */
function hrefOf({ raw_url, meta }: Hit): string {
  const [page = "", id] = raw_url.split("#");
  const inSections = document.body.dataset.view === "section" && meta.section;
  return base + (inSections || page).slice(1) + (id ? `#${id}` : "");
}

function resultItem(hit: Hit): HTMLElement {
  const { title, kind, trail = "" } = hit.meta;
  const excerpt = element("p");
  excerpt.innerHTML = hit.excerpt;
  const badge = kind === "section" ? [] : [element("span", { class: "chip" }, kind)];
  const heading = element("b", {}, title, " ", ...badge);
  const link = element("a", { href: hrefOf(hit) }, element("small", {}, trail), heading, excerpt);
  return element("li", {}, link);
}

class SearchDialog {
  readonly #input = element("input", {
    type: "search",
    placeholder: "Search the specification",
    "aria-label": "Search the specification",
    autocomplete: "off",
    spellcheck: "false",
  });
  readonly #status = element("p", { role: "status" });
  readonly #list = element("ol");
  readonly #more = element("button", { class: "button", hidden: "" }, "More results");
  readonly #dialog = modal(
    "search",
    "Search",
    element("header", {}, this.#input, closeButton()),
    element("div", { class: "results" }, this.#status, this.#list, this.#more),
  );
  #matches: Match[] = [];
  #searching = Promise.resolve();

  constructor() {
    this.#input.addEventListener("input", () => {
      this.#searching = this.#search(this.#input.value).catch(() => {
        this.#status.textContent = "The search index could not be loaded.";
      });
    });
    this.#more.addEventListener("click", () => this.#showMore());
    this.#dialog.addEventListener("keydown", (event) => this.#onKey(event));
    this.#list.addEventListener("click", (event) => closest(event, "a") && this.#dialog.close());
  }

  open(): void {
    if (!this.#dialog.open) this.#dialog.showModal();
    this.#input.select();
    // A failure is shown once there is something to search for.
    loadPagefind().catch(() => {});
  }

  async #search(query: string): Promise<void> {
    const isStale = () => query !== this.#input.value;
    await new Promise((resolve) => setTimeout(resolve, TYPING_PAUSE_MILLISECONDS));
    if (isStale()) return;
    const { results } = await (await loadPagefind()).search(query);
    const hits = await Promise.all(results.slice(0, PAGE_SIZE).map((match) => match.data()));
    if (isStale()) return;
    this.#matches = results;
    this.#list.replaceChildren(...hits.map(resultItem));
    this.#more.hidden = results.length <= PAGE_SIZE;
    const count = results.length === 1 ? "1 result" : `${results.length || "No"} results`;
    this.#status.textContent = query.trim() && `${count} for “${query.trim()}”`;
  }

  async #showMore(): Promise<void> {
    const matches = this.#matches;
    const shown = this.#list.childElementCount;
    const next = matches.slice(shown, shown + PAGE_SIZE);
    const hits = await Promise.all(next.map((match) => match.data()));
    if (matches !== this.#matches || shown !== this.#list.childElementCount) return;
    this.#list.append(...hits.map(resultItem));
    this.#more.hidden = matches.length <= shown + PAGE_SIZE;
    this.#list.children[shown]?.querySelector("a")?.focus();
  }

  #onKey(event: KeyboardEvent): void {
    // Left alone, Escape would only clear the field.
    if (event.key === "Escape") this.#dialog.close();
    if (event.key === "Enter" && event.target === this.#input) {
      void this.#searching.then(() => this.#list.querySelector("a")?.click());
    }
    const step = STEPS[event.key];
    if (!step) return;
    event.preventDefault();
    const stops: HTMLElement[] = [this.#input, ...this.#list.querySelectorAll("a")];
    stops[stops.indexOf(event.target as HTMLElement) + step]?.focus();
  }
}

export function setUpSearch(): void {
  let dialog: SearchDialog | undefined;
  const open = () => {
    dialog ??= new SearchDialog();
    dialog.open();
  };
  document.querySelector(".open-search")?.addEventListener("click", open);
  document.addEventListener("keydown", (event) => {
    const hasModifier = event.ctrlKey || event.metaKey;
    const isTyping = closest(event, "input, textarea, select, [contenteditable]");
    if (hasModifier ? event.key !== "k" : event.key !== "/" || isTyping) return;
    event.preventDefault();
    open();
  });
}
