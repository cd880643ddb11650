import { objectAt, stringAt } from "../../source/json-value.ts";
import { headOf } from "../../source/origin.ts";
import type { Api, Server } from "../openapi/model.ts";
import { deepLinkKey, schemeKey } from "./deep-link-keys.ts";
import { addDeepLink, type PageWriter } from "./page-writer.ts";
import { operationEntry, type TopicPlanning, topicEntry } from "./topic-pages.ts";
import type { Topic } from "./topics.ts";

/** An API with more has its overview list the tags alone. */
const MAX_LISTED_OPERATIONS = 40;

export function apiTitle({ name, files }: Api): string {
  return stringAt(files[0]?.document, "info", "title")?.trim() || name || "API";
}

function writeServers({ files }: Api, writer: PageWriter): void {
  const all = files.flatMap((file) => file.servers);
  const servers = [
    ...new Map(all.map((server): [string, Server] => [server.url, server])).values(),
  ];
  if (servers.length === 0) return;
  writer.heading("Servers");
  writer.add({ kind: "servers", servers });
  for (const { definition } of servers) writer.noteProse(definition);
}

function writeAuthentication({ files }: Api, writer: PageWriter): void {
  const schemes = new Map(files.flatMap((file) => [...file.securitySchemes]));
  if (schemes.size === 0) return;
  writer.heading("Authentication");
  for (const [name, scheme] of schemes) {
    const { anchor } = writer.heading(name, { id: name, depth: 3, span: headOf(scheme) });
    const url = writer.urlOf(anchor.id);
    writer.deepLinks.set(schemeKey(name), url);
    addDeepLink(writer.deepLinks, deepLinkKey("section", `Authentication ${name}`), url);
    writer.add({ kind: "security scheme", scheme });
    writer.describe(scheme, 4);
  }
}

function writeIndex(topics: Topic[], writer: PageWriter, planning: TopicPlanning): void {
  if (topics.length === 0) return;
  writer.heading("Endpoints");
  const isFlat = topics.every(
    ({ group, children }) => group === undefined && children.length === 0,
  );
  const count = topics.reduce((sum, topic) => sum + topic.listed.length, 0);
  if (isFlat && count <= MAX_LISTED_OPERATIONS) {
    for (const { title, listed } of topics.filter((topic) => topic.listed.length > 0)) {
      if (topics.length > 1) writer.heading(title, { depth: 3 });
      const build = () => listed.map((operation) => operationEntry(operation, planning));
      writer.add({ kind: "index", style: "operations", build });
    }
    return;
  }
  for (const group of new Set(topics.map((topic) => topic.group))) {
    if (group !== undefined) writer.heading(group, { depth: 3 });
    const members = topics.filter((topic) => topic.group === group);
    writer.add({
      kind: "index",
      style: "pages",
      build: () => members.map((topic) => topicEntry(topic, planning)),
    });
  }
}

export function writeOverview(
  api: Api,
  topics: Topic[],
  writer: PageWriter,
  planning: TopicPlanning,
): void {
  writer.add({ kind: "facts", api });
  writer.describe(objectAt(api.files[0]?.document, "info"));
  writeServers(api, writer);
  writeAuthentication(api, writer);
  writeIndex(topics, writer, planning);
}
