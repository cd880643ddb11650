import { element } from "../../browser/dom.ts";
import type { FormState } from "../catalogue.ts";
import { Editor, type Mark } from "./editor.ts";
import type { Runners } from "./runners.ts";

const INITIALISMS = /\b(id|uri|url|json|http)(s?)\b/g;

export interface Control {
  element: HTMLElement;
  mark(marks: Mark[]): void;
  focus(): void;
  destroy(): void;
}

export interface Field {
  name: string;
  container: HTMLElement;
  control: Control;
  /** Says what is wrong below the control, or nothing. */
  error: HTMLElement;
}

/** `roomVersion` becomes "Room version", and `key_id` "Key ID". */
function labelOf(name: string): string {
  const words = name.replace(/(?<=[a-z\d])(?=[A-Z])|[-_]/g, " ").toLowerCase();
  const label = words.replace(INITIALISMS, (_, word, plural) => word.toUpperCase() + plural);
  return label.charAt(0).toUpperCase() + label.slice(1);
}

function oneLine(
  text: string,
  attributes: Record<string, string>,
  onInput: (text: string) => void,
): Control {
  const plain = { spellcheck: "false", autocomplete: "off", autocapitalize: "off" };
  const input = element("input", { ...attributes, ...plain });
  input.value = text;
  input.addEventListener("input", () => onInput(input.value));
  return {
    element: input,
    mark: (marks) => input.setAttribute("aria-invalid", String(marks.length > 0)),
    focus: () => input.focus(),
    destroy() {},
  };
}

function fieldOf(name: string, state: FormState, runners: Runners, onChange: () => void): Field {
  const { inputs, mainInput } = runners.named(state.runner);
  const { label = labelOf(name), isSecret, isLong } = runners.inputEntry(state.runner, name);
  const { kind, required } = inputs[name] ?? {};
  const text = state.fields[name] ?? "";
  const id = `specproof-field-${encodeURIComponent(name)}`;
  const attributes = { "aria-labelledby": id, "aria-describedby": `${id}-hint ${id}-error` };
  const onInput = (typed: string): void => {
    state.fields[name] = typed;
    onChange();
  };
  const hasEditor = kind === "json" || isLong || name === mainInput || text.includes("\n");
  const isJson = kind === "json" || /^\s*[{[]/.test(text);
  const control = hasEditor
    ? new Editor({ text, isJson, attributes, onInput })
    : oneLine(text, attributes, onInput);

  const caption = element("b", { id }, label);
  caption.addEventListener("click", () => control.focus());
  const hints = [!required && "Optional.", isSecret && "What you type is never put in a link."];
  const hint = element("small", { id: `${id}-hint` }, hints.filter(Boolean).join(" "));
  const error = element("p", { class: "field-error", id: `${id}-error`, "aria-live": "polite" });
  const className = hasEditor || isSecret ? "field wide" : "field";
  const container = element("div", { class: className }, caption, hint, control.element, error);
  return { name, container, control, error };
}

/** The main input first. Typing changes `state`. */
export function fieldsOf(state: FormState, runners: Runners, onChange: () => void): Field[] {
  const { inputs, mainInput } = runners.named(state.runner);
  const order = (name: string): number =>
    name === mainInput ? -1 : Number(runners.inputEntry(state.runner, name).isLast ?? false);
  const names = Object.keys(inputs).sort((left, right) => order(left) - order(right));
  return names.map((name) => fieldOf(name, state, runners, onChange));
}
