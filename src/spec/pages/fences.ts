import type { Code } from "mdast";
import { type Excerpt, embedded, slice } from "../../source/excerpt.ts";
import {
  type Attribute,
  attributeValue,
  parseAttributes,
} from "../../source/markdown/attributes.ts";
import { unescapeShortcodes } from "../../source/markdown/shortcode.ts";
import type { Problem } from "../../source/problem.ts";
import { spanKey } from "../../source/source-file.ts";
import type { Fence } from "../example.ts";
import { type Context, dialectIn } from "./context.ts";

const OPENING_LINE = /^(\s*(?:`{3,}|~{3,})[ \t]*)([^\s{]*)(.*)/;
const OWN_ATTRIBUTE = /\b(schema|run|skip|fails|partial|output|name|cases|hidden)\s*=/;

/** Attribute offsets are turned into offsets in the file. */
function readAttributes(
  info: string,
  infoStart: number,
  { source, builder }: Context,
  isOurs: boolean,
): Attribute[] {
  const open = info.indexOf("{");
  if (open === -1) return [];
  const isClosed = info.trimEnd().endsWith("}");
  const inside = info.slice(open + 1, isClosed ? info.lastIndexOf("}") : undefined);
  const { attributes, errorAt } = parseAttributes(inside, infoStart + open + 1);
  if (isOurs && (errorAt !== undefined || !isClosed)) {
    builder.report({
      code: "bad-attribute",
      span: source.spanOf(errorAt ?? infoStart + open, infoStart + info.length),
      message: isClosed
        ? "These attributes cannot be read. Is a quote missing?"
        : 'These attributes have no closing "}".',
    });
  }
  return attributes.map((attribute) => {
    const { start, end } = source.spanOf(attribute.start, attribute.end);
    return { ...attribute, start, end };
  });
}

/** Makes the fences of one file, and keeps track of the prose between them. */
export class FenceReader {
  readonly #context: Context;
  #proseStart = 0;
  #previous: Fence | undefined;

  constructor(context: Context) {
    this.#context = context;
  }

  /** A heading or the end of the file stands between these offsets. */
  endSection(start: number, end: number): void {
    this.#takeProse(start, end);
    this.#previous = undefined;
  }

  /** Nothing for a hidden fence. */
  read(node: Code, unclosed?: Problem): Code | undefined {
    const { builder, source, host } = this.#context;
    const [start, end] = node.range ?? [0, 0];
    const before = this.#takeProse(start, end);
    const span = source.spanOf(start, end);
    const fence = builder.fences.get(spanKey(span)) ?? this.#create(node, before);
    if (unclosed) fence.unclosed = unclosed;
    builder.fences.set(spanKey(span), fence);
    host?.page.fences.push(fence);
    this.#previous = fence;
    if (fence.hidden) return undefined;
    return { type: "code", lang: fence.language || undefined, value: fence.content.text, fence };
  }

  #create(node: Code, before: Excerpt): Fence {
    const { source, host } = this.#context;
    const [start, end] = node.range ?? [0, 0];
    const written = source.text.slice(start, end);
    const isIndented =
      node.lang == null &&
      node.value.trimStart().startsWith(written.trim().split("\n", 1)[0] ?? "");
    const [line = "", marker = "", tag = "", info = ""] =
      (isIndented ? null : OPENING_LINE.exec(written)) ?? [];
    const isHugo = dialectIn(this.#context) === "hugo";
    // Other tools put their own settings in braces, such as the lines to highlight.
    const isOurs = isHugo || OWN_ATTRIBUTE.test(info);
    const infoStart = start + marker.length + tag.length;
    const attributes = readAttributes(info, infoStart, this.#context, isOurs);
    const isHidden = (attribute: Attribute): boolean =>
      attribute.name === "" && attribute.value === "hidden";
    const contentStart = line === "" ? start : Math.min(start + line.length + 1, end);
    return {
      kind: "fence",
      span: source.spanOf(start, line === "" ? end : start + line.length),
      language: tag.toLowerCase(),
      content: embedded(
        isHugo ? unescapeShortcodes(node.value) : node.value,
        source.spanOf(contentStart, end),
      ),
      attributes,
      hidden: attributeValue(attributes, "hidden") === "true" || attributes.some(isHidden),
      placement: host?.outline.placement(),
      context: {
        headings: host?.outline.headings() ?? [],
        before,
        after: slice(source, end, end),
        previous: this.#previous,
        sectionSchemas: host?.outline.sectionSchemas() ?? [],
      },
    };
  }

  #takeProse(upTo: number, resumeAt: number): Excerpt {
    const prose = slice(this.#context.source, this.#proseStart, upTo);
    if (this.#previous) this.#previous.context.after = prose;
    this.#proseStart = resumeAt;
    return prose;
  }
}
