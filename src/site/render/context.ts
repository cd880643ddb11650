import type { Element, ElementContent } from "hast";
import type { Heading } from "mdast";
import type { CheckResult, ExampleResult } from "../../check/results.ts";
import type { Excerpt } from "../../source/excerpt.ts";
import type { EndpointBlock, SchemaBlock } from "../../spec/blocks/types.ts";
import type { Example } from "../../spec/example.ts";
import type { Page } from "../../spec/model.ts";
import type { Links } from "../urls/links.ts";
import type { Highlighter } from "./code/highlighter.ts";
import type { ExampleDataCollector } from "./examples/data-collector.ts";

/** What every page of a site is rendered with. */
export interface SiteContext {
  result: CheckResult;
  links: Links;
  highlight: Highlighter;
  /** The runners that the browser has code for. */
  playable: Set<string>;
  /** The examples that a reader can edit, each with the number of its `Target`. */
  editable: Map<ExampleResult, number>;
  /** Absent if there are none of either. */
  playgroundUrl?: string;
  /** The examples whose output is written out in a second fence. */
  answered: Set<Example>;
}

export interface PageContext extends SiteContext {
  page: Page;
  /** The section numbers of the page's own headings. */
  numbers: Map<Heading, string>;
  data: ExampleDataCollector;
  /** Renders a description. The nodes may be shared, so callers must not change them. */
  prose(text: Excerpt | undefined): ElementContent[];
  /** What each heading and block was rendered from, for splitting and indexing the page. */
  landmarks: Map<Element, Heading | EndpointBlock | SchemaBlock>;
  /** The last heading rendered. */
  heading?: Heading;
  hasMath: boolean;
}
