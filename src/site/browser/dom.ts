/** Makes an element. Strings become text, never markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

/** The element that an event happened in or below, if it fits `selector`. */
export function closest(event: Event, selector: string): HTMLElement | null {
  return event.target instanceof Element ? event.target.closest(selector) : null;
}

/** A modal dialog that a click outside it closes. */
export function modal(className: string, label: string, ...children: Node[]): HTMLDialogElement {
  const dialog = element("dialog", { class: className, "aria-label": label }, ...children);
  dialog.addEventListener("mousedown", (event) => {
    if (event.target === dialog) dialog.close();
  });
  document.body.append(dialog);
  return dialog;
}

export function closeButton(): HTMLFormElement {
  const button = element("button", { class: "icon-button close", "aria-label": "Close" });
  return element("form", { method: "dialog" }, button);
}

/** The element that a URL's fragment names. */
export function targetOf(hash: string): HTMLElement | null {
  try {
    return document.getElementById(decodeURIComponent(hash.slice(1)));
  } catch {
    return null;
  }
}

/** The part of the sidebar that scrolls around an element, which depends on the window's width. */
export function scrollerOf(inner: Element): Element | null {
  const nav = inner.closest("nav");
  return nav && getComputedStyle(nav).overflowY === "auto" ? nav : inner.closest(".sidebar");
}
