/** The ways into the playground. The browser loads this, and each kind of form, only on demand. */
import { messageOf } from "../../../source/input-error.ts";
import { stringAt } from "../../../source/json-value.ts";
import { closeButton, element, modal, targetOf } from "../../browser/dom.ts";
import { fetchData } from "../../browser/fetch-data.ts";
import { ASSET_FOLDER } from "../../files/example-data.ts";
import type { Form } from "./panel.ts";
import { fromFragment, isShared } from "./share.ts";

/** Browsers limit how often a page may change its URL. */
const URL_PAUSE_MILLISECONDS = 150;

const runnerForm = () => import("./runner-form.ts");
const exampleForm = () => import("./example-form.ts");

function notice(message: string): HTMLElement {
  return element("p", { class: "banner", role: "alert" }, message);
}

async function formOfRun(dataHref: string | undefined, number: number): Promise<Form> {
  const [{ runs }, { openRun }] = await Promise.all([fetchData(dataHref), runnerForm()]);
  const run = runs[number];
  if (!run) throw new Error("The site no longer has it.");
  return openRun(run);
}

async function formOf(control: HTMLElement): Promise<Form> {
  const { run, edit, text } = control.dataset;
  if (edit === undefined) return formOfRun(document.body.dataset.examples, Number(run));
  const shown = control.closest("figure")?.querySelector("pre")?.textContent;
  return (await exampleForm()).openExample(Number(edit), text ?? shown ?? "");
}

/** Opens the example of a "Try it" or an "Edit" over the page. */
export async function openDialog(control: HTMLElement): Promise<void> {
  const title = element("header", {}, element("h2", {}, "Playground"), closeButton());
  const body = element("div", { class: "dialog-body" });
  const dialog = modal("try-dialog", "Playground", title, body);
  dialog.addEventListener("close", () => dialog.remove());
  dialog.showModal();
  try {
    const form = await formOf(control);
    if (!dialog.open) return form.destroy();
    dialog.addEventListener("close", () => form.destroy());
    body.append(form.panel.element);
  } catch (error) {
    body.append(notice(`The example could not be loaded. ${messageOf(error)}`));
  }
}

/** A "Try it" that is opened in a new tab names a data file and a run in it. */
async function formInUrl(): Promise<Form | undefined> {
  if (isShared(location.hash)) {
    const shared = await fromFragment(location.hash);
    const isExample = stringAt(shared, "schema") !== undefined;
    return (await (isExample ? exampleForm() : runnerForm())).openShared(shared);
  }
  const [, file, number] = /^#(examples-\w+)-(\d+)$/.exec(location.hash) ?? [];
  if (!file) return undefined;
  return formOfRun(`${document.body.dataset.base}${ASSET_FOLDER}/${file}.json`, Number(number));
}

async function firstForm(): Promise<Form> {
  return (await (document.body.dataset.runners ? runnerForm() : exampleForm())).openFirst();
}

export async function fillPage(container: HTMLElement): Promise<void> {
  let form: Form | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const updateUrl = (fragment: string) => {
    clearTimeout(timer);
    timer = setTimeout(() => history.replaceState(null, "", fragment), URL_PAUSE_MILLISECONDS);
  };
  const fill = async () => {
    clearTimeout(timer);
    const notices: HTMLElement[] = [];
    const say = (message: string): undefined => void notices.push(notice(message));
    const next =
      (await formInUrl().catch(() =>
        say("This link is damaged or out of date, so here is a fresh start."),
      )) ??
      (await firstForm().catch((error) =>
        say(`The playground could not be loaded. ${messageOf(error)}`),
      ));
    form?.destroy();
    form = next;
    if (form) form.panel.onLink = updateUrl;
    container.replaceChildren(...notices, form?.panel.element ?? "");
  };
  // Other fragments, such as the skip link's, must not undo the reader's edits.
  addEventListener("hashchange", () => targetOf(location.hash) ?? fill());
  await fill();
}
