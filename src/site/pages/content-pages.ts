import type { Heading } from "mdast";
import type { GeneratedFile, Page } from "../../spec/model.ts";
import { dataFile } from "../files/data-file.ts";
import { retarget } from "../render/html.ts";
import { sectionContents, titleOf, wholeContents } from "../render/outline.ts";
import type { RenderedPage, RenderedSection } from "../render/page.ts";
import type { SearchRecord } from "../render/search-records.ts";
import { claimUrl, type Links } from "../urls/links.ts";
import { ancestorsOf, type Neighbours } from "./navigation.ts";
import type { PageView } from "./view-model.ts";

/** A page with more characters of prose than this also comes one section at a time. */
const LONG_PAGE = 30_000;

export interface PageViews {
  /** The whole page first, then its sections, by URL. */
  views: Map<string, PageView>;
  records: SearchRecord[];
  /** The URL of the section page that holds each id. */
  sectionUrls: Map<string, string>;
  data?: GeneratedFile;
}

interface SectionPage extends RenderedSection {
  heading: Heading;
  url: string;
}

interface Surroundings extends Neighbours {
  links: Links;
  takenUrls: Set<string>;
}

function sectionPages(page: Page, rendered: RenderedPage, takenUrls: Set<string>): SectionPage[] {
  const titled = rendered.sections.flatMap(({ heading, ...rest }) =>
    heading ? { heading, ...rest } : [],
  );
  const texts = rendered.records.flatMap((record) => record.text);
  const isLong = texts.reduce((sum, text) => sum + text.length, 0) > LONG_PAGE;
  const hasModules = titled.some(({ heading }) => heading.module !== undefined);
  if (titled.length < 2 || !(isLong || hasModules)) return [];
  return titled.map((section) => ({
    ...section,
    url: claimUrl(takenUrls, page.url, section.heading.id ?? ""),
  }));
}

export function pageViews(page: Page, rendered: RenderedPage, around: Surroundings): PageViews {
  const { links, takenUrls, previous, next } = around;
  const sections = sectionPages(page, rendered, takenUrls);
  const sectionUrls = new Map(sections.flatMap(({ ids, url }) => ids.map((id) => [id, url])));
  const { notes, runs } = rendered.data;
  const data = notes.length + runs.length > 0 ? dataFile(rendered.data) : undefined;
  const whole: PageView = {
    kind: "page",
    href: links.to(page.url),
    title: page.title,
    description: rendered.leadText,
    canonical: links.absolute(page.url),
    status: page.status,
    ancestors: ancestorsOf(page, links),
    leadHtml: rendered.leadHtml,
    html: rendered.endpointListHtml + rendered.sections.map(({ html }) => html).join(""),
    contents: wholeContents(rendered.outline),
    otherView: sections[0] && links.to(sections[0].url),
    previous,
    next,
    editHref: page.frontMatter.generated ? undefined : links.edit(page),
    dataHref: data && links.to(data.path),
    hasMath: rendered.hasMath,
  };

  const starts = new Map(sections.map(({ heading, url }) => [heading.id, links.to(url)]));
  const linkTo = (section: SectionPage | undefined) =>
    section && { name: titleOf(section.heading), href: links.to(section.url) };
  const sectionViews = sections.map(({ heading, html, url }, index): [string, PageView] => {
    const isOwn = (id: string) => sectionUrls.get(id) === url;
    const pageOf = (id: string) => (isOwn(id) ? "" : links.to(sectionUrls.get(id) ?? page.url));
    const view: PageView = {
      ...whole,
      kind: "section",
      sectionTitle: titleOf(heading),
      leadHtml: undefined,
      html: retarget(html, pageOf),
      contents: sectionContents(rendered.outline, isOwn, (id) => starts.get(id)),
      otherView: links.to(page.url, heading.id),
      previous: linkTo(sections[index - 1]) ?? previous,
      next: linkTo(sections[index + 1]) ?? next,
      editHref: whole.editHref && links.edit({ file: heading.file ?? page.file }),
    };
    return [url, view];
  });
  const views = new Map([[page.url, whole], ...sectionViews]);
  return { views, records: rendered.records, sectionUrls, data };
}
