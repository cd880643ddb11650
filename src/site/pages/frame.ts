import type { Site } from "../site.ts";
import { configuredLinks } from "./navigation.ts";
import { versionPicker } from "./releases.ts";
import { COVERAGE_TITLE, INDEX_TITLE, notFoundView, PLAYGROUND_TITLE } from "./tool-pages.ts";
import type { Bundle, Frame, ViewSource } from "./view-model.ts";

function frameOf(site: Site, bundle: Bundle): Frame {
  const { links, result } = site;
  const { settings } = result.spec;
  const { title, description, logo, favicon, copyright, version } = settings;
  const playground = site.playground && {
    href: links.to(site.playground.url),
    runnersHref: site.playground.runners && links.to(site.playground.runners.path),
    schemasHref: site.playground.schemas && links.to(site.playground.schemas.path),
  };
  return {
    title,
    description,
    base: links.address.base,
    logo: logo && links.to(logo),
    favicon: favicon && links.to(favicon),
    copyright,
    tools: [
      ...(site.indexUrl ? [{ name: INDEX_TITLE, href: links.to(site.indexUrl) }] : []),
      // With no runner to choose, the page is only where a shared link opens.
      ...(playground?.runnersHref ? [{ name: PLAYGROUND_TITLE, href: playground.href }] : []),
      { name: COVERAGE_TITLE, href: links.to(site.coverageUrl) },
    ],
    menu: configuredLinks(settings.menu, links),
    footerLinks: configuredLinks(settings.footerLinks, links),
    version: version && {
      label: version.label,
      status: version.status,
      latest: version.latestUrl && links.written(version.latestUrl),
    },
    ...versionPicker(settings, links),
    bundle,
    playground,
  };
}

/** All that the Astro route needs of a site. */
export function viewSource(site: Site, bundle: Bundle, problems?: Frame["problems"]): ViewSource {
  const frame = { ...frameOf(site, bundle), problems };
  return {
    frame: () => frame,
    urls: () => site.urls(),
    view: (url) => site.view(url),
    menu: (view) => site.menu.entriesFor(view, site.links.to(site.indexUrl ?? "/")),
    notFound: () => notFoundView(frame.base),
  };
}
