/** An editor for a validated example, which is checked against its schema at each keystroke. */
import { parsePointer } from "../../../schema/pointer.ts";
import { unpackSchemas } from "../../../schema/portable.ts";
import { type Json, type JsonObject, stringAt } from "../../../source/json-value.ts";
import { element } from "../../browser/dom.ts";
import { fetchJson } from "../../browser/fetch-data.ts";
import type { SchemaData, Target } from "../data.ts";
import { ExampleChecker, type Verdict } from "./check-example.ts";
import { Editor, type Mark } from "./editor.ts";
import { type Form, Panel } from "./panel.ts";

const LABEL_ID = "specproof-example-label";

let schemas: JsonObject[] | undefined;

function shortName(name: string): string {
  const [file = "", pointer = ""] = name.split("#");
  return [file.split("/").at(-1), ...parsePointer(`#${pointer}`)].join(" › ");
}

function summaryOf({ isJson, marks, isAbridged }: Verdict): HTMLElement {
  const fits = marks.every(({ severity }) => severity === "warning");
  const chip = element(
    "span",
    { class: fits ? "chip yes" : "chip no" },
    fits ? "Valid" : "Not valid",
  );
  let words = isAbridged
    ? "It fits its schema, apart from what it abridges."
    : "It fits its schema.";
  if (!fits) words = isJson ? "It does not fit its schema." : "It cannot be read as JSON.";
  return element("p", { class: "outcome" }, chip, " ", words);
}

class ExampleForm implements Form {
  readonly panel: Panel;
  readonly #checker: ExampleChecker;
  readonly #shared: JsonObject;
  #editor: Editor | undefined;

  constructor(target: Target, schema: JsonObject, original: string, text: string) {
    this.#checker = new ExampleChecker(schema, target, original);
    this.#shared = { schema: target.id, original };
    const subject = element("span", { class: "subject" }, "Checked against ");
    subject.append(element("code", { title: target.name }, shortName(target.name)));
    this.panel = new Panel(subject, () => this.#show(text));
    this.#show(text);
  }

  destroy(): void {
    this.#editor?.destroy();
  }

  #show(text: string): void {
    this.destroy();
    const attributes = { "aria-labelledby": LABEL_ID };
    const onInput = (typed: string): void => this.#check(typed);
    this.#editor = new Editor({ text, isJson: true, attributes, onInput });
    const label = element("b", { id: LABEL_ID }, "Example");
    const field = element("div", { class: "field wide tall" }, label, this.#editor.element);
    this.panel.inputs.replaceChildren(field);
    this.#check(text);
  }

  #check(text: string): void {
    const verdict = this.#checker.check(text);
    this.#editor?.mark(verdict.marks);
    const items = verdict.marks.map((mark) => this.#itemFor(mark, text));
    const list = items.length > 0 ? [element("ul", { class: "mistakes" }, ...items)] : [];
    this.panel.status.replaceChildren(summaryOf(verdict), ...list);
    this.panel.share({ ...this.#shared, text });
  }

  #itemFor({ from, message }: Mark, text: string): HTMLElement {
    const line = text.slice(0, from).split("\n").length;
    const button = element("button", { type: "button" }, `Line ${line}`);
    button.addEventListener("click", () => this.#editor?.focus(from));
    return element("li", {}, button, " ", message);
  }
}

async function openWith(
  choose: (data: SchemaData) => { target?: Target; original: string; text?: string },
): Promise<Form> {
  const data = await fetchJson<SchemaData>(document.body.dataset.schemas);
  schemas ??= unpackSchemas(data.pack);
  const { target, original, text = original } = choose(data);
  const schema = target && schemas[target.schema];
  if (!target || !schema) throw new Error("The site no longer has its schema.");
  return new ExampleForm(target, schema, original, text);
}

export function openExample(target: number, original: string): Promise<Form> {
  return openWith(({ targets }) => ({ target: targets[target], original }));
}

export function openShared(shared: Json): Promise<Form> {
  return openWith(({ targets }) => ({
    target: targets.find(({ id }) => id === stringAt(shared, "schema")),
    original: stringAt(shared, "original") ?? "",
    text: stringAt(shared, "text"),
  }));
}

export function openFirst(): Promise<Form> {
  return openWith(({ targets, sample }) => ({ target: targets[0], original: sample }));
}
