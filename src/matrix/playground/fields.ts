import { element } from "../../site/browser/dom.ts";
import { INPUT_LABELS, SECRET_INPUTS } from "./catalogue.ts";
import { runnerNamed, type State } from "./state.ts";

const MAX_ROWS = 14;

export interface FieldView {
  name: string;
  container: HTMLElement;
  showError(message: string | undefined): void;
}

function fieldView(name: string, state: State, onInput: () => void): FieldView {
  const { kind, required } = runnerNamed(state.runner).inputs[name] ?? {};
  const text = state.fields[name] ?? "";
  const id = `specproof-field-${name}`;
  const isLong = kind === "json" || name === "text";
  const rows = String(Math.min(Math.max(text.split("\n").length, 2), MAX_ROWS));
  const control: HTMLInputElement | HTMLTextAreaElement = element(isLong ? "textarea" : "input", {
    id,
    name,
    spellcheck: "false",
    autocomplete: "off",
    autocapitalize: "off",
    "aria-describedby": `${id}-error`,
    ...(isLong && { rows }),
  });
  control.value = text;
  control.addEventListener("input", () => {
    state.fields[name] = control.value;
    onInput();
  });

  const title = INPUT_LABELS[name] ?? name.charAt(0).toUpperCase() + name.slice(1);
  const hint = SECRET_INPUTS.includes(name) ? "A key that you type is never put in a link." : "";
  const error = element("p", { class: "field-error", id: `${id}-error`, "aria-live": "polite" });
  const container = element(
    "div",
    { class: isLong || hint ? "field wide" : "field" },
    element("label", { for: id }, title),
    element("small", {}, required ? hint : "Optional"),
    control,
    error,
  );
  const showError = (message: string | undefined) => {
    error.textContent = message ?? "";
    control.setAttribute("aria-invalid", String(message !== undefined));
  };
  return { name, container, showError };
}

/** The main input first. Typing changes `state`. */
export function fieldViews(state: State, onInput: () => void): FieldView[] {
  const { inputs, mainInput } = runnerNamed(state.runner);
  // A ruleset is long, and changed least often.
  const middle = Object.keys(inputs).filter((name) => name !== mainInput && name !== "rules");
  const names = [mainInput, ...middle, ...("rules" in inputs ? ["rules"] : [])];
  return names.map((name) => fieldView(name, state, onInput));
}
