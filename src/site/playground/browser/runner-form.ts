/** A form for a runner's inputs, beside its result, which follows each keystroke. */
import presets from "specproof:preset-code";
import { toDom } from "hast-util-to-dom";
import { messageOf } from "../../../source/input-error.ts";
import { type Json, stringAt } from "../../../source/json-value.ts";
import { element } from "../../browser/dom.ts";
import { fetchJson } from "../../browser/fetch-data.ts";
import type { RunRequest } from "../../files/example-data.ts";
import { type RunView, refusal } from "../../render/examples/run-view.ts";
import { type Child, h } from "../../render/h.ts";
import type { FormState } from "../catalogue.ts";
import type { RunnerData } from "../data.ts";
import type { Mark } from "./editor.ts";
import { type Field, fieldsOf } from "./fields.ts";
import { type Form, Panel } from "./panel.ts";
import { type Outcome, Runners } from "./runners.ts";

/** A run that took longer than this waits for a pause in the typing before the next. */
const SLOW_MILLISECONDS = 50;
const TYPING_PAUSE_MILLISECONDS = 400;

function viewOf(outcome: Outcome, runner: string, runners: Runners): Omit<RunView, "outcome"> {
  if ("refusal" in outcome) return refusal(outcome.refusal);
  if ("failure" in outcome) return refusal(outcome.failure, "No answer");
  if ("fieldErrors" in outcome) {
    return { result: [h("p.muted", "The result returns once the JSON is valid.")] };
  }
  try {
    const { input, output } = outcome;
    return runners.viewerOf(runner)(output, runners.named(runner), { input });
  } catch (error) {
    return refusal(`The result could not be shown. ${messageOf(error)}`, "No answer");
  }
}

function markLine(text: string, line: number, message: string): Mark {
  const lines = text.split("\n");
  const from = lines.slice(0, line - 1).reduce((sum, each) => sum + each.length + 1, 0);
  return { from, to: from + (lines[line - 1]?.length ?? 0), message };
}

function runnerChoice(names: string[], { entries }: Runners): HTMLSelectElement {
  const select = element("select", { "aria-label": "What to run" });
  const groups = new Map<string | undefined, HTMLElement>([[undefined, select]]);
  for (const name of names) {
    const { group, title = name } = entries[name] ?? {};
    if (!groups.has(group)) {
      groups.set(group, select.appendChild(element("optgroup", { label: group ?? "" })));
    }
    groups.get(group)?.append(element("option", { value: name }, title));
  }
  return select;
}

const nodeOf = (children: Child): Node => toDom(h("div", children));

class RunnerForm implements Form {
  readonly panel: Panel;
  readonly #runners: Runners;
  readonly #choice: HTMLSelectElement;
  #state: FormState;
  #fields: Field[] = [];
  #runs = 0;
  #isSlow = false;
  #timer: ReturnType<typeof setTimeout> | undefined;

  constructor(runners: Runners, names: string[], start: FormState) {
    this.#runners = runners;
    this.#state = runners.publish(start);
    this.#choice = runnerChoice(names, runners);
    this.#choice.addEventListener("change", async () => {
      const state = await runners.switchTo(this.#choice.value, this.#state);
      if (state.runner === this.#choice.value) this.#show(state);
    });
    this.panel = new Panel(this.#choice, () => this.#show(start));
    this.#show(start);
  }

  destroy(): void {
    clearTimeout(this.#timer);
    for (const { control } of this.#fields) control.destroy();
  }

  #show(state: FormState): void {
    this.destroy();
    this.#state = structuredClone(state);
    this.#choice.value = state.runner;
    this.#fields = fieldsOf(this.#state, this.#runners, () => this.#onChange());
    this.panel.inputs.replaceChildren(...this.#fields.map(({ container }) => container));
    this.panel.status.replaceChildren();
    this.panel.details.replaceChildren();
    this.#isSlow = false;
    this.#onChange();
  }

  #onChange(): void {
    this.panel.share(this.#runners.shareable(this.#state));
    clearTimeout(this.#timer);
    if (this.#isSlow) this.#timer = setTimeout(() => this.#run(), TYPING_PAUSE_MILLISECONDS);
    else void this.#run();
  }

  async #run(): Promise<void> {
    const [state, run, began] = [this.#state, ++this.#runs, performance.now()];
    const outcome = await this.#runners.evaluate(state);
    if (run !== this.#runs) return;
    for (const field of this.#fields) this.#markField(field, outcome);
    const { result, explanation } = viewOf(outcome, state.runner, this.#runners);
    const why = explanation && [h("summary", explanation.label), ...explanation.content];
    this.panel.status.replaceChildren(...nodeOf(result).childNodes);
    this.panel.details.replaceChildren(
      ...nodeOf(why && h("details", { open: true }, why)).childNodes,
    );
    this.#isSlow = performance.now() - began > SLOW_MILLISECONDS;
  }

  #markField({ name, control, error }: Field, outcome: Outcome): void {
    const slips = ("fieldErrors" in outcome && outcome.fieldErrors.get(name)) || [];
    error.textContent = slips[0] ? `This is not valid JSON. ${slips[0].message}` : "";
    const { runner, fields } = this.#state;
    const isMain = name === this.#runners.named(runner).mainInput;
    const isRefusedHere = isMain && "refusal" in outcome;
    if (isRefusedHere && outcome.line !== undefined) {
      control.mark([markLine(fields[name] ?? "", outcome.line, outcome.refusal)]);
    } else {
      control.mark(slips);
    }
  }
}

async function openWith(
  startOf: (runners: Runners) => FormState | Promise<FormState>,
): Promise<Form> {
  const runners = new Runners(presets, await fetchJson<RunnerData>(document.body.dataset.runners));
  const start = await startOf(runners);
  return new RunnerForm(runners, await runners.listed(start.runner), start);
}

export function openRun({ runner, input }: RunRequest): Promise<Form> {
  return openWith((runners) => runners.stateOf(runner, input));
}

export function openShared(shared: Json): Promise<Form> {
  return openWith((runners) => {
    const runner = stringAt(shared, "runner") ?? "";
    const names = Object.keys(runners.named(runner).inputs);
    const fields = names.map((name) => [name, stringAt(shared, "fields", name) ?? ""]);
    return { runner, fields: Object.fromEntries(fields) };
  });
}

export function openFirst(): Promise<Form> {
  return openWith(async (runners) => {
    const [first = ""] = await runners.listed();
    return (await runners.start(first)) ?? runners.stateOf(first, {});
  });
}
