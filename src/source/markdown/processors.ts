import { defListFromMarkdown } from "mdast-util-definition-list";
import type { Extension as TreeExtension } from "mdast-util-from-markdown";
import { gfmAutolinkLiteralFromMarkdown } from "mdast-util-gfm-autolink-literal";
import { gfmFootnoteFromMarkdown } from "mdast-util-gfm-footnote";
import { gfmStrikethroughFromMarkdown } from "mdast-util-gfm-strikethrough";
import { gfmTableFromMarkdown } from "mdast-util-gfm-table";
import { gfmTaskListItemFromMarkdown } from "mdast-util-gfm-task-list-item";
import { defList } from "micromark-extension-definition-list";
import { gfmAutolinkLiteral } from "micromark-extension-gfm-autolink-literal";
import { gfmFootnote } from "micromark-extension-gfm-footnote";
import { gfmStrikethrough } from "micromark-extension-gfm-strikethrough";
import { gfmTable } from "micromark-extension-gfm-table";
import { gfmTaskListItem } from "micromark-extension-gfm-task-list-item";
import type { Extension } from "micromark-util-types";
import remarkParse from "remark-parse";
import { unified } from "unified";
import { bracketMath, dollarMath, mathTree } from "./math-syntax.ts";
import type { Dialect } from "./parsed.ts";
import { shortcodeSyntax, shortcodeTree } from "./shortcode-syntax.ts";

/** Each extension, after something that any use of it must contain, and the dialect that alone has it. */
const FEATURES: [RegExp, Extension, TreeExtension, Dialect?][] = [
  [/(?<!\]\()https?:|www\.|[\w.+-]@[\w-]/i, gfmAutolinkLiteral(), gfmAutolinkLiteralFromMarkdown()],
  [/\[\^/, gfmFootnote(), gfmFootnoteFromMarkdown()],
  [/~~/, gfmStrikethrough({ singleTilde: false }), gfmStrikethroughFromMarkdown(), "hugo"],
  [/~/, gfmStrikethrough(), gfmStrikethroughFromMarkdown(), "github"],
  [/[|:][ \t]*-|-[ \t]*[|:]/, gfmTable(), gfmTableFromMarkdown()],
  [/\[[\sx]\]/i, gfmTaskListItem(), gfmTaskListItemFromMarkdown()],
  [/^[ \t>]*:\s/m, defList, defListFromMarkdown, "hugo"],
  [/\{\{/, shortcodeSyntax, shortcodeTree, "hugo"],
  [/\\[([]/, bracketMath, mathTree, "hugo"],
  [/\$\$|[^\s"]\$(?!\w)/, dollarMath, mathTree],
];

function createProcessor(features: typeof FEATURES) {
  return unified()
    .use(remarkParse)
    .data(
      "micromarkExtensions",
      features.map(([, syntax]) => syntax),
    )
    .data(
      "fromMarkdownExtensions",
      features.map(([, , tree]) => tree),
    )
    .freeze();
}

const processors = new Map<string, ReturnType<typeof createProcessor>>();

/** Has only the extensions that the text could need, because some are tried at every line or letter. */
export function processorFor(text: string, dialect: Dialect): ReturnType<typeof createProcessor> {
  const features = FEATURES.filter(
    ([sign, , , only = dialect]) => only === dialect && sign.test(text),
  );
  const key = features.map((feature) => FEATURES.indexOf(feature)).join();
  const processor = processors.get(key) ?? createProcessor(features);
  processors.set(key, processor);
  return processor;
}
