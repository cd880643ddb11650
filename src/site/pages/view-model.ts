/**
 * What the Astro components show, as plain data. Every `href` has the base path, and every `html`
 * was serialised from a sanitised tree. Vite compiles this file too, so it imports no code.
 */
import type { Diagnostic } from "../../check/results.ts";

export interface NamedLink {
  name: string;
  href: string;
}

export interface MenuEntry extends NamedLink {
  status?: string;
  /** Such as an endpoint's method. */
  badge?: string;
  /** The heading above this entry and the like ones next to it. */
  group?: string;
  /** It leads to a place within its parent. */
  isAnchor?: boolean;
  /** The reader is on this page, or below it. */
  isOpen?: boolean;
  /** It has children that only its own page lists. */
  isFolded?: boolean;
  /** It stands for the entries that a long list leaves out. */
  isRest?: boolean;
  children: MenuEntry[];
}

export interface ContentsEntry extends NamedLink {
  /** Such as `4.2`. */
  number?: string;
  children: ContentsEntry[];
}

/** Paths within the site, without the base path. */
export interface Bundle {
  styles: string;
  mathStyles?: string;
  /** Runs before the first paint. */
  themeScript: string;
  mainScript: string;
  bodyFont?: string;
}

/** What is the same on every page. */
export interface Frame {
  title: string;
  description?: string;
  base: string;
  logo?: string;
  favicon?: string;
  copyright?: string;
  /** The pages that specproof adds, such as the coverage page. */
  tools: NamedLink[];
  menu: NamedLink[];
  footerLinks: NamedLink[];
  version?: { label: string; status: "stable" | "unstable" | "historical"; latest?: string };
  /** Each is the address of a whole site, ending in a slash. */
  releases: NamedLink[];
  /** The latest release's `versions.json`, and the folder that holds the releases in it. */
  releaseList?: { href: string; folder: string };
  bundle: Bundle;
  /** The playground's page, and where its `RunnerData` and `SchemaData` are. */
  playground?: { href: string; runnersHref?: string; schemasHref?: string };
  /** Set by the development server alone. */
  problems?: { diagnostics: Diagnostic[]; failure?: string };
}

export interface PageView {
  kind: "page" | "section" | "tool";
  /** Which kind of generated API page it is. */
  api?: string;
  /** The entry of the menu that this view belongs to. */
  href: string;
  title: string;
  /** For a section, which is shown under the title of its page. */
  sectionTitle?: string;
  description?: string;
  /** An absolute URL. */
  canonical?: string;
  status?: string;
  ancestors: NamedLink[];
  leadHtml?: string;
  html: string;
  contents: ContentsEntry[];
  /** The same text in the other form: the first section of a page, or the page of a section. */
  otherView?: string;
  previous?: NamedLink;
  next?: NamedLink;
  editHref?: string;
  /** Where the browser finds this page's `ExampleData`. */
  dataHref?: string;
  hasMath?: boolean;
}

export interface RedirectView {
  kind: "redirect";
  href: string;
}

export type View = PageView | RedirectView;

export interface ViewSource {
  frame(): Frame;
  /** Root-relative, without the base path. */
  urls(): string[];
  view(url: string): View | undefined;
  menu(view: PageView): MenuEntry[];
  notFound(): PageView;
}

// Vite's copy of this module shares nothing with the integration's, except the global object.
const key = Symbol.for("specproof.views");
const shared = globalThis as { [key]?: ViewSource };

export function provideViews(source: ViewSource | undefined): void {
  shared[key] = source;
}

export function views(): ViewSource {
  const source = shared[key];
  if (!source) throw new Error("These pages can only be rendered by the specproof integration.");
  return source;
}
