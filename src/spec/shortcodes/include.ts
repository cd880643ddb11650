import { posix } from "node:path";
import type { RootContent } from "mdast";
import { limits, megabytes } from "../../source/limits.ts";
import { splitFrontMatter } from "../../source/markdown/front-matter.ts";
import type { SourceFile } from "../../source/source-file.ts";
import { didYouMean } from "../../source/suggest.ts";
import { withoutMarkdownExtension } from "../files/names.ts";
import type { Context } from "../pages/context.ts";
import { expandMarkdown } from "../pages/expand.ts";
import { hostOf, type Shortcode, type ShortcodeCall, ShortcodeError } from "./shortcode.ts";

function missingFile(path: string, { builder }: Context): ShortcodeError {
  if (builder.tree.escapes(path)) {
    return new ShortcodeError(
      "outside-root",
      `The include "${path}" leads outside the specification.`,
    );
  }
  if (builder.tree.isFile(path)) return new ShortcodeError(undefined, `${path} cannot be read.`);
  const folder = posix.dirname(path);
  const names =
    folder === "." ? [] : builder.tree.list(folder).map((file) => posix.basename(file, ".md"));
  return new ShortcodeError(
    "missing-include",
    `There is no file ${path}.${didYouMean(posix.basename(path, ".md"), names)}`,
  );
}

function checkLimits({ path, text }: SourceFile, call: ShortcodeCall): void {
  const { includeChain } = call.context;
  const { included } = hostOf(call);
  if (includeChain.includes(path)) {
    const loop = [...includeChain.slice(includeChain.indexOf(path)), path].join(" → ");
    throw new ShortcodeError("include-cycle", `This file includes itself: ${loop}.`);
  }
  if (includeChain.length > limits.includeDepth) {
    throw new ShortcodeError(
      "limit-exceeded",
      `Includes are nested deeper than the limit of ${limits.includeDepth}.`,
    );
  }
  const bytes = included.bytes + Buffer.byteLength(text);
  if (included.count >= limits.includesPerPage || bytes > limits.pageBytes) {
    const limit = `${limits.includesPerPage} includes or ${megabytes(limits.pageBytes)}`;
    throw new ShortcodeError("limit-exceeded", `This page is over the limit of ${limit}.`);
  }
}

/** Splices in a Markdown file. `name` is relative to `content/`, with or without its extension. */
export function includeFile(
  name: string,
  call: ShortcodeCall,
  traits: Partial<Context> = {},
): RootContent[] {
  const { context } = call;
  const { builder } = context;
  const stem = posix.join("content", withoutMarkdownExtension(name));
  const isLong = !builder.tree.isFile(`${stem}.md`) && builder.tree.isFile(`${stem}.markdown`);
  const path = stem + (isLong ? ".markdown" : ".md");
  const file = builder.tree.escapes(path) ? undefined : builder.tree.read(path);
  if (!file) throw missingFile(path, context);
  checkLimits(file, call);
  const { included } = hostOf(call);
  included.count++;
  included.bytes += Buffer.byteLength(file.text);
  builder.includedFiles.add(file.path);
  const { body } = splitFrontMatter(file, builder.report);
  const nodes = expandMarkdown({
    ...context,
    ...traits,
    source: body,
    includeChain: [...context.includeChain, path],
  });
  const firstHeading = nodes.find((node) => node.type === "heading");
  if (firstHeading && traits.module !== undefined) firstHeading.module = traits.module;
  return nodes;
}

export const include: Shortcode = {
  required: ["path"],
  optional: ["name"],
  expand(call) {
    const { path = "", name } = call.args;
    return includeFile(path, call, name === undefined ? {} : { module: name });
  },
};
