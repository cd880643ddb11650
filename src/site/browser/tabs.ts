import { closest } from "./dom.ts";

/** The buttons of a `.tabs` choose among the panels that follow their strip. */
export function setUpTabs(): void {
  document.addEventListener("click", (event) => {
    const chosen = closest(event, ".tab-strip > button");
    const strip = chosen?.parentElement;
    if (!strip) return;
    let panel = strip.nextElementSibling;
    for (const button of strip.querySelectorAll("button")) {
      button.setAttribute("aria-pressed", String(button === chosen));
      panel?.toggleAttribute("data-hidden", button !== chosen);
      panel = panel?.nextElementSibling ?? null;
    }
  });
}
