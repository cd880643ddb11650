import type * as Playground from "specproof:playground";
import { setUpApiPages } from "./api-links.ts";
import { followReader } from "./contents.ts";
import { setUpCopyButtons } from "./copy.ts";
import { closest } from "./dom.ts";
import { setUpKeyNotes } from "./key-notes.ts";
import { setUpNavigation } from "./navigation.ts";
import { setUpSearch } from "./search.ts";
import { setUpThemeSwitch } from "./theme.ts";
import { setUpVersionPicker } from "./versions.ts";

/** Set when bundling. Without it, the playground's code is left out of the site. */
declare const HAS_PLAYGROUND: boolean;

function setUpPlayground(loadPlayground: () => Promise<typeof Playground>): void {
  const container = document.querySelector<HTMLElement>("[data-playground]");
  if (container) void loadPlayground().then(({ fillPage }) => fillPage(container));
  // So that a link opened in a new tab finds its example too.
  const dataName = /(examples-\w+)\.json$/.exec(document.body.dataset.examples ?? "")?.[1];
  for (const link of document.querySelectorAll<HTMLAnchorElement>("a[data-run]")) {
    link.hash = `${dataName}-${link.dataset.run}`;
  }
  document.addEventListener("click", async (event) => {
    const link = closest(event, "a[data-run]");
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    event.preventDefault();
    const { openDialog } = await loadPlayground();
    await openDialog(Number(link.dataset.run));
  });
}

setUpApiPages();
setUpThemeSwitch();
setUpNavigation();
setUpVersionPicker();
setUpSearch();
setUpCopyButtons();
setUpKeyNotes();
if (HAS_PLAYGROUND) setUpPlayground(() => import("specproof:playground"));
followReader();
