import type { DataFiles } from "../schema/data-files.ts";
import type { JsonObject } from "../source/json-value.ts";
import type { MarkdownFile } from "../source/markdown/front-matter.ts";
import type { MarkdownStore } from "../source/markdown/store.ts";
import type { Report } from "../source/problem.ts";
import type { SourceTree } from "../source/source-tree.ts";
import type { Config } from "./config.ts";
import type { DataExamples } from "./data/data-examples.ts";
import type { Fence } from "./example.ts";
import type { SpecFiles } from "./files/find-files.ts";
import type {
  Address,
  EventType,
  GeneratedFile,
  Layout,
  Page,
  SiteSettings,
  Spec,
} from "./model.ts";
import type { Api } from "./openapi/model.ts";
import type { Runner } from "./runner.ts";
import type { KeptBlocks } from "./shortcodes/kept-blocks.ts";
import type { Shortcode } from "./shortcodes/shortcode.ts";

/** What a protocol tells the loader. `Preset` adds what it tells the checker. */
export interface SpecPreset {
  layout(tree: SourceTree): Layout;
  shortcodes: Record<string, Shortcode>;
  runners: Record<string, Runner>;
  /** The keys under which a schema or operation records the versions that added and changed it. */
  historyKeys: { addedIn: string; changedIn: string };
  settings?(sources: SpecSources): Partial<SiteSettings>;
  /** Markdown files that are made from other sources. */
  extraPages?(builder: SpecBuilder): MarkdownFile[];
  /** Whether a file is written only to be included, although it lies among the pages. */
  isFragment?(file: MarkdownFile): boolean;
  /** Adjusts the pages once all are built. */
  finishPages?(pages: Page[], builder: SpecBuilder): void;
  /** What the ids of an endpoint's tables start with, if not with its own id and the body's name. */
  tablePrefix?(path: string, builder: SpecBuilder): string | undefined;
  /** Where an API's OpenAPI file is published, and what it says besides its paths. */
  describeApi(api: Api, spec: Spec): ApiDescription;
  generatedFiles?(spec: Spec, address: Address): GeneratedFile[];
}

export interface ApiDescription {
  path: string;
  header: JsonObject;
  /** Writes every shared object in place, with no components. */
  isInlined?: boolean;
}

/** The sources, before any page is built. */
export interface SpecSources {
  tree: SourceTree;
  data: DataFiles;
  layout: Layout;
  files: SpecFiles;
  config: Config;
  preset: SpecPreset;
  assets: Map<string, string>;
  report: Report;
}

/** Everything that building a page can draw on and add to. */
export interface SpecBuilder extends SpecSources {
  settings: SiteSettings;
  markdown: MarkdownStore;
  apis: Api[];
  events: Map<string, EventType>;
  examples: DataExamples;
  /** By `spanKey`. */
  fences: Map<string, Fence>;
  schemaUrls: Map<JsonObject, string>;
  /** The Markdown and OpenAPI files that a shortcode has shown. */
  includedFiles: Set<string>;
  /** The shortcodes that have been carried out, in order. */
  shortcodeCalls: string[];
  keptBlocks: KeptBlocks;
}
