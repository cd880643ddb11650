/** A text editor that colours JSON as the page does, and marks mistakes in place. */
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintKeymap, setDiagnostics } from "@codemirror/lint";
import { Compartment } from "@codemirror/state";
import { Decoration, EditorView, keymap, lineNumbers } from "@codemirror/view";
import { jsonTokens } from "../../render/code/json-tokens.ts";

/** A mistake, by its offsets in the text. */
export interface Mark {
  from: number;
  to: number;
  message: string;
  severity?: "error" | "warning";
}

export interface EditorOptions {
  text: string;
  isJson: boolean;
  /** For the element that takes the focus, such as `aria-labelledby`. */
  attributes: Record<string, string>;
  onInput(text: string): void;
}

/** The site's own tokens know authors' shorthand, which a JSON grammar would show as broken. */
const jsonColours = EditorView.decorations.compute(["doc"], ({ doc }) =>
  Decoration.set(
    jsonTokens(doc.toString()).map(({ start, end, kind }) =>
      Decoration.mark({ class: kind }).range(start, end),
    ),
  ),
);

export class Editor {
  readonly #view: EditorView;
  readonly #validity = new Compartment();

  constructor({ text, isJson, attributes, onInput }: EditorOptions) {
    this.#view = new EditorView({
      doc: text,
      extensions: [
        history(),
        lineNumbers(),
        EditorView.lineWrapping,
        // Tab is left unbound, so that it moves on to the next control.
        keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
        isJson ? [jsonColours, bracketMatching()] : [],
        EditorView.contentAttributes.of({ tabindex: "0", ...attributes }),
        this.#validity.of([]),
        EditorView.updateListener.of(({ docChanged, state }) => {
          // Marks are set in answer, which the editor does not allow during its own update.
          if (docChanged) queueMicrotask(() => onInput(state.doc.toString()));
        }),
      ],
    });
  }

  get element(): HTMLElement {
    return this.#view.dom;
  }

  mark(marks: Mark[]): void {
    const { state } = this.#view;
    const inside = (offset: number): number => Math.max(0, Math.min(offset, state.doc.length));
    const diagnostics = marks.map(({ from, to, message, severity = "error" }) => ({
      from: inside(from),
      to: inside(Math.max(from, to)),
      message,
      severity,
    }));
    const isInvalid = diagnostics.some(({ severity }) => severity === "error");
    const validity = EditorView.contentAttributes.of({ "aria-invalid": String(isInvalid) });
    this.#view.dispatch(setDiagnostics(state, diagnostics), {
      effects: this.#validity.reconfigure(validity),
    });
  }

  /** Puts the cursor at an offset, or leaves it where it is. */
  focus(offset?: number): void {
    if (offset !== undefined) {
      const anchor = Math.min(offset, this.#view.state.doc.length);
      this.#view.dispatch({ selection: { anchor }, scrollIntoView: true });
    }
    this.#view.focus();
  }

  destroy(): void {
    this.#view.destroy();
  }
}
