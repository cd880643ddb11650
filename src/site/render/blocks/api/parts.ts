/** The parts of a generated page. */
import type { Element, ElementContent } from "hast";
import { objectAt, stringAt } from "../../../../source/json-value.ts";
import type { ApiPart, IndexEntry, SchemaEntry } from "../../../../spec/api-pages/types.ts";
import { literalText } from "../../../../spec/blocks/phrase.ts";
import type { Api } from "../../../../spec/openapi/model.ts";
import type { PageContext } from "../../context.ts";
import { exampleLabel, renderDataExample } from "../../examples/example.ts";
import { type Child, h } from "../../h.ts";
import { nestedTables, particulars, typeAndFlags } from "../fields.ts";
import { methodBadge } from "../message.ts";
import { externalDocs, hrefOf, outerLink, statements } from "../phrase.ts";
import { renderSecurityScheme } from "../security.ts";
import { renderServers } from "../servers.ts";
import { demoted, renderOperation, responseContent } from "./operation.ts";
import { tabs } from "./tabs.ts";

function renderFacts(api: Api, context: PageContext): Child[] {
  const { spec, preset } = context.result;
  const document = api.files[0]?.document;
  const info = objectAt(document, "info");
  const link = (url: string | undefined, text: string | undefined) =>
    url ? outerLink(url, text || url, context) : text;
  const email = stringAt(info, "contact", "email");
  const contact = stringAt(info, "contact", "url") ?? (email && `mailto:${email}`);
  const licence = stringAt(info, "license", "name");
  const terms = stringAt(info, "termsOfService");
  const version = info?.version === undefined ? undefined : literalText(info, "version");
  const items = [
    version && h("span.chip", `Version ${version}`),
    h(
      "a",
      { href: context.links.to(preset.describeApi(api, spec).path), download: true },
      "Download OpenAPI",
    ),
    licence && link(stringAt(info, "license", "url"), `Licence: ${licence}`),
    terms && link(terms, "Terms of service"),
    link(contact, stringAt(info, "contact", "name") ?? (contact && "Contact")),
    email && !contact?.startsWith("mailto:") ? link(`mailto:${email}`, email) : undefined,
  ];
  const summary = stringAt(info, "summary");
  return [
    h(
      "ul.api-facts",
      items.filter(Boolean).map((item) => h("li", item)),
    ),
    summary && h("p.lead", summary),
    externalDocs(document, context),
  ];
}

function indexItem(
  { name, url, method, path, isDeprecated, detail }: IndexEntry,
  context: PageContext,
): Element {
  const content = [
    method && [methodBadge(method), " "],
    h(isDeprecated ? "s" : "span", name),
    path && !name.endsWith(path) ? [" ", h("code", path)] : undefined,
    detail && [" ", h("small", detail)],
  ];
  return h("li", h("a", { href: hrefOf(url, context) }, content));
}

function renderSchemaEntry(entry: SchemaEntry, context: PageContext): Child[] {
  const { field, tables, notes, examples, continuedAt } = entry;
  const panels = examples.map((example, index) => ({
    label: exampleLabel(example) ?? (examples.length > 1 ? String(index + 1) : ""),
    panel: renderDataExample(example, context, { among: examples.length }),
  }));
  return [
    h("p.type", typeAndFlags(field, context)),
    demoted(context.prose(field.description)),
    h(
      "div",
      { dataEmbed: true },
      particulars(field, context),
      statements(notes, context),
      nestedTables(tables, context, "schema"),
      continuedAt && h("p", h("a", { href: hrefOf(continuedAt, context) }, "More fields")),
    ),
    tabs("Example", panels, context),
  ];
}

function renderPart(part: ApiPart, context: PageContext): Child {
  switch (part.kind) {
    case "description":
      return context.prose(part.text);
    case "link":
      return externalDocs(part.holder, context);
    case "facts":
      return renderFacts(part.api, context);
    case "servers":
      return renderServers(part.servers, context);
    case "security scheme":
      return renderSecurityScheme(part.scheme, context);
    case "index": {
      const items = part.build().map((entry) => indexItem(entry, context));
      return h("ul", { className: ["index", `of-${part.style}`] }, items);
    }
    case "operation":
      return renderOperation(part, context);
    case "schema":
      return h("div.entry", { dataEntry: part.id }, renderSchemaEntry(part.build(), context));
    case "response": {
      const response = part.build();
      const content = h("div", { dataEmbed: true }, responseContent(response, context, "response"));
      return h(
        "div.entry",
        { dataEntry: part.id },
        demoted(context.prose(response.description)),
        content,
      );
    }
  }
}

export function renderApiPart(part: ApiPart, context: PageContext): ElementContent[] {
  return h("div", [renderPart(part, context)]).children;
}
