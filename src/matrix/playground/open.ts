/** The two ways into the playground. The browser loads this, and the runners, only on demand. */

import { closeButton, element, modal, targetOf } from "../../site/browser/dom.ts";
import { fetchData } from "../../site/browser/fetch-data.ts";
import { ASSET_FOLDER, type RunRequest } from "../../site/files/example-data.ts";
import { messageOf } from "../../source/input-error.ts";
import { Playground } from "./playground.ts";
import { fromFragment, isShared } from "./share.ts";
import { type State, stateOf } from "./state.ts";
import { startingState } from "./switch-runner.ts";

/** Browsers limit how often a page may change its URL. */
const URL_PAUSE_MILLISECONDS = 150;

async function fetchSamples(): Promise<RunRequest[]> {
  const data = await fetchData(document.body.dataset.samples).catch(() => undefined);
  return data?.runs ?? [];
}

function notice(message: string): HTMLElement {
  return element("p", { class: "banner", role: "alert" }, message);
}

async function exampleState(dataHref: string | undefined, number: number): Promise<State> {
  const run = (await fetchData(dataHref)).runs[number];
  if (!run) throw new Error("The site no longer has it.");
  return stateOf(run);
}

/** Opens one of the page's examples over the page. */
export async function openDialog(number: number): Promise<void> {
  const title = element("header", {}, element("h2", {}, "Playground"), closeButton());
  const body = element("div", { class: "dialog-body" });
  const dialog = modal("try-dialog", "Playground", title, body);
  dialog.addEventListener("close", () => dialog.remove());
  dialog.showModal();
  try {
    const loading = exampleState(document.body.dataset.examples, number);
    const [state, samples] = await Promise.all([loading, fetchSamples()]);
    body.append(new Playground(state, samples).element);
  } catch (error) {
    body.append(notice(`The example could not be loaded. ${messageOf(error)}`));
  }
}

/** A "Try it" that is opened in a new tab names a data file and a run in it. */
async function stateInUrl(): Promise<State | undefined> {
  if (isShared(location.hash)) return fromFragment(location.hash);
  const [, file, number] = /^#(examples-\w+)-(\d+)$/.exec(location.hash) ?? [];
  if (!file) return undefined;
  return exampleState(`${document.body.dataset.base}${ASSET_FOLDER}/${file}.json`, Number(number));
}

export async function fillPage(container: HTMLElement): Promise<void> {
  const samples = await fetchSamples();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const updateUrl = (fragment: string) => {
    clearTimeout(timer);
    timer = setTimeout(() => history.replaceState(null, "", fragment), URL_PAUSE_MILLISECONDS);
  };
  const fill = async () => {
    clearTimeout(timer);
    container.replaceChildren();
    const linked = await stateInUrl().catch(() => {
      container.append(notice("This link is damaged or out of date, so here is a fresh start."));
    });
    const state = linked ?? startingState("push", samples);
    if (state) container.append(new Playground(state, samples, updateUrl).element);
  };
  // Other fragments, such as the skip link's, must not undo the reader's edits.
  addEventListener("hashchange", () => targetOf(location.hash) ?? fill());
  await fill();
}
