import type { Element } from "hast";
import { type JsonObject, objectAt, stringAt } from "../../../source/json-value.ts";
import type { Phrase } from "../../../spec/blocks/types.ts";
import type { PageContext } from "../context.ts";
import { type Child, h } from "../h.ts";

/** For a URL of the model's, which has no base path and is not percent-encoded. */
export function hrefOf(url: string, { links, page }: PageContext): string {
  const [path = "", id] = url.split("#");
  return id && path === page.url ? `#${encodeURI(id)}` : links.to(path, id);
}

/** Also renders a `TypeText`. */
export function phrase(pieces: Phrase, { links, page }: PageContext): Child[] {
  return pieces.map((piece) => {
    if (typeof piece === "string") return piece;
    if ("code" in piece) return h("code", piece.code);
    return piece.href
      ? h("a", { href: links.written(piece.href, page.url) }, piece.text)
      : piece.text;
  });
}

/** Short statements, in one paragraph. */
export function statements(
  phrases: Phrase[] | undefined,
  context: PageContext,
): Element | undefined {
  if (!phrases?.length) return undefined;
  const spans = phrases.map((each, index) => [
    index > 0 ? " " : "",
    h("span", phrase(each, context)),
  ]);
  return h("p.rules", spans);
}

/** A link to an address that an author gave. One that is not safe to follow stays text. */
export function outerLink(url: string, text: string, context: PageContext): Child {
  const href = context.links.written(url, context.page.url);
  return href ? h("a", { href }, text) : text;
}

export function externalDocs(holder: JsonObject | undefined, context: PageContext): Child {
  const docs = objectAt(holder, "externalDocs");
  const url = stringAt(docs, "url");
  if (url === undefined) return undefined;
  return h(
    "p",
    outerLink(url, stringAt(docs, "description")?.trim() || "Further documentation", context),
  );
}
