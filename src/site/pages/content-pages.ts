import type { GeneratedFile, Page } from "../../spec/model.ts";
import { dataFile } from "../files/data-file.ts";
import { retarget } from "../render/html.ts";
import { titleOf, wholeContents } from "../render/outline.ts";
import type { RenderedPage } from "../render/page.ts";
import type { SearchRecord } from "../render/search-records.ts";
import type { Links } from "../urls/links.ts";
import { ancestorsOf, type Neighbours } from "./navigation.ts";
import { linkToSection, sectionContents, sectionPages } from "./section-pages.ts";
import type { PageView, View } from "./view-model.ts";

export interface PageViews {
  /** The whole page first, then its sections, by URL. */
  views: Map<string, View>;
  records: SearchRecord[];
  /** The URL of the section page that holds each id. */
  sectionUrls: Map<string, string>;
  data?: GeneratedFile;
  hasMath: boolean;
}

interface Surroundings extends Neighbours {
  links: Links;
  takenUrls: Set<string>;
}

export function pageViews(page: Page, rendered: RenderedPage, around: Surroundings): PageViews {
  const { links, takenUrls, previous, next } = around;
  const { hasMath, records } = rendered;
  const sections = sectionPages(page, rendered, takenUrls);
  const sectionUrls = new Map(sections.flatMap(({ ids, url }) => ids.map((id) => [id, url])));
  const { notes, runs } = rendered.data;
  const data = notes.length + runs.length > 0 ? dataFile("examples", rendered.data) : undefined;
  const api = page.api?.kind;
  const whole: PageView = {
    kind: "page",
    api,
    href: links.to(page.url),
    title: page.title,
    description: rendered.leadText,
    canonical: links.absolute(page.url),
    status: page.status,
    ancestors: ancestorsOf(page, links),
    leadHtml: rendered.leadHtml,
    html: rendered.endpointListHtml + rendered.sections.map(({ html }) => html).join(""),
    // The menu lists a page's endpoints, which need the room of the contents.
    contents: api === "endpoints" ? [] : wholeContents(rendered.outline),
    otherView: sections[0] && links.to(sections[0].url),
    previous,
    next,
    editHref: page.frontMatter.generated ? undefined : links.edit(page),
    dataHref: data && links.to(data.path),
    hasMath,
  };

  const views = new Map<string, View>([[page.url, whole]]);
  const contents = sectionContents(sections, rendered.outline, page, links);
  const linkAt = (index: number) => sections[index] && linkToSection(sections[index], links);
  for (const [index, { heading, html, url, joined }] of sections.entries()) {
    const pageOf = (id: string): string => {
      const holder = sectionUrls.get(id) ?? page.url;
      return holder === url ? "" : links.to(holder);
    };
    views.set(url, {
      ...whole,
      kind: "section",
      sectionTitle: titleOf(heading),
      leadHtml: undefined,
      html: retarget(html, pageOf),
      contents: contents[index] ?? [],
      otherView: links.to(page.url, heading.id),
      previous: linkAt(index - 1) ?? previous,
      next: linkAt(index + 1) ?? next,
      editHref: whole.editHref && links.edit({ file: heading.file ?? page.file }),
    });
    for (const [from, id] of joined) views.set(from, { kind: "redirect", href: links.to(url, id) });
  }
  return { views, records, sectionUrls, data, hasMath };
}
