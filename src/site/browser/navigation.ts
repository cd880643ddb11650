import { closest, scrollerOf, targetOf } from "./dom.ts";

/** Opens whatever hides the element that the URL names. */
function revealTarget(): void {
  const target = targetOf(location.hash);
  if (!target) {
    // The anchor is in another section, which the whole page has.
    const whole = document.querySelector<HTMLAnchorElement>('[data-view="section"] .other-view');
    if (whole && location.hash) location.replace(whole.pathname + location.hash);
    return;
  }
  const own = target.querySelector<HTMLDetailsElement>(":scope > details:not([open])");
  if (own) own.open = true;
  const folded = () => target.closest<HTMLDetailsElement>("details:not([open])");
  for (let details = folded(); details; details = folded()) {
    details.open = true;
    target.scrollIntoView();
  }
}

function closeDrawer(event: MouseEvent): void {
  const drawer = document.querySelector<HTMLElement>(".sidebar:popover-open");
  if (closest(event, ".sidebar a")) drawer?.hidePopover();
}

/** In a long menu the reader's page may be out of sight. Scrolls the menu, and never the page. */
function revealCurrentPage(): void {
  const link = document.querySelector('.pages [aria-current="page"]');
  const list = link && scrollerOf(link);
  if (!list) return;
  const below = link.getBoundingClientRect().top - list.getBoundingClientRect().top;
  if (below > list.clientHeight * 0.6) list.scrollTop += below - list.clientHeight / 4;
}

function unfoldForPrint(): void {
  const folded = document.querySelectorAll<HTMLDetailsElement>(".block details:not([open])");
  for (const details of folded) details.open = true;
  const refold = () => {
    for (const details of folded) details.open = false;
  };
  addEventListener("afterprint", refold, { once: true });
}

export function setUpNavigation(): void {
  revealTarget();
  revealCurrentPage();
  document.querySelector(".sidebar")?.addEventListener("toggle", revealCurrentPage);
  addEventListener("hashchange", revealTarget);
  addEventListener("beforeprint", unfoldForPrint);
  document.addEventListener("click", closeDrawer);
}
