import type { Element } from "hast";
import { keyNotes } from "../../../check/key-notes.ts";
import type { ExampleResult } from "../../../check/results.ts";
import { jsonTokens } from "../code/json-tokens.ts";
import { markUp, type Token } from "../code/tokens.ts";
import type { PageContext } from "../context.ts";
import { h } from "../h.ts";
import { retarget, serialise } from "../html.ts";

export function codeBlock(text: string, tokens: Token[]): Element {
  return h("div.code", h("pre", { tabIndex: 0 }, h("code", markUp(text, tokens))));
}

function describedKeys(text: string, result: ExampleResult, context: PageContext): Token[] {
  const page = context.links.to(context.page.url);
  const notes = keyNotes(context.result.spec, result, text).toSorted((a, b) => a.start - b.start);
  return notes.map(({ start, end, description }, index) => {
    const render = () => retarget(serialise(context.prose(description)), () => page);
    const dataNote = context.data.addNote(description.text, render);
    // Tab stops at the first key alone. The arrow keys reach the rest.
    return { start, end, kind: "k", properties: { dataNote, tabIndex: index === 0 ? 0 : -1 } };
  });
}

/** An example's text, with each key that its schema describes made to show that description. */
export function annotatedCode(text: string, result: ExampleResult, context: PageContext): Element {
  const tokens = [...describedKeys(text, result, context), ...jsonTokens(text)];
  tokens.sort((left, right) => left.start - right.start);
  return codeBlock(text, tokens);
}
