import type { Excerpt } from "../source/excerpt.ts";
import type { JsonObject } from "../source/json-value.ts";
import type { Attribute } from "../source/markdown/attributes.ts";
import type { Problem } from "../source/problem.ts";
import type { Span } from "../source/source-file.ts";
import type { DataExample } from "./data/data-example.ts";

export type { DataExample };

/** Where an example is first shown. */
export interface Placement {
  /** The page's URL. */
  url: string;
  /** The nearest anchor above. */
  anchor?: string;
  /** The titles of the page and of the enclosing sections. */
  trail: string[];
}

/** A code block, fenced or indented. It is an example if it holds JSON. */
export interface Fence {
  kind: "fence";
  /** Starts at the opening fence. */
  span: Span;
  /** In lower case, and empty if there is no tag. */
  language: string;
  content: Excerpt;
  attributes: Attribute[];
  /** Checked, but not shown. */
  hidden: boolean;
  /** Set if it lacks its closing line. Reading it decides how that is reported. */
  unclosed?: Problem;
  placement?: Placement;
  /** What stands around the fence, from which a preset may guess what it shows. */
  context: FenceContext;
}

export interface FenceContext {
  /** The titles of the enclosing sections, outermost first. */
  headings: string[];
  /** The Markdown source between the previous fence or heading and this fence. */
  before: Excerpt;
  /** The Markdown source from this fence to the next fence or heading. */
  after: Excerpt;
  /** The previous fence in the same section. */
  previous?: Fence;
  /** The schemas of the definitions and events that the section renders, and those around it. */
  sectionSchemas: JsonObject[][];
}

export type Example = Fence | DataExample;
