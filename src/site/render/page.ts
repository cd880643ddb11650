import type { ElementContent } from "hast";
import { toString as plainText } from "hast-util-to-string";
import type { Heading } from "mdast";
import type { Excerpt } from "../../source/excerpt.ts";
import type { EndpointBlock } from "../../spec/blocks/types.ts";
import type { Page } from "../../spec/model.ts";
import type { ExampleData } from "../files/example-data.ts";
import { endpointList } from "./blocks/endpoint-list.ts";
import type { PageContext, SiteContext } from "./context.ts";
import { ExampleDataCollector } from "./examples/data-collector.ts";
import { collectIds, serialise } from "./html.ts";
import { renderMarkdown } from "./markdown.ts";
import { numberHeadings, type OutlineEntry, outlineOf, sectionHeadings } from "./outline.ts";
import { type SearchRecord, searchRecords } from "./search-records.ts";
import { splitSections } from "./sections.ts";

export interface RenderedSection {
  heading?: Heading;
  html: string;
  ids: string[];
}

/** A page's content, rendered once for all the views that show it. */
export interface RenderedPage {
  leadHtml?: string;
  leadText?: string;
  endpointListHtml: string;
  sections: RenderedSection[];
  outline: OutlineEntry[];
  records: SearchRecord[];
  data: ExampleData;
  hasMath: boolean;
}

function pageContext(page: Page, site: SiteContext, numbers: Map<Heading, string>): PageContext {
  const rendered = new Map<string, ElementContent[]>();
  const context: PageContext = {
    ...site,
    page,
    numbers,
    data: new ExampleDataCollector(),
    landmarks: new Map(),
    hasMath: false,
    prose(excerpt: Excerpt | undefined) {
      if (!excerpt) return [];
      const nodes =
        rendered.get(excerpt.text) ?? renderMarkdown(site.result.spec.parseProse(excerpt), context);
      rendered.set(excerpt.text, nodes);
      return nodes;
    },
  };
  return context;
}

export function renderPage(page: Page, site: SiteContext): RenderedPage {
  const headings = sectionHeadings(page.tree);
  const numbers = numberHeadings(headings);
  const context = pageContext(page, site, numbers);
  const lead = context.prose(page.lead);
  const body = renderMarkdown(page.tree, context);
  const endpoints = [...context.landmarks.values()].filter(
    (landmark): landmark is EndpointBlock => "method" in landmark,
  );
  const list = page.api ? undefined : endpointList(endpoints);
  return {
    leadHtml: page.lead && serialise(lead),
    leadText: page.lead && plainText({ type: "root", children: lead }).replace(/\s+/g, " "),
    endpointListHtml: list ? serialise([list]) : "",
    sections: splitSections(body, context).map(({ heading, nodes }) => ({
      heading,
      html: serialise(nodes),
      // Only a page that may be cut into sections needs them.
      ids: page.api ? [] : collectIds(nodes),
    })),
    outline: outlineOf(headings, numbers),
    records: searchRecords([...lead, ...body], context),
    data: context.data.data,
    hasMath: context.hasMath,
  };
}
