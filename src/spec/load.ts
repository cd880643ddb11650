import { DataFiles } from "../schema/data-files.ts";
import type { DataStore } from "../source/data-store.ts";
import type { Excerpt } from "../source/excerpt.ts";
import { InputError } from "../source/input-error.ts";
import { type MarkdownFile, splitFrontMatter } from "../source/markdown/front-matter.ts";
import type { MarkdownStore } from "../source/markdown/store.ts";
import { headOf } from "../source/origin.ts";
import type { SourceFile } from "../source/source-file.ts";
import { withApiPages } from "./api-pages/index.ts";
import { collectData } from "./data/collect-data.ts";
import { DataExamples } from "./data/data-examples.ts";
import { loadEvents } from "./data/events.ts";
import { findFiles, type SpecFiles } from "./files/find-files.ts";
import type { RootSchema, Spec, SpecContents } from "./model.ts";
import { loadApis } from "./openapi/apis.ts";
import type { SpecRoot } from "./root.ts";
import "./nodes.ts";
import { urlOfContent } from "./pages/build-page.ts";
import { buildPages, buildUnpublished } from "./pages/page-set.ts";
import type { SpecBuilder, SpecPreset, SpecSources } from "./preset.ts";
import { findProse, isWorthChecking, ProseReader } from "./prose.ts";
import { resolveSettings } from "./settings.ts";

export interface LoadOptions {
  preset: SpecPreset;
  markdown: MarkdownStore;
  dataStore: DataStore;
  /** Markdown from outside the specification, to be read in its terms. */
  looseFiles?: SourceFile[];
  /** Allows a root with no `content/`, for loose files that have no specification. */
  mayBeEmpty?: boolean;
  /** Parses every description now, on all cores, because a site will show them. */
  parseAllProse?: boolean;
}

/** `static/` is published as it is, and so is whatever lies among the pages. */
function findAssets({ assets }: SpecFiles): Map<string, string> {
  return new Map(assets.map((path) => [path.replace(/^\w+\//, ""), path]));
}

function createBuilder(
  { name, tree, config, report }: SpecRoot,
  options: LoadOptions,
): SpecBuilder {
  const { preset, markdown } = options;
  const layout = preset.layout(tree);
  const files = findFiles(tree, config, layout);
  if (!options.mayBeEmpty && !tree.isFolder("content") && !tree.isFolder(layout.apiFolder)) {
    throw new InputError(
      `${name} is not a specification: it has no content/ folder. "specproof init DIR" starts one.`,
    );
  }
  const data = new DataFiles(tree, options.dataStore, report);
  const sources: SpecSources = {
    tree,
    data,
    layout,
    files,
    config,
    preset,
    assets: findAssets(files),
    report,
  };
  return {
    ...sources,
    settings: resolveSettings(sources),
    markdown,
    apis: [],
    events: new Map(),
    examples: new DataExamples(data.resolver),
    fences: new Map(),
    schemaUrls: new Map(),
    includedFiles: new Set(),
  };
}

function readPageFiles(builder: SpecBuilder): MarkdownFile[] {
  const paths = builder.files.pages.filter((path) => path.startsWith("content/"));
  const files = paths.flatMap((path) => builder.tree.read(path) ?? []);
  const written = files.map((file) => splitFrontMatter(file, builder.report));
  const urls = new Set(paths.map(urlOfContent));
  const made = builder.preset.extraPages?.(builder) ?? [];
  return [...written, ...made.filter(({ file }) => !urls.has(urlOfContent(file.path)))];
}

function contentsOf({ files, apis }: SpecBuilder, rootSchemas: RootSchema[]): SpecContents {
  const documents = new Set(apis.flatMap((api) => api.files.map((file) => file.path)));
  const holders = new Set(rootSchemas.map(({ schema }) => headOf(schema).file.path));
  const schemaFiles = [...holders].filter((path) => path !== "" && !documents.has(path));
  return { pages: files.pages, apis: [...documents], schemaFiles };
}

export async function loadSpec(root: SpecRoot, options: LoadOptions): Promise<Spec> {
  const { problems } = root;
  const builder = createBuilder(root, options);
  const { markdown, preset, report } = builder;
  const pageFiles = readPageFiles(builder);

  let rootSchemas: RootSchema[] = [];
  let prose: Excerpt[] = [];
  await markdown.parseAhead(
    pageFiles.map(({ body }) => body.text),
    () => {
      builder.apis = loadApis(builder);
      builder.events = loadEvents(builder, builder.examples);
      rootSchemas = collectData(builder);
      prose = findProse(builder, (text) => options.parseAllProse || isWorthChecking(text));
      return prose.map(({ text }) => text);
    },
  );

  const { pages: written, unusedFragments } = buildPages(pageFiles, builder);
  const pages = withApiPages(written, builder, []);
  preset.finishPages?.(pages, builder);
  builder.settings.title ||= pages[0]?.title || "Specification";
  // A named file that is part of the specification has been read with it.
  const own = new Set(pageFiles.map(({ file }) => file.path));
  const outsiders = (options.looseFiles ?? []).filter((file) => !own.has(file.path));
  const loose = outsiders.map((file) => buildUnpublished(splitFrontMatter(file, report), builder));
  const reader = new ProseReader(builder);
  const leads = pages.flatMap((page) => page.lead ?? []);
  for (const text of [...prose, ...leads].filter((each) => isWorthChecking(each.text))) {
    reader.parse(text);
  }

  const { tree, layout, config, settings, data, apis, events, assets, schemaUrls } = builder;
  return {
    tree,
    preset,
    layout,
    files: builder.files,
    contents: contentsOf(builder, rootSchemas),
    config,
    settings,
    data,
    apis,
    events,
    assets,
    schemaUrls,
    pages,
    unusedFragments,
    loosePages: loose,
    rootSchemas,
    problems,
    fences: [...builder.fences.values()],
    dataExamples: builder.examples.all(),
    proseLinks: reader.links,
    parseProse: (text) => reader.parse(text),
  };
}
