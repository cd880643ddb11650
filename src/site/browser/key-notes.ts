import { closest, element } from "./dom.ts";
import { fetchData } from "./fetch-data.ts";

const KEY = "[data-keys] .d";
const GAP = 6;
/** Long enough for the pointer to cross from a key to its note. */
const LINGER_MILLISECONDS = 200;
const STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1 };

const note = element("div", { class: "key-note prose", id: "specproof-note", role: "tooltip" });
let shownFor: HTMLElement | undefined;
let hideTimer: ReturnType<typeof setTimeout> | undefined;

/** Below the key, or above it where there is more room. */
function place(key: HTMLElement): void {
  const { left, top, bottom } = key.getBoundingClientRect();
  const { offsetWidth, offsetHeight } = note;
  const { clientWidth } = document.documentElement;
  const isBelow = bottom + GAP + offsetHeight < innerHeight || top < innerHeight / 2;
  note.style.left = `${scrollX + Math.max(GAP, Math.min(left, clientWidth - offsetWidth - GAP))}px`;
  note.style.top = `${scrollY + (isBelow ? bottom + GAP : top - GAP - offsetHeight)}px`;
}

function keysBeside(key: HTMLElement): HTMLElement[] {
  return [...(key.parentElement?.querySelectorAll<HTMLElement>(KEY) ?? [])];
}

function hide(): void {
  shownFor?.removeAttribute("aria-describedby");
  shownFor = undefined;
  note.remove();
}

async function show(key: HTMLElement): Promise<void> {
  if (key === shownFor) return;
  hide();
  shownFor = key;
  const data = await fetchData(document.body.dataset.examples).catch(() => undefined);
  if (shownFor !== key) return;
  const numbers = data?.keys[Number(key.closest("pre")?.dataset.keys)];
  const number = numbers?.[keysBeside(key).indexOf(key)] ?? -1;
  // The build sanitised this, as it did the page.
  note.innerHTML = data?.notes[number] ?? "The description could not be loaded.";
  note.style.left = "0";
  document.body.append(note);
  key.setAttribute("aria-describedby", note.id);
  place(key);
}

function onEnter(event: Event): void {
  const key = closest(event, KEY);
  if (key || closest(event, ".key-note")) clearTimeout(hideTimer);
  if (key) void show(key);
}

function onLeave(event: Event): void {
  if (!closest(event, `${KEY}, .key-note`)) return;
  if (event.type === "mouseout" && shownFor === document.activeElement) return;
  clearTimeout(hideTimer);
  hideTimer = setTimeout(hide, LINGER_MILLISECONDS);
}

function onKey(event: KeyboardEvent): void {
  if (event.key === "Escape") hide();
  const key = closest(event, KEY);
  const step = STEPS[event.key];
  if (!key || !step) return;
  const keys = keysBeside(key);
  const next = keys[keys.indexOf(key) + step];
  if (next) event.preventDefault();
  next?.focus();
}

export function setUpKeyNotes(): void {
  // Tab stops at the first key of an example alone. The arrow keys reach the rest.
  for (const example of document.querySelectorAll("[data-keys]")) {
    example.querySelectorAll<HTMLElement>(KEY).forEach((key, index) => {
      key.tabIndex = index === 0 ? 0 : -1;
    });
  }
  for (const type of ["mouseover", "focusin"]) document.addEventListener(type, onEnter);
  for (const type of ["mouseout", "focusout"]) document.addEventListener(type, onLeave);
  document.addEventListener("keydown", onKey);
}
