import type { Json } from "../../../source/json-value.ts";
import { copyWith } from "../../browser/copy.ts";
import { element } from "../../browser/dom.ts";
import { toFragment } from "./share.ts";

export interface Form {
  panel: Panel;
  /** Its editors listen to the window until then. */
  destroy(): void;
}

/** What every playground has: a toolbar, inputs, and a result beside them. */
export class Panel {
  readonly element: HTMLElement;
  readonly inputs = element("div", { class: "playground-inputs" });
  /** A screen reader reads out each change to it. */
  readonly status = element("div", { role: "status" });
  readonly details = element("div");
  /** Told each new fragment, once the reader has changed something. */
  onLink: ((fragment: string) => void) | undefined;
  readonly #link = element("a", {}, "Link to this state");
  #sharing = Promise.resolve();
  #shares = 0;

  constructor(subject: HTMLElement, onReset: () => void) {
    const reset = element("button", { class: "button" }, "Reset");
    reset.addEventListener("click", onReset);
    const copy = element("button", { class: "button" }, "Copy link");
    copy.addEventListener("click", async () => {
      await this.#sharing;
      if (!(await copyWith(copy, this.#link.href))) prompt("Copy this link:", this.#link.href);
    });
    const result = element(
      "section",
      { class: "playground-result", "aria-label": "Result", tabindex: "0" },
      element("div", { class: "result" }, this.status, this.details),
    );
    const toolbar = element("div", { class: "toolbar" }, subject, reset, copy, this.#link);
    this.element = element("div", { class: "playground" }, toolbar, this.inputs, result);
  }

  /** Makes the link lead to this state. */
  share(state: Json): void {
    const isEdited = this.#shares++ > 0;
    // One after another, so that the link of an earlier state never replaces a later one.
    this.#sharing = this.#sharing
      .then(() => toFragment(state))
      .catch(() => "#")
      .then((fragment) => {
        this.#link.href = `${document.body.dataset.playgroundPage}${fragment}`;
        if (isEdited) this.onLink?.(fragment);
      });
  }
}
