import { closest, targetOf } from "./dom.ts";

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

function closeMenus(event: MouseEvent): void {
  const drawer = document.querySelector<HTMLElement>(".sidebar:popover-open");
  if (closest(event, ".sidebar a")) drawer?.hidePopover();
  if (!closest(event, ".versions")) document.querySelector(".versions")?.removeAttribute("open");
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
  addEventListener("hashchange", revealTarget);
  addEventListener("beforeprint", unfoldForPrint);
  document.addEventListener("click", closeMenus);
}
