import { isDataFile } from "../schema/data-files.ts";
import type { DataStore } from "../source/data-store.ts";
import { InputError } from "../source/input-error.ts";
import { attributeValue } from "../source/markdown/attributes.ts";
import { type MarkdownFile, splitFrontMatter } from "../source/markdown/front-matter.ts";
import type { MarkdownStore } from "../source/markdown/store.ts";
import { headOf, valueSpan } from "../source/origin.ts";
import type { Problem } from "../source/problem.ts";
import { type SourceFile, spanOfPath } from "../source/source-file.ts";
import { settleAssets, standingAssets } from "./files/assets.ts";
import { findFiles } from "./files/find-files.ts";
import { reportedPaths, withNamedFiles } from "./files/named-files.ts";
import { LinkResolver } from "./links/resolver.ts";
import { type DataInputs, LoadedData } from "./loaded-data.ts";
import type { RootSchema, Spec, SpecContents } from "./model.ts";
import type { SpecRoot } from "./root.ts";
import "./nodes.ts";
import { urlOfContent } from "./pages/build-page.ts";
import { dialectOf } from "./pages/context.ts";
import { draftPaths } from "./pages/drafts.ts";
import { loadEmoji } from "./pages/emoji.ts";
import { checkFrontMatter } from "./pages/front-matter-keys.ts";
import { buildPages, buildUnpublished } from "./pages/page-set.ts";
import type { SpecBuilder, SpecPreset } from "./preset.ts";
import { isWorthChecking, ProseReader } from "./prose.ts";
import { resolveSettings } from "./settings.ts";

export interface LoadOptions {
  preset: SpecPreset;
  markdown: MarkdownStore;
  /** Loads that share a store also share the model of the data files, while those stay the same. */
  dataStore: DataStore;
  /** The files that the user named. Markdown from outside the specification is read in its terms. */
  looseFiles?: SourceFile[];
  /** Allows a root with nothing to check. */
  mayBeEmpty?: boolean;
  /** Parses every description now, on all cores, because a site will show them. */
  parseAllProse?: boolean;
}

const lastLoaded = new WeakMap<DataStore, LoadedData>();

function inputsOf({ tree, config, report }: SpecRoot, options: LoadOptions): DataInputs {
  const { preset, looseFiles } = options;
  const layout = preset.layout(tree);
  const found = findFiles(tree, config, layout);
  for (const { key, index } of found.unusedPatterns) {
    const patterns = config[key] ?? [];
    const message = `"${patterns[index]}" matches no file that would be read.`;
    report({ code: "unused-pattern", span: valueSpan(patterns, index), message });
  }
  const [unread, ...others] = found.unread;
  if (unread !== undefined) {
    const which = others.length === 0 ? "this file" : `this file and ${others.length} more`;
    const message = `specproof does not read MDX, so it neither checks nor shows ${which}.`;
    report({ code: "unread-file", span: spanOfPath(unread), message });
  }
  const files = looseFiles ? withNamedFiles(found, looseFiles, tree) : found;
  return { tree, layout, files, config, preset, assets: standingAssets(files, report), report };
}

function createBuilder(
  inputs: DataInputs,
  loaded: LoadedData,
  markdown: MarkdownStore,
): SpecBuilder {
  const sources = { ...inputs, data: loaded.data, assets: new Map(inputs.assets) };
  return {
    ...sources,
    settings: resolveSettings(sources),
    markdown,
    apis: [],
    events: new Map(),
    examples: loaded.examples,
    fences: new Map(),
    schemaUrls: loaded.blocks.schemaUrls,
    includedFiles: new Set(),
    shortcodeCalls: [],
    keptBlocks: loaded.blocks,
  };
}

function readPageFiles(builder: SpecBuilder): MarkdownFile[] {
  const { tree, report, files } = builder;
  const written = files.pages.flatMap((path) => {
    const file = tree.read(path);
    if (!file) return [];
    const dialect = dialectOf(builder, path);
    const source = splitFrontMatter(file, report, dialect);
    checkFrontMatter(source, dialect, report);
    return source;
  });
  if (files.kind === "repository") return written;
  const urls = new Set(files.pages.map(urlOfContent));
  const made = builder.preset.extraPages?.(builder) ?? [];
  return [...written, ...made.filter(({ file }) => !urls.has(urlOfContent(file.path)))];
}

/** A named file that is part of the specification has been read with it. */
function readLooseFiles(named: SourceFile[], builder: SpecBuilder): MarkdownFile[] {
  return named
    .filter(({ path }) => !builder.files.pages.includes(path) && !isDataFile(path))
    .map((file) => splitFrontMatter(file, builder.report, dialectOf(builder)));
}

function contentsOf({ files, apis }: SpecBuilder, rootSchemas: RootSchema[]): SpecContents {
  const documents = new Set(apis.flatMap((api) => api.files.map((file) => file.path)));
  const holders = new Set(rootSchemas.map(({ schema }) => headOf(schema).file.path));
  const schemaFiles = [...holders].filter((path) => path !== "" && !documents.has(path));
  return { pages: files.pages, apis: [...documents], schemaFiles };
}

async function assemble(
  inputs: DataInputs,
  loaded: LoadedData,
  problems: Problem[],
  { markdown, looseFiles: named, parseAllProse }: LoadOptions,
): Promise<Spec> {
  const builder = createBuilder(inputs, loaded, markdown);
  const pageFiles = readPageFiles(builder);
  const readData = () => loaded.read(builder, (text) => parseAllProse || isWorthChecking(text));
  await markdown.parseAhead(
    pageFiles.map(({ body }) => body.text),
    dialectOf(builder),
    () => readData().prose.map(({ text }) => text),
  );
  const { rootSchemas, prose } = readData();
  const onGitHub = pageFiles.filter(({ file }) => dialectOf(builder, file.path) === "github");
  await loadEmoji(onGitHub.map(({ body }) => body.text));

  const { pages, unusedFragments } = buildPages(pageFiles, builder);
  builder.preset.finishPages?.(pages, builder);
  builder.settings.title ||= pages[0]?.title || "Specification";
  const loosePages = buildUnpublished(readLooseFiles(named ?? [], builder), builder);
  const reader = new ProseReader(builder);
  const leads = pages.flatMap((page) => page.lead ?? []);
  for (const text of [...prose, ...leads].filter((each) => isWorthChecking(each.text))) {
    reader.parse(text);
  }
  const fences = [...builder.fences.values()];
  const namedSchemas = fences.flatMap(({ attributes, span }) => {
    const schema = attributeValue(attributes, "schema");
    return schema === undefined ? [] : `${span.file.path} ${schema}`;
  });
  loaded.noteRequests([...builder.shortcodeCalls, ...namedSchemas]);

  const { tree, preset, layout, config, settings, data, apis, events, assets } = builder;
  const spec: Spec = {
    tree,
    preset,
    layout,
    files: { ...builder.files, reported: named && reportedPaths(named, data) },
    contents: contentsOf(builder, rootSchemas),
    config,
    settings,
    data,
    apis,
    events,
    assets,
    assetTexts: new Map(),
    links: new LinkResolver({ pages, assets, tree, config }, () => spec),
    schemaUrls: builder.schemaUrls,
    pages,
    draftFiles: draftPaths(pages, unusedFragments),
    unusedFragments,
    loosePages,
    rootSchemas,
    problems,
    fences,
    dataExamples: builder.examples.all(),
    proseLinks: reader.links,
    parseProse: (text) => reader.parse(text),
  };
  settleAssets(spec, builder.report);
  return spec;
}

/** Nothing if the earlier data turns out not to suit the pages. Until that is known, problems are held back. */
async function assembleAgain(
  inputs: DataInputs,
  loaded: LoadedData,
  problems: Problem[],
  options: LoadOptions,
): Promise<Spec | undefined> {
  for (const keepsBlocks of [true, false]) {
    const held: Problem[] = [];
    let sink = held;
    const report = (problem: Problem): void => void sink.push(problem);
    loaded.resume(report, keepsBlocks);
    const spec = await assemble({ ...inputs, report }, loaded, problems, options);
    if (!loaded.suitsPages) break;
    if (!loaded.blocks.haveAllFitted) continue;
    for (const problem of held) problems.push(problem);
    sink = problems;
    return spec;
  }
  return undefined;
}

/** A run that checked nothing must not pass for one that found nothing wrong. */
function requireSomething({ contents, files, problems, config }: Spec, name: string): void {
  const read = [contents.pages, contents.apis, contents.schemaFiles, files.data];
  const hasBrokenFile = problems.some(
    ({ code }) => !/^(unused-pattern|unread-file|bad-config)$/.test(code),
  );
  if (hasBrokenFile || read.some((paths) => paths.length > 0)) return;
  const advice =
    config.include || config.exclude
      ? 'Look at "include" and "exclude" in the config.'
      : 'Ignored files, hidden folders and dependencies are skipped unless "include" names them. "specproof init DIR" starts a specification.';
  throw new InputError(
    `Found nothing to check in ${name}: it has no Markdown (.md), OpenAPI or JSON Schema file. ${advice}`,
  );
}

export async function loadSpec(root: SpecRoot, options: LoadOptions): Promise<Spec> {
  const { dataStore } = options;
  const inputs = inputsOf(root, options);
  let loaded = lastLoaded.get(dataStore);
  // A load that throws, or one that starts meanwhile, must not find it half used.
  lastLoaded.delete(dataStore);
  let spec = loaded?.isCurrent(inputs)
    ? await assembleAgain(inputs, loaded, root.problems, options)
    : undefined;
  if (!spec || !loaded) {
    loaded = new LoadedData(inputs, dataStore);
    spec = await assemble(inputs, loaded, root.problems, options);
  }
  loaded.generatedUrls = new Set(spec.pages.flatMap(({ api, url }) => (api ? url : [])));
  lastLoaded.set(dataStore, loaded);
  if (!options.mayBeEmpty) requireSomething(spec, root.name);
  return spec;
}
