import type { Element } from "hast";
import type { PageContext } from "../../context.ts";
import { h } from "../../h.ts";
import { holdsFailure } from "../frame.ts";

export interface Tab {
  label: string;
  panel: Element;
}

/** Shows one panel at a time, a failed one first. Without scripts, all show one after another. */
export function tabs(title: string, all: Tab[], context: PageContext): Element | undefined {
  if (all.length === 0) return undefined;
  const failed = all.map(({ panel }) => holdsFailure(panel, context));
  const chosen = Math.max(failed.indexOf(true), 0);
  const buttons = all.map(({ label }, index) =>
    h(
      "button",
      { ariaPressed: String(index === chosen), className: failed[index] ? "failed" : undefined },
      label,
    ),
  );
  const panels = all.map(({ label, panel }, index) => {
    if (all.length > 1) panel.properties.dataTab = label;
    if (index !== chosen) panel.properties.dataHidden = true;
    return panel;
  });
  const strip = all.length > 1 ? buttons : h("span", all[0]?.label);
  return h(
    "div",
    { className: ["tabs", `is-${title.toLowerCase()}`] },
    h("div.tab-strip", h("b", title), strip),
    panels,
  );
}
