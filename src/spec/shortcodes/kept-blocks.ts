import type { RootContent } from "mdast";
import type { Excerpt } from "../../source/excerpt.ts";
import type { JsonObject } from "../../source/json-value.ts";
import type { Span } from "../../source/source-file.ts";
import type { OutlineStep } from "../pages/outline.ts";
import type { ShortcodeCall } from "./shortcode.ts";

interface Kept {
  key: string;
  nodes: RootContent[];
  steps: OutlineStep[];
  prose: Excerpt[];
  /** What it added to `includedFiles`. */
  paths: string[];
  /** Set if the blocks show text of the shortcode itself, and so point into its file. */
  span?: Span;
}

const isBlock = ({ type }: RootContent): boolean => type === "endpoint" || type === "schema";

function isSamePlace(left: Span, right: Span): boolean {
  return left.start === right.start && left.file.text === right.file.text;
}

/**
 * The endpoint and schema blocks of one run, for the next run on the same data. Making a block also
 * records where examples and schemas are first shown, which holds only as a whole. So a later run
 * must find every block in its place, or else start again without them.
 */
export class KeptBlocks {
  readonly schemaUrls = new Map<JsonObject, string>();
  /** By the shortcode's number in its run. */
  readonly #kept = new Map<number, Kept>();
  #isReplaying = false;
  #fitted = 0;

  /** Whether the pages have asked for just these blocks, in the same places. */
  get haveAllFitted(): boolean {
    return !this.#isReplaying || this.#fitted === this.#kept.size;
  }

  rewind(): void {
    this.#isReplaying = true;
    this.#fitted = 0;
  }

  /** Carries out a shortcode, unless it gave nothing but blocks last time. */
  expand(call: ShortcodeCall, expand: () => RootContent[]): RootContent[] {
    const { span, context } = call;
    if (!context.host) return expand();
    const { page, outline, included } = context.host;
    const { settings, shortcodeCalls, includedFiles } = context.builder;
    const number = shortcodeCalls.length;
    const keyOf = (): string =>
      JSON.stringify([context.module, settings.collapsed, outline.placement()]);

    if (this.#isReplaying) {
      const kept = this.#kept.get(number);
      if (!kept) return expand();
      const isInPlace = kept.key === keyOf() && isSamePlace(kept.span ?? span, span);
      if (isInPlace && outline.replay(span, kept.steps)) this.#fitted++;
      for (const prose of kept.prose) page.prose.push(prose);
      for (const path of kept.paths) includedFiles.add(path);
      return kept.nodes;
    }
    const [proseCount, includeCount, fileCount] = [
      page.prose.length,
      included.count,
      includedFiles.size,
    ];
    const { nodes, steps } = outline.record(span, expand);
    const isAlone = included.count === includeCount && shortcodeCalls.length === number;
    if (isAlone && nodes.length > 0 && nodes.every(isBlock)) {
      const prose = page.prose.slice(proseCount);
      const showsOwnText = prose.some((each) => each.spanOf(0, 0).file === span.file);
      this.#kept.set(number, {
        key: keyOf(),
        nodes,
        steps,
        prose,
        paths: [...includedFiles].slice(fileCount),
        span: showsOwnText ? span : undefined,
      });
    }
    return nodes;
  }
}
