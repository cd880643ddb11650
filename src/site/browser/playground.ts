import type * as Playground from "../playground/browser/open.ts";
import { closest } from "./dom.ts";

export function setUpPlayground(load: () => Promise<typeof Playground>): void {
  const container = document.querySelector<HTMLElement>("[data-playground]");
  if (container) void load().then(({ fillPage }) => fillPage(container));
  // So that a link opened in a new tab finds its example too.
  const dataName = /(examples-\w+)\.json$/.exec(document.body.dataset.examples ?? "")?.[1];
  for (const link of document.querySelectorAll<HTMLAnchorElement>("a[data-run]")) {
    link.hash = `${dataName}-${link.dataset.run}`;
  }
  document.addEventListener("click", async (event) => {
    const control = closest(event, "a[data-run], button[data-edit]");
    const wantsNewTab = event.ctrlKey || event.metaKey || event.shiftKey;
    if (!control || (wantsNewTab && control.matches("a"))) return;
    event.preventDefault();
    await (await load()).openDialog(control);
  });
}
