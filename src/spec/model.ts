/** The specification as the checker, the site and the diff see it. */
import type { Root } from "mdast";
import type { DataFiles } from "../schema/data-files.ts";
import type { Excerpt } from "../source/excerpt.ts";
import type { JsonObject } from "../source/json-value.ts";
import type { Dialect } from "../source/markdown/parsed.ts";
import type { Problem } from "../source/problem.ts";
import type { SourceFile, Span } from "../source/source-file.ts";
import type { SourceTree } from "../source/source-tree.ts";
import type { ApiPage } from "./api-pages/types.ts";
import type { Config } from "./config.ts";
import type { DataExample, Fence } from "./example.ts";
import type { SpecFiles } from "./files/find-files.ts";
import type { LinkResolver } from "./links/resolver.ts";
import type { Api } from "./openapi/model.ts";
import type { SpecPreset } from "./preset.ts";

export interface Spec {
  tree: SourceTree;
  preset: SpecPreset;
  layout: Layout;
  files: SpecFiles;
  /** What the files turned out to hold, for a summary. */
  contents: SpecContents;
  config: Config;
  settings: SiteSettings;
  data: DataFiles;
  /** In reading order: each page, then its children. */
  pages: Page[];
  /** Markdown files that no page includes. They are checked, but not published. */
  unusedFragments: Page[];
  /** The paths of drafts, and of the Markdown that belongs to them. Nothing of these is published. */
  draftFiles: Set<string>;
  /** Markdown from outside the specification, such as a proposal, that is checked against it. */
  loosePages: Page[];
  apis: Api[];
  /** By the name of the schema file, such as `m.room.message$m.text`. */
  events: Map<string, EventType>;
  /** Each fence once, however many pages include it. */
  fences: Fence[];
  dataExamples: DataExample[];
  /** Files to publish as they are: the path in the site (no leading slash) to the path in `tree`. */
  assets: Map<string, string>;
  /** By path in the site: what to publish in place of a file of `assets`, such as an SVG without its scripts. */
  assetTexts: Map<string, () => string>;
  links: LinkResolver;
  /** Where a schema is rendered, as a root-relative URL with its anchor. */
  schemaUrls: Map<JsonObject, string>;
  /** Each schema that is written in a data file and is not inside another. */
  rootSchemas: RootSchema[];
  /** The links in YAML descriptions, by the `spanKey` of the description. */
  proseLinks: Map<string, LinkUse[]>;
  /** What went wrong while loading. */
  problems: Problem[];
  /** Parses Markdown from a YAML description or front matter. Callers must not change the tree. */
  parseProse(prose: Excerpt): Root;
}

/** Paths from the root. */
export interface SpecContents {
  /** The Markdown that was checked, whether or not it is a page of its own. */
  pages: string[];
  /** The OpenAPI documents. */
  apis: string[];
  /** The other files that hold schemas. */
  schemaFiles: string[];
}

/** Where things are, relative to the root. */
export interface Layout {
  /** What schema paths are relative to: `data/`, or nothing. */
  dataPrefix: string;
  /** Holds one folder of OpenAPI files per API. */
  apiFolder: string;
  /** Holds `schema/` and `examples/`. */
  eventFolder: string;
  /** Every folder whose YAML and JSON files are checked. */
  schemaFolders: string[];
}

export interface Link {
  name: string;
  url: string;
}

export interface SiteSettings {
  title: string;
  description?: string;
  copyright?: string;
  /** The defaults for `--site` and `--base`. */
  site?: string;
  base?: string;
  /** A file's path is appended to this to open it for editing. */
  editUrl?: string;
  /** Paths in `assets`. */
  logo?: string;
  favicon?: string;
  menu: Link[];
  footerLinks: Link[];
  /** Whether endpoints and events start closed. */
  collapsed: boolean;
  version?: {
    /** Such as `v1.19` or `unstable`. */
    label: string;
    status: "stable" | "unstable" | "historical";
    latestUrl?: string;
  };
  /** Newest first. Each is published beside this site, in a folder of its name. */
  releases: { name: string; date: string }[];
  /** How a string `format` is shown as a type. */
  formats: Map<string, Link>;
}

export interface Page {
  /** Root-relative with a trailing slash, and without the base path. */
  url: string;
  file: SourceFile;
  /** The folder that the page stands for, if it does. The root is ".". */
  folder?: string;
  /** How its Markdown is read. Absent if it has no Markdown file. */
  dialect?: Dialect;
  frontMatter: JsonObject;
  title: string;
  /** The label in menus. */
  linkTitle: string;
  /** Markdown to show under the title. */
  lead?: Excerpt;
  /** From the front matter, such as `proposal`. */
  status?: string;
  /** The nearest page above this one. Top-level pages and the front page have none. */
  parent?: Page;
  /** The heading in the menu under which this page and its like stand. */
  menuGroup?: string;
  /** Places on the page that the menu lists under it. */
  menuItems?: { name: string; anchor: string; badge?: string }[];
  /** Set on a page that was generated from OpenAPI or schema files. */
  api?: ApiPage;
  /** If set, the page only forwards to this root-relative URL. */
  redirect?: string;
  /** Old root-relative URLs that forward to this page. */
  aliases: string[];
  /** With includes spliced in and shortcodes replaced by the nodes of `nodes.ts`. */
  tree: Root;
  /** Every id on the page, in order. No id occurs twice in `tree`. */
  anchors: Map<string, Anchor>;
  /** From the anchor that GitHub gives a heading to its id here, where the two differ. */
  githubIds?: Map<string, string>;
  /** How the ids begin that a failed shortcode might have made. */
  lostAnchors: string[];
  links: LinkUse[];
  /** Its code blocks in order, hidden ones too. */
  fences: Fence[];
  /** The descriptions that it shows which may have relative links. */
  prose: Excerpt[];
}

/** A link or image, as written in Markdown or raw HTML. */
export interface LinkUse {
  url: string;
  span: Span;
  isImage: boolean;
  /** The source of a Markdown link's text. */
  text?: string;
}

export interface Anchor {
  id: string;
  kind: "heading" | "alias" | "html" | "endpoint" | "event" | "definition" | "table";
  /** The titles of the enclosing sections, ending in this anchor's own. */
  trail: string[];
  span: Span;
}

export interface EventType {
  name: string;
  path: string;
  /** With every `$ref` resolved. `flatten` merges its `allOf`. */
  schema: JsonObject;
  /** By the name of the example file. */
  examples: Map<string, DataExample>;
}

export interface RootSchema {
  schema: JsonObject;
  /** For the schema of a parameter or header. */
  property?: string;
}

/** A file that a build makes from the specification, besides its pages. */
export interface GeneratedFile {
  /** Within the site, with no leading slash. */
  path: string;
  text: string;
}

/** Where the site will be served. */
export interface Address {
  /** An origin, such as `https://spec.matrix.org`. */
  site?: string;
  /** Begins and ends with a slash. */
  base: string;
}
