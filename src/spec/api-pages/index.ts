/** Pages for the APIs and schema files that no shortcode shows. */
import { isObject } from "../../source/json-value.ts";
import { headOf } from "../../source/origin.ts";
import type { Page } from "../model.ts";
import type { Api, Operation } from "../openapi/model.ts";
import type { SpecBuilder } from "../preset.ts";
import { Catalogue, type Entry, type SharedResponse } from "./catalogue.ts";
import type { DeepLinks } from "./deep-links.ts";
import { apiTitle, writeOverview } from "./overview.ts";
import { claimUrl, PageWriter } from "./page-writer.ts";
import { declareFile, pagesOfSchemaFiles, type SchemaFile } from "./schema-files.ts";
import { byName, type Planning, responsePages, schemaPages } from "./schema-pages.ts";
import { declareSchemas, surveyOperations } from "./survey.ts";
import { type TopicPlanning, topicPages } from "./topic-pages.ts";
import { operationsOf, tagsOf, topicsOf } from "./topics.ts";
import { Scales } from "./weights.ts";

interface ApiSurvey {
  api: Api;
  operations: Operation[];
  sharedResponses: SharedResponse[];
}

/** The named schemas, by what shows them. Those that share a name are numbered. */
function entriesByOwner({ entries }: Catalogue): Map<object, Entry[]> {
  const byOwner = new Map<object, Entry[]>();
  const counts = new Map<object, Map<string, number>>();
  for (const entry of entries.filter(({ isNamed }) => isNamed)) {
    const own = byOwner.get(entry.owner) ?? [];
    const names = counts.get(entry.owner) ?? new Map<string, number>();
    const count = (names.get(entry.name) ?? 0) + 1;
    counts.set(entry.owner, names.set(entry.name, count));
    if (count > 1) entry.name += ` (${count})`;
    own.push(entry);
    byOwner.set(entry.owner, own);
  }
  return byOwner;
}

function pagesOfApi(
  { api, operations, sharedResponses }: ApiSurvey,
  entries: Entry[],
  address: { url: string; base: string },
  outer: Planning,
): Page[] {
  const { url, base } = address;
  const planning: TopicPlanning = {
    ...outer,
    base,
    tags: tagsOf(api),
    operationUrls: new Map(),
    topicUrls: new Map(),
  };
  const file = headOf(api.files[0]?.written ?? {}).file;
  const deepLinks: DeepLinks = new Map();
  const overview = new PageWriter(planning, {
    kind: "overview",
    url,
    title: apiTitle(api),
    file,
    deepLinks,
  });
  if (url !== base) {
    overview.page.aliases.push(base);
    overview.page.linkTitle = "Overview";
  }
  const twins = outer.builder.apis.filter((other) => apiTitle(other) === apiTitle(api));
  if (twins.length > 1) overview.page.linkTitle += ` (${api.name || file.path})`;
  const topics = topicsOf(api, operations);
  writeOverview(api, topics, overview, planning);
  const around = { file, deepLinks, parent: overview.page };
  const pages = [overview.page, ...topics.flatMap((topic) => topicPages(topic, around, planning))];
  const menuGroup = topics.some(({ group }) => group !== undefined) ? "Definitions" : undefined;
  const optionsFor = (title: string) => ({
    ...around,
    menuGroup,
    title,
    url: claimUrl(planning, base, title),
  });
  if (sharedResponses.length > 0) {
    pages.push(...responsePages(sharedResponses, optionsFor("Common responses"), planning));
  }
  if (entries.length > 0)
    pages.push(...schemaPages(entries.sort(byName), optionsFor("Schemas"), planning));
  return pages;
}

/** The `written` pages, and then those of whatever no shortcode shows, in reading order. */
export function withApiPages(written: Page[], builder: SpecBuilder, schemaPaths: string[]): Page[] {
  // An author who places part of an API by hand, even in a draft, has chosen what of it to show.
  const isShown = (api: Api) => api.files.some(({ path }) => builder.includedFiles.has(path));
  const apis = builder.apis.filter((api) => api.files.length > 0 && !isShown(api));
  const files = schemaPaths.flatMap((path): SchemaFile[] => {
    const root = builder.data.resolved(path);
    const file = builder.tree.read(path);
    return file && isObject(root) && !builder.schemaUrls.has(root) ? [{ file, root }] : [];
  });
  if (apis.length + files.length === 0) return written;

  const catalogue = new Catalogue();
  for (const api of apis) declareSchemas(api, catalogue);
  for (const file of files) declareFile(file, catalogue);
  catalogue.linkDeclared();
  for (const entry of [...catalogue.entries]) catalogue.useWithin(entry);
  const surveys = apis.map((api): ApiSurvey => {
    const operations = operationsOf(api);
    return { api, operations, sharedResponses: surveyOperations(api, operations, catalogue) };
  });
  // Weighing names the objects that are too large to nest, so it comes before any page.
  const scales = new Scales(catalogue, builder.examples);
  for (const { view } of catalogue.entries) scales.row(view);
  for (const { view, isNamed } of catalogue.entries) if (isNamed) scales.contents(view);
  const byOwner = entriesByOwner(catalogue);

  const urls = written.flatMap((page) => [page.url, ...page.aliases]);
  const assetUrls = [...builder.assets.keys()].map(
    (path) => `/${path.replace(/\/index\.html$/, "")}/`,
  );
  const takenUrls = new Set([...urls, ...assetUrls].map((url) => url.toLowerCase()));
  const planning = { builder, references: catalogue, catalogue, scales, takenUrls };
  const apiPages = surveys.flatMap((survey) => {
    const base =
      surveys.length > 1
        ? claimUrl(planning, "/api/", survey.api.name)
        : claimUrl(planning, "/", takenUrls.has("/api/") ? "api reference" : "api");
    const isFront =
      written.length === 0 && surveys.length === 1 && !builder.assets.has("index.html");
    return pagesOfApi(
      survey,
      byOwner.get(survey.api) ?? [],
      { url: isFront ? "/" : base, base },
      planning,
    );
  });
  return [...written, ...apiPages, ...pagesOfSchemaFiles(files, byOwner, planning)];
}
