import { toDom } from "hast-util-to-dom";
import { copyWith } from "../../site/browser/copy.ts";
import { element } from "../../site/browser/dom.ts";
import type { RunRequest } from "../../site/files/example-data.ts";
import { genericView, refusal } from "../../site/render/examples/run-view.ts";
import { type Child, h } from "../../site/render/h.ts";
import { resultViews } from "../views/index.ts";
import { GROUPS, SECRET_INPUTS, STARTERS } from "./catalogue.ts";
import { type FieldView, fieldViews } from "./fields.ts";
import { toFragment } from "./share.ts";
import { evaluate, type Outcome, runnerNamed, type State } from "./state.ts";
import { startingState, switchRunner } from "./switch-runner.ts";

function outcomeView(outcome: Outcome, runner: string): Child[] {
  if ("fieldErrors" in outcome) return [h("p.muted", "The result returns once the JSON is valid.")];
  const { result, explanation } =
    "refusal" in outcome
      ? refusal(outcome.refusal)
      : (resultViews[runner] ?? genericView)(outcome.output, runnerNamed(runner));
  const why = explanation && [h("summary", explanation.label), ...explanation.content];
  return [h("div", { role: "status" }, result), why && h("details", { open: true }, why)];
}

function runnerChoice(current: string, samples: RunRequest[]): HTMLSelectElement {
  const groups = Object.entries(GROUPS).flatMap(([label, runners]) => {
    const options = Object.entries(runners)
      .filter(([name]) => name === current || startingState(name, samples))
      .map(([value, title]) => element("option", { value }, title));
    return options.length > 0 ? element("optgroup", { label }, ...options) : [];
  });
  const select = element("select", { "aria-label": "What to run" }, ...groups);
  select.value = current;
  return select;
}

/** A form for a runner's inputs, beside its result, which follows each keystroke. */
export class Playground {
  readonly element: HTMLElement;
  readonly #form = element("div", { class: "playground-inputs" });
  readonly #result = element("section", {
    class: "playground-result",
    "aria-label": "Result",
    tabindex: "0",
  });
  readonly #link = element("a", {}, "Link to this state");
  /** The private keys that came from the site or from a link, and so are no secret. */
  readonly #published: Set<string>;
  readonly #onLink: ((fragment: string) => void) | undefined;
  #state: State;
  #fields: FieldView[] = [];
  #sharing = Promise.resolve();
  #isEdited = false;

  constructor(start: State, samples: RunRequest[], onLink?: (fragment: string) => void) {
    this.#state = start;
    this.#onLink = onLink;
    const inputs = [start.fields, ...samples.map(({ input }) => input), ...Object.values(STARTERS)];
    this.#published = new Set(
      inputs.flatMap((input) => SECRET_INPUTS.map((name) => String(input[name] ?? ""))),
    );

    const choice = runnerChoice(start.runner, samples);
    choice.addEventListener("change", () => {
      this.#show(switchRunner(this.#state, choice.value, samples));
    });
    const reset = element("button", { class: "button" }, "Reset");
    reset.addEventListener("click", () => {
      choice.value = start.runner;
      this.#show(start);
    });
    const copy = element("button", { class: "button" }, "Copy link");
    copy.addEventListener("click", async () => {
      await this.#sharing;
      if (!(await copyWith(copy, this.#link.href))) prompt("Copy this link:", this.#link.href);
    });
    const toolbar = element("div", { class: "toolbar" }, choice, reset, copy, this.#link);
    this.element = element("div", { class: "playground" }, toolbar, this.#form, this.#result);
    this.element.addEventListener("input", () => {
      this.#isEdited = true;
    });
    this.#show(start);
  }

  #show(state: State): void {
    this.#state = structuredClone(state);
    this.#fields = fieldViews(this.#state, () => this.#run());
    this.#form.replaceChildren(...this.#fields.map(({ container }) => container));
    this.#run();
  }

  #run(): void {
    const outcome = evaluate(this.#state);
    for (const { name, showError } of this.#fields) {
      showError("fieldErrors" in outcome ? outcome.fieldErrors.get(name) : undefined);
    }
    this.#result.replaceChildren(toDom(h("div.result", outcomeView(outcome, this.#state.runner))));
    // One after another, so that the link of an earlier state never replaces a later one.
    this.#sharing = this.#sharing
      .then(() => toFragment(this.#state, this.#published))
      .catch(() => "#")
      .then((fragment) => {
        this.#link.href = `${document.body.dataset.playgroundPage}${fragment}`;
        if (this.#isEdited) this.#onLink?.(fragment);
      });
  }
}
