/** The pages of tags, on which operations are shown. */
import { objectAt } from "../../source/json-value.ts";
import {
  longSummaryOf,
  noteOperation,
  operationBlock,
  responsesOf,
  summaryOf,
} from "../blocks/endpoint.ts";
import type { Page } from "../model.ts";
import { bodySchemaOf, mediaOf } from "../openapi/media.ts";
import type { Operation, Tag } from "../openapi/model.ts";
import { operationIdOf, withCallbacks } from "../openapi/operations.ts";
import { deepLinkKey, exactOperationKey, routeKey } from "./deep-link-keys.ts";
import { noteSchemaProse } from "./note-prose.ts";
import { addDeepLink, claimUrl, type PageOptions, PageWriter, partOf } from "./page-writer.ts";
import type { Planning } from "./schema-pages.ts";
import { isLabel, type Topic } from "./topics.ts";
import type { IndexEntry } from "./types.ts";
import { proseWeight, split } from "./weights.ts";

/** Of estimated bytes. It leaves room under 1 MB for the menu, and for an estimate that is too low. */
const PAGE_BUDGET = 640_000;
/** A tag with more lists only those of each of its pages. */
const MAX_INDEXED_OPERATIONS = 300;

/** What the pages of one API's tags share. */
export interface TopicPlanning extends Planning {
  /** The URL that they are below. */
  base: string;
  tags: Map<string, Tag>;
  operationUrls: Map<Operation, string>;
  topicUrls: Map<Topic, string>;
}

function ownNameOf(operation: Operation): string | undefined {
  return (!longSummaryOf(operation) && summaryOf(operation)?.trim()) || operation.name;
}

function titleOf(operation: Operation): string {
  return ownNameOf(operation) ?? `${operation.method} ${operation.route.trim()}`;
}

/** For a list, where a badge shows the method already. */
function labelOf(operation: Operation): string {
  return ownNameOf(operation) ?? operation.route.trim();
}

export function operationEntry(operation: Operation, { operationUrls }: TopicPlanning): IndexEntry {
  return {
    name: labelOf(operation),
    url: operationUrls.get(operation) ?? "",
    method: operation.kind === "webhook" ? "hook" : operation.method,
    path: operation.route.trim(),
    isDeprecated: operation.definition.deprecated === true,
  };
}

function counted(count: number, noun: string): string[] {
  return count === 0 ? [] : [`${count} ${noun}${count === 1 ? "" : "s"}`];
}

export function topicEntry(topic: Topic, { topicUrls }: TopicPlanning): IndexEntry {
  const within = ({ listed, children }: Topic): Operation[] => [
    ...listed,
    ...children.flatMap(within),
  ];
  const operations = [...new Set(within(topic))];
  const webhooks = operations.filter(({ kind }) => kind === "webhook").length;
  const counts = [
    ...counted(operations.length - webhooks, "endpoint"),
    ...counted(webhooks, "webhook"),
  ];
  return { name: topic.title, url: topicUrls.get(topic) ?? "", detail: counts.join(", ") };
}

function linkOperation(operation: Operation, url: string, { deepLinks }: PageWriter): void {
  const { method, route } = operation;
  const operationId = operationIdOf(operation);
  addDeepLink(deepLinks, routeKey(method, route), url);
  // Swagger UI makes up an ID from the method and path where there is none.
  const key = deepLinkKey("operation", operationId ?? method + route);
  addDeepLink(
    deepLinks,
    deepLinks.has(key) && operationId ? exactOperationKey(operationId) : key,
    url,
  );
}

function writeOperation(operation: Operation, writer: PageWriter, planning: TopicPlanning): void {
  const { method, route, span } = operation;
  const wanted = operationIdOf(operation) ?? `${method.toLowerCase()} ${route}`;
  const options = { id: wanted, span, route: `${method} ${route.trim()}` };
  const context = writer.heading(titleOf(operation), { ...options, kind: "endpoint" });
  const { id } = context.anchor;
  planning.operationUrls.set(operation, writer.urlOf(id));
  noteOperation(operation, context);
  for (const each of withCallbacks([operation])) {
    linkOperation(each, writer.urlOf(id), writer);
    const responses = responsesOf(each).map(([, response]) => response);
    const own = responses.filter((response) => !planning.catalogue.response(response));
    for (const [, media] of [objectAt(each.definition, "requestBody"), ...own].flatMap(mediaOf)) {
      noteSchemaProse(bodySchemaOf(media) ?? {}, context);
    }
  }
  const tags = operation.tags.flatMap((name) => planning.tags.get(name) ?? []);
  writer.add({
    kind: "operation",
    build: () => operationBlock(operation, context),
    deepLinks: writer.deepLinks,
    labels: tags.filter(isLabel).map((tag) => tag.title),
  });
  const badge = operation.kind === "webhook" ? "hook" : method;
  writer.page.menuItems ??= [];
  writer.page.menuItems.push({ name: labelOf(operation), anchor: id, badge });
}

/** A tag's page, or several if one would be too large, and then those of the tags under it. */
export function topicPages(
  topic: Topic,
  around: Pick<PageOptions, "file" | "parent" | "deepLinks">,
  planning: TopicPlanning,
): Page[] {
  const { name, title, definition, operations, listed, children, group } = topic;
  const url = claimUrl(planning, planning.base, name);
  planning.topicUrls.set(topic, url);
  addDeepLink(around.deepLinks, deepLinkKey("tag", name), url);
  addDeepLink(around.deepLinks, deepLinkKey("tag", title), url);
  const weigh = (operation: Operation, index: number) =>
    planning.scales.operation(operation) + (index === 0 ? proseWeight(definition) : 0);
  const runs = split(operations, weigh, PAGE_BUDGET);
  const options = { ...around, url, title, menuGroup: group };
  const kind = operations.length > 0 ? "endpoints" : "group";
  const pages = runs.map((run, index) => {
    const writer = new PageWriter(planning, {
      ...partOf(options, index, runs.length, planning),
      kind,
    });
    if (index === 0) writer.describe(definition, 2, name);
    if (index === 0 && definition?.externalDocs) writer.add({ kind: "link", holder: definition });
    if (index === 0 && children.length > 0) {
      const build = () => children.map((child) => topicEntry(child, planning));
      writer.add({ kind: "index", style: "pages", build });
    }
    const fitsIndex = index === 0 && listed.length <= MAX_INDEXED_OPERATIONS;
    const indexed = fitsIndex || run.length === 0 ? listed : run;
    if (indexed.length > Math.min(run.length, 1)) {
      const build = () => indexed.map((operation) => operationEntry(operation, planning));
      writer.add({ kind: "index", style: "operations", build });
    }
    for (const operation of run) writeOperation(operation, writer, planning);
    return writer.page;
  });
  const [first, ...further] = pages;
  const below = children.flatMap((child) =>
    topicPages(child, { ...around, parent: first }, planning),
  );
  return [...pages.slice(0, 1), ...below, ...further];
}
