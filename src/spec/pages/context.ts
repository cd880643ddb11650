import type { Excerpt } from "../../source/excerpt.ts";
import type { Dialect } from "../../source/markdown/parsed.ts";
import type { LinkUse, Page } from "../model.ts";
import type { SpecBuilder } from "../preset.ts";
import type { Outline } from "./outline.ts";

/** The page that is being built. */
export interface PageContext {
  page: Page;
  outline: Outline;
  /** How many files have been spliced in so far, and the size of the page with them. */
  included: { count: number; bytes: number };
}

/** One stretch of Markdown on its way into a page: the page's own file, an include, or a description. */
export interface Context {
  builder: SpecBuilder;
  source: Excerpt;
  links: LinkUse[];
  /** Absent for a description, which may be shown on many pages. */
  host?: PageContext;
  /** The files that are being included, outermost first. */
  includeChain: string[];
  /** The name of the enclosing module. */
  module?: string;
  /** Whether notes that say "in this version" are dropped. */
  isUnversioned?: boolean;
}

/** Only the pages of `content/` are Hugo's. A description is read as the pages around it are. */
export function dialectOf({ files }: SpecBuilder, path?: string): Dialect {
  if (files.kind === "repository") return "github";
  const isElsewhere = path !== undefined && !path.startsWith("content/");
  return isElsewhere && files.pages.includes(path) ? "github" : "hugo";
}

export function dialectIn({ builder, host }: Context): Dialect {
  return host?.page.dialect ?? dialectOf(builder);
}

export function spanOfNode(node: { range?: [number, number] }, { source }: Context) {
  const [start, end] = node.range ?? [0, 0];
  return source.spanOf(start, end);
}
