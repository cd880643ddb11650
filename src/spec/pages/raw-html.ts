import type { Html } from "mdast";
import type { Span } from "../../source/source-file.ts";
import { type Context, dialectIn, spanOfNode } from "./context.ts";
import { textOfHtml } from "./headings.ts";

const COMMENT_OR_TAG = /<!--[\s\S]*?(?:-->|$)|<([a-z][a-z\d]*)\s[^<>]*>/gi;
const ATTRIBUTE = /(?<=\s)(id|name|href|src|srcset)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'>]+))/gi;
const COMMENT_OR_HEADING = /<!--[\s\S]*?(?:-->|$)|<(h[1-6])\b([^<>]*)>(.{0,2000}?)<\/\1>/gis;

/** In these, `name` is no anchor. */
const NAMED_OTHERWISE = /^(meta|input|select|textarea|button|param|iframe|form|object|details)$/;

/** The addresses of a `srcset`, without their sizes. */
export function sourcesOf(srcset: string): string[] {
  return srcset.split(/,\s+/).map((source) => source.trim().replace(/\s+[\d.]+[wx]$/, ""));
}

class RawHtmlReader {
  readonly result: Html;
  readonly #context: Context;
  readonly #whole: Span;
  readonly #written: string;
  #cursor = 0;

  constructor(node: Html, context: Context) {
    this.#context = context;
    this.#whole = spanOfNode(node, context);
    const { file, start, end } = this.#whole;
    this.#written = file.text.slice(start, end);
    this.result = { type: "html", value: node.value, file };
    this.result.value = node.value.replace(COMMENT_OR_TAG, (tag: string, element?: string) =>
      element === undefined ? tag : this.#readTag(tag, element.toLowerCase()),
    );
    if (dialectIn(context) === "github") this.#nameHeadings();
  }

  #readTag(tag: string, element: string): string {
    return tag.replace(ATTRIBUTE, (attribute: string, written: string, ...quoted: string[]) => {
      const name = written.toLowerCase();
      const value = quoted[0] ?? quoted[1] ?? quoted[2] ?? "";
      const span = this.#spanOf(attribute);
      if (name === "id" || name === "name") {
        const isShadowed = name === "name" && tag.includes(`id="${value}"`);
        const isAnchor = name === "id" || !NAMED_OTHERWISE.test(element);
        return isAnchor && !isShadowed ? this.#claim(attribute, value, span) : attribute;
      }
      const isShown = /^(a|img|source|video)$/.test(element) || dialectIn(this.#context) === "hugo";
      const urls = name === "srcset" ? sourcesOf(value) : [value];
      for (const url of isShown ? urls.filter((each) => !this.#isFiller(each, tag)) : []) {
        const isImage = name !== "href";
        this.#context.links.push({ url: url.replaceAll("&amp;", "&"), span, isImage });
      }
      return attribute;
    });
  }

  /** A badge is often given an empty link, and the all-contributors bot makes up anchors for its icons. */
  #isFiller(url: string, tag: string): boolean {
    if (dialectIn(this.#context) === "hugo" || !/^<a\s/i.test(tag)) return false;
    const { text } = this.#whole.file;
    const isIcon = /^#\w+-[\w-]+$/.test(url) && tag.includes(" title=");
    return url === "" || (isIcon && text.includes("ALL-CONTRIBUTORS-LIST"));
  }

  #spanOf(attribute: string): Span {
    const at = this.#written.indexOf(attribute, this.#cursor);
    if (at !== -1) this.#cursor = at + attribute.length;
    const start = this.#whole.start + Math.max(0, at);
    return { ...this.#whole, start, end: start + attribute.length };
  }

  #claim(attribute: string, value: string, span: Span): string {
    const outline = this.#context.host?.outline;
    if (!outline || value === "") return attribute;
    const id = outline.claimForHtml(value, span, () => {
      this.result.value = this.result.value.replace(attribute, "");
    });
    if (id === value) return attribute;
    return attribute.replace(/=.*/s, (rest) => rest.replace(value, () => id));
  }

  /** GitHub gives a heading its anchor however it is written. */
  #nameHeadings(): void {
    const outline = this.#context.host?.outline;
    if (!outline) return;
    this.result.value = this.result.value.replace(
      COMMENT_OR_HEADING,
      (whole: string, element: string | undefined, attributes: string, content: string) => {
        if (element === undefined || /\s(id|name)\s*=/.test(attributes)) return whole;
        const title = textOfHtml(content).trim();
        const id = outline.claim(outline.githubId(title) || "heading", "heading", this.#whole, [
          title,
        ]);
        return whole.replace(element, () => `${element} id="${id}"`);
      },
    );
  }
}

/** Notes the ids and links of raw HTML. An id that is taken is replaced. */
export function readRawHtml(node: Html, context: Context): Html {
  return new RawHtmlReader(node, context).result;
}
