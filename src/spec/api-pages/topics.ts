/** Sorts an API's operations by tag, in the order of the menu. */
import type { JsonObject } from "../../source/json-value.ts";
import type { Api, Operation, Tag } from "../openapi/model.ts";

/** A tag, or the operations that have none. */
export interface Topic {
  name: string;
  title: string;
  definition?: JsonObject;
  /** Those that have it as their first tag, and are shown on its page. */
  operations: Operation[];
  /** Those too that have it as a later one. */
  listed: Operation[];
  group?: string;
  children: Topic[];
}

/** In the order in which they are written, which is the one that their author chose. */
export function operationsOf({ files }: Api): Operation[] {
  return files.flatMap(({ document, operations, webhooks }) => {
    const order = new Map(Object.keys(document.paths ?? {}).map((route, index) => [route, index]));
    const placeOf = ({ route }: Operation) => order.get(route) ?? 0;
    const sorted = operations.toSorted(
      (left, right) => placeOf(left) - placeOf(right) || left.span.start - right.span.start,
    );
    return [...sorted, ...webhooks];
  });
}

export function tagsOf({ files }: Api): Map<string, Tag> {
  const tags = new Map<string, Tag>();
  for (const tag of files.flatMap((file) => file.tags)) {
    if (!tags.get(tag.name)?.definition) tags.set(tag.name, tag);
  }
  return tags;
}

/** OpenAPI 3.2 also has tags that label an operation without placing it. */
export function isLabel({ kind }: Tag): boolean {
  return kind === "badge" || kind === "audience";
}

function topicOf(name: string, title = name, definition?: JsonObject): Topic {
  return { name, title, definition, operations: [], listed: [], children: [] };
}

function withoutEmpty(topics: Topic[]): Topic[] {
  return topics
    .map((topic) => ({ ...topic, children: withoutEmpty(topic.children) }))
    .filter(
      ({ listed, children, definition }) =>
        listed.length + children.length > 0 || Boolean(definition?.description),
    );
}

/** A loop of parents has no top, so its tags stay at the top level. */
function parentOf(tag: Tag, tags: Map<string, Tag>): string | undefined {
  const seen = new Set([tag.name]);
  for (let name = tag.parent; name !== undefined; name = tags.get(name)?.parent) {
    if (name === tag.name) return undefined;
    if (seen.has(name)) break;
    seen.add(name);
  }
  return tag.parent;
}

/** Tags that no group lists come last, where Redoc would hide them. */
function grouped(topics: Topic[], api: Api): Topic[] {
  const rest = new Map(topics.map((topic) => [topic.name, topic]));
  const placed: Topic[] = [];
  for (const { name: group, tags } of api.files.flatMap((file) => file.tagGroups)) {
    for (const name of tags) {
      const topic = rest.get(name);
      if (topic) placed.push({ ...topic, group });
      rest.delete(name);
    }
  }
  return [...placed, ...rest.values()];
}

export function topicsOf(api: Api, operations: Operation[]): Topic[] {
  const tags = tagsOf(api);
  const byName = new Map<string, Topic>();
  for (const tag of tags.values()) {
    if (!isLabel(tag)) byName.set(tag.name, topicOf(tag.name, tag.title, tag.definition));
  }
  const hasTags = operations.some((operation) => operation.tags.some((name) => byName.has(name)));
  // Swagger UI calls them "default".
  const endpoints = topicOf("default", hasTags ? "Other endpoints" : "Endpoints");
  const webhooks = topicOf("webhooks", "Webhooks");
  for (const operation of operations) {
    const tagged = [...new Set(operation.tags)].flatMap((name) => byName.get(name) ?? []);
    const [first = operation.kind === "webhook" ? webhooks : endpoints, ...others] = tagged;
    first.operations.push(operation);
    for (const topic of [first, ...others]) topic.listed.push(operation);
  }
  const top: Topic[] = [];
  for (const tag of tags.values()) {
    const topic = byName.get(tag.name);
    const parent = parentOf(tag, tags);
    if (topic) ((parent !== undefined && byName.get(parent)?.children) || top).push(topic);
  }
  const topics = withoutEmpty([...grouped(top, api), endpoints, webhooks]);
  const hasGroups = topics.some((topic) => topic.group !== undefined);
  return hasGroups ? topics.map((topic) => ({ ...topic, group: topic.group ?? "Other" })) : topics;
}
