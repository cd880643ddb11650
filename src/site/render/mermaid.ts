import type { Element, ElementContent } from "hast";
import { s } from "hastscript";
import type { Element as SvgElement } from "xast";
import { limits } from "../../source/limits.ts";
import { parseInertSvg } from "../../source/svg.ts";
import { TIMED_OUT, withinTime } from "../../source/time-limit.ts";
import type { Spec } from "../../spec/model.ts";
import type { PageContext } from "./context.ts";
import { h } from "./h.ts";

/** The drawing goes into the page itself, so it keeps only shapes and text. `mermaid.css` colours it. */
const SHAPES = /^(g|defs|marker|path|poly(gon|line)|line|rect|circle|ellipse|text|tspan|title)$/;
const GEOMETRY =
  /^([cdr]?[xy][12]?|r|d|points|width|height|viewBox|transform|orient|ref[XY]|marker(Width|Height|Units)|(fill|stroke|font|text)(-[a-z]+)?|opacity|dominant-baseline|marker-(start|end))$/;

let draw: ((source: string) => string) | undefined;
const drawingsOnPage = new WeakMap<PageContext, number>();

/** The layout engine is large, so it is loaded only for a site that has a diagram. */
export async function loadMermaid({ fences }: Spec): Promise<void> {
  if (draw || !fences.some(({ language }) => language === "mermaid")) return;
  const { renderMermaidSVG } = await import("beautiful-mermaid");
  draw = (source) => renderMermaidSVG(source, { transparent: true, padding: 8 });
  // Its first layout replaces `setTimeout` for a moment, and so must never be interrupted.
  draw("graph TD\nA");
}

function attributesOf({ attributes }: SvgElement, prefix: string): Record<string, string> {
  const kept: Record<string, string> = {};
  for (const [name, written] of Object.entries(attributes)) {
    const value = written ?? "";
    const marker = /^url\(#([\w-]+)\)$/.exec(value)?.[1];
    if (name === "id") kept.id = prefix + value;
    else if (name === "class")
      kept.class = value.match(/\b(mono|xychart-[\w-]+)/g)?.join(" ") ?? "";
    else if (!GEOMETRY.test(name)) continue;
    else if (marker !== undefined) kept[name] = `url(#${prefix}${marker})`;
    else if (!/url\(|\\/i.test(value)) kept[name] = value;
  }
  if (kept.class === "") delete kept.class;
  return kept;
}

function shapesIn({ children }: SvgElement, prefix: string): ElementContent[] {
  return children.flatMap((child): ElementContent | [] => {
    if (child.type === "text") return { type: "text", value: child.value };
    if (child.type !== "element" || !SHAPES.test(child.name)) return [];
    return s(child.name, attributesOf(child, prefix), shapesIn(child, prefix));
  });
}

/** Nothing for a kind of diagram that the library does not know, or cannot lay out in time. */
function drawingOf(source: string): SvgElement | undefined {
  // The library reads neither settings nor comments above the diagram.
  const diagram = source.replace(/^\s*(---\n[\s\S]*?\n---\n)?(\s*%%.*\n)*/, "");
  try {
    const svg = withinTime(limits.diagramMilliseconds, () => draw?.(diagram));
    const drawing = svg === TIMED_OUT || svg === undefined ? undefined : parseInertSvg(svg);
    return drawing && Number(drawing.attributes.width) > 0 && /<text/.test(String(svg))
      ? drawing
      : undefined;
  } catch {
    return undefined;
  }
}

export function renderMermaid(
  source: string,
  asCode: () => Element | undefined,
  context: PageContext,
): Element {
  const drawing = drawingOf(source);
  if (!drawing) {
    const caption = h(
      "figcaption",
      "This Mermaid diagram could not be drawn, so here is its source.",
    );
    return h("figure.mermaid-source", asCode(), caption);
  }
  const count = (drawingsOnPage.get(context) ?? 0) + 1;
  drawingsOnPage.set(context, count);
  const prefix = `mermaid-${count}-`;
  const svg = s("svg", attributesOf(drawing, prefix), shapesIn(drawing, prefix));
  // Colours that an author chose were chosen for a white page.
  const className = /\bfill:/.test(source) ? ["mermaid", "on-white"] : ["mermaid"];
  return h("figure", { className, tabIndex: 0, ariaLabel: "Diagram" }, svg);
}
