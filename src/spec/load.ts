import { DataFiles, isDataFile } from "../schema/data-files.ts";
import type { DataStore } from "../source/data-store.ts";
import type { Excerpt } from "../source/excerpt.ts";
import { InputError } from "../source/input-error.ts";
import { type MarkdownFile, splitFrontMatter } from "../source/markdown/front-matter.ts";
import type { MarkdownStore } from "../source/markdown/store.ts";
import { headOf, valueSpan } from "../source/origin.ts";
import type { SourceFile } from "../source/source-file.ts";
import { collectData } from "./data/collect-data.ts";
import { DataExamples } from "./data/data-examples.ts";
import { loadEvents } from "./data/events.ts";
import { settleAssets, standingAssets } from "./files/assets.ts";
import { findFiles, type SpecFiles } from "./files/find-files.ts";
import { reportedPaths, withNamedFiles } from "./files/named-files.ts";
import { LinkResolver } from "./links/resolver.ts";
import type { Layout, RootSchema, Spec, SpecContents } from "./model.ts";
import { loadApis } from "./openapi/apis.ts";
import type { SpecRoot } from "./root.ts";
import "./nodes.ts";
import { urlOfContent } from "./pages/build-page.ts";
import { dialectOf } from "./pages/context.ts";
import { draftPaths } from "./pages/drafts.ts";
import { loadEmoji } from "./pages/emoji.ts";
import { checkFrontMatter } from "./pages/front-matter-keys.ts";
import { buildPages, buildUnpublished } from "./pages/page-set.ts";
import type { SpecBuilder, SpecPreset, SpecSources } from "./preset.ts";
import { findProse, isWorthChecking, ProseReader } from "./prose.ts";
import { resolveSettings } from "./settings.ts";

export interface LoadOptions {
  preset: SpecPreset;
  markdown: MarkdownStore;
  dataStore: DataStore;
  /** The files that the user named. Markdown from outside the specification is read in its terms. */
  looseFiles?: SourceFile[];
  /** Allows a root with nothing to check. */
  mayBeEmpty?: boolean;
  /** Parses every description now, on all cores, because a site will show them. */
  parseAllProse?: boolean;
}

function filesOf(
  { tree, config, report }: SpecRoot,
  layout: Layout,
  named?: SourceFile[],
): SpecFiles {
  const files = findFiles(tree, config, layout);
  for (const { key, index } of files.unusedPatterns) {
    const patterns = config[key] ?? [];
    const message = `"${patterns[index]}" matches no file that would be read.`;
    report({ code: "unused-pattern", span: valueSpan(patterns, index), message });
  }
  return named ? withNamedFiles(files, named, tree) : files;
}

function createBuilder(root: SpecRoot, options: LoadOptions): SpecBuilder {
  const { tree, config, report } = root;
  const { preset, markdown } = options;
  const layout = preset.layout(tree);
  const files = filesOf(root, layout, options.looseFiles);
  const data = new DataFiles(tree, options.dataStore, report);
  data.candidates = () => [...files.data, ...files.candidates];
  const sources: SpecSources = {
    tree,
    data,
    layout,
    files,
    config,
    preset,
    assets: standingAssets(files, report),
    report,
  };
  return {
    ...sources,
    settings: resolveSettings(sources),
    markdown,
    apis: [],
    events: new Map(),
    examples: new DataExamples(sources),
    fences: new Map(),
    schemaUrls: new Map(),
    includedFiles: new Set(),
  };
}

function readPageFiles(builder: SpecBuilder): MarkdownFile[] {
  const { tree, report, files } = builder;
  const paths = files.pages;
  const written = paths.flatMap((path) => {
    const file = tree.read(path);
    if (!file) return [];
    const dialect = dialectOf(builder, path);
    const source = splitFrontMatter(file, report, dialect);
    checkFrontMatter(source, dialect, report);
    return source;
  });
  if (files.kind === "repository") return written;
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

/** A run that checked nothing must not pass for one that found nothing wrong. */
function requireSomething(root: SpecRoot, files: SpecFiles, contents: SpecContents): void {
  const { pages, apis, schemaFiles } = contents;
  const hasBrokenFile = root.problems.some(
    ({ code }) => !/^(unused-pattern|bad-config)$/.test(code),
  );
  if (pages.length + apis.length + schemaFiles.length + files.data.length > 0 || hasBrokenFile)
    return;
  const { include, exclude } = root.config;
  const advice =
    include || exclude
      ? 'Look at "include" and "exclude" in the config.'
      : 'Ignored files, hidden folders and dependencies are skipped unless "include" names them. "specproof init DIR" starts a specification.';
  throw new InputError(
    `Found nothing to check in ${root.name}: it has no Markdown, OpenAPI or JSON Schema file. ${advice}`,
  );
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
    dialectOf(builder),
    () => {
      builder.apis = loadApis(builder);
      builder.events = loadEvents(builder, builder.examples);
      rootSchemas = collectData(builder);
      prose = findProse(builder, (text) => options.parseAllProse || isWorthChecking(text));
      return prose.map(({ text }) => text);
    },
  );

  const contents = contentsOf(builder, rootSchemas);
  if (!options.mayBeEmpty) requireSomething(root, builder.files, contents);
  const onGitHub = pageFiles.filter(({ file }) => dialectOf(builder, file.path) === "github");
  await loadEmoji(onGitHub.map(({ body }) => body.text));

  const { pages, unusedFragments } = buildPages(pageFiles, builder);
  preset.finishPages?.(pages, builder);
  builder.settings.title ||= pages[0]?.title || "Specification";
  // A named file that is part of the specification has been read with it.
  const own = new Set(pageFiles.map(({ file }) => file.path));
  const named = options.looseFiles;
  const outsiders = (named ?? []).filter(({ path }) => !own.has(path) && !isDataFile(path));
  const loose = buildUnpublished(
    outsiders.map((file) => splitFrontMatter(file, report, dialectOf(builder))),
    builder,
  );
  const reader = new ProseReader(builder);
  const leads = pages.flatMap((page) => page.lead ?? []);
  for (const text of [...prose, ...leads].filter((each) => isWorthChecking(each.text))) {
    reader.parse(text);
  }

  const { tree, layout, config, settings, data, apis, events, assets, schemaUrls } = builder;
  const spec: Spec = {
    tree,
    preset,
    layout,
    files: { ...builder.files, reported: named && reportedPaths(named, data) },
    contents,
    config,
    settings,
    data,
    apis,
    events,
    assets,
    assetTexts: new Map(),
    links: new LinkResolver({ pages, assets, tree, config }, () => spec),
    schemaUrls,
    pages,
    draftFiles: draftPaths(pages, unusedFragments),
    unusedFragments,
    loosePages: loose,
    rootSchemas,
    problems,
    fences: [...builder.fences.values()],
    dataExamples: builder.examples.all(),
    proseLinks: reader.links,
    parseProse: (text) => reader.parse(text),
  };
  settleAssets(spec, report);
  return spec;
}
