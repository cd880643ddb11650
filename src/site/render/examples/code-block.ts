import type { Element } from "hast";
import { keyNotes } from "../../../check/key-notes.ts";
import type { ExampleResult } from "../../../check/results.ts";
import { jsonTokens } from "../code/json-tokens.ts";
import { isJsonLanguage } from "../code/languages.ts";
import { markUp, type Token } from "../code/tokens.ts";
import type { PageContext } from "../context.ts";
import { h } from "../h.ts";
import { retarget, serialise } from "../html.ts";

export function codeBlock(text: string, tokens: Token[], dataKeys?: number): Element {
  return h("div.code", h("pre", { tabIndex: 0, dataKeys }, h("code", markUp(text, tokens))));
}

export function tokensOf(text: string, language: string, context: PageContext): Token[] {
  return isJsonLanguage(language) ? jsonTokens(text) : context.highlight(text, language);
}

/** An example's text, with each key that its schema describes made to show that description. */
export function annotatedCode(
  text: string,
  language: string,
  result: ExampleResult,
  context: PageContext,
): Element {
  const { data, links, page } = context;
  const keys = keyNotes(result, text);
  const notes = keys.map(({ description }) =>
    data.addNote(description.text, () =>
      retarget(serialise(context.prose(description)), () => links.to(page.url)),
    ),
  );
  const described = keys.map(({ start, end }): Token => ({ start, end, kind: "d" }));
  const tokens = [...described, ...tokensOf(text, language, context)].sort(
    (left, right) => left.start - right.start,
  );
  return codeBlock(text, tokens, keys.length > 0 ? data.addKeys(notes) : undefined);
}
