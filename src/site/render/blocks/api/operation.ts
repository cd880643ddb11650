/** An operation on a generated page: its fields on one side, and their examples on the other. */
import { STATUS_CODES } from "node:http";
import type { Element, ElementContent } from "hast";
import type { Excerpt } from "../../../../source/excerpt.ts";
import { stringAt } from "../../../../source/json-value.ts";
import { schemeKey } from "../../../../spec/api-pages/deep-link-keys.ts";
import type { ApiPart } from "../../../../spec/api-pages/types.ts";
import { longSummaryOf } from "../../../../spec/blocks/endpoint.ts";
import type { Body, EndpointBlock, Response } from "../../../../spec/blocks/types.ts";
import type { PageContext } from "../../context.ts";
import { exampleLabel, renderDataExample } from "../../examples/example.ts";
import { type Child, h } from "../../h.ts";
import { hasClass } from "../../html.ts";
import { embed, nestedTables } from "../fields.ts";
import { historyNotes, holdsFailure } from "../frame.ts";
import {
  bodyHead,
  deprecationNote,
  hasRequiredBody,
  methodBadge,
  parameterTable,
  parameterTables,
  requestSamples,
  responseLinks,
  statusBadge,
} from "../message.ts";
import { externalDocs } from "../phrase.ts";
import { securityLines } from "../security.ts";
import { hasOwnServers, renderServers } from "../servers.ts";
import { type Tab, tabs } from "./tabs.ts";

type OperationPart = Extract<ApiPart, { kind: "operation" }>;

/** Puts a description's own headings below that of the section it is in, whatever their levels. */
export function demoted(nodes: ElementContent[]): Child[] {
  return nodes.map((node) => {
    const isHeading = node.type === "element" && hasClass(node, "heading");
    const inner =
      isHeading &&
      node.children.find((child) => child.type === "element" && /^h\d$/.test(child.tagName));
    return inner && inner.type === "element" ? h("h3.in-description", inner.children) : node;
  });
}

function pair(fields: Child[], examples: Child[]): Element {
  const beside = examples.filter(Boolean);
  return h("div.pair", h("div", fields), beside.length > 0 ? h("div.beside", beside) : undefined);
}

function exampleTabs(bodies: Body[], context: PageContext): Tab[] {
  const count = bodies.reduce((sum, body) => sum + body.examples.length, 0);
  return bodies.flatMap(({ mediaType, examples }) =>
    examples.map((example, index) => {
      const own =
        examples.length > 1 ? (exampleLabel(example) ?? `Example ${index + 1}`) : undefined;
      const label = [bodies.length > 1 || !own ? mediaType : undefined, own]
        .filter(Boolean)
        .join(": ");
      const title = own ? undefined : stringAt(example.about, "summary");
      return { label, panel: renderDataExample(example, context, { label: title, among: count }) };
    }),
  );
}

/** `lead` describes all of the bodies. */
function bodyFields(
  bodies: Body[],
  isRequired: boolean,
  context: PageContext,
  lead?: Excerpt,
): Child[] {
  return bodies.map((body, index) => {
    const [title, ...head] = bodyHead(body, isRequired, context);
    return [
      title,
      index === 0 ? demoted(context.prose(lead)) : [],
      head,
      nestedTables(body.tables, context, "body"),
    ];
  });
}

/** The headers and bodies of a response, with their examples. */
export function responseContent(
  response: Response,
  context: PageContext,
  direction?: string,
): Element | undefined {
  const { headers, bodies, links = [] } = response;
  if (headers.length + bodies.length + links.length === 0) return undefined;
  const label = `${headers.length} ${headers.length === 1 ? "header" : "headers"}`;
  const folded = h(
    "details.nested.headers",
    h("summary", label),
    parameterTable(undefined, headers, context),
  );
  folded.properties.open = bodies.length === 0 || holdsFailure(folded, context);
  const element = pair(
    [
      headers.length > 0 ? folded : undefined,
      bodyFields(bodies, false, context),
      responseLinks(response, context),
    ],
    [tabs("Response", exampleTabs(bodies, context), context)],
  );
  element.properties.dataDirection = direction;
  return element;
}

/** A summary may hold no blocks and no links, so only a plain first paragraph goes there. */
function splitDescription(nodes: ElementContent[]): [ElementContent[], ElementContent[]] {
  const [first, ...rest] = nodes;
  const isPlain = (node: ElementContent): boolean =>
    node.type !== "element" || (node.tagName !== "a" && node.children.every(isPlain));
  const fits = first?.type === "element" && first.tagName === "p" && first.children.every(isPlain);
  return fits ? [first.children, rest.filter((node) => node.type === "element")] : [[], nodes];
}

function renderResponse(
  response: Response,
  isFirst: boolean,
  direction: string | undefined,
  context: PageContext,
): Element {
  const { status, summary, description, reference } = response;
  const prose = context.prose(description);
  const [opening, rest] = summary ? [summary, prose] : splitDescription(prose);
  const line = [
    statusBadge(status),
    " ",
    h("span", opening.length > 0 ? opening : STATUS_CODES[status]),
  ];
  const content = reference
    ? embed(reference, context)
    : responseContent(response, context, direction);
  if (!content && rest.length === 0) return h("p.reply", line);
  const element = h("details.reply", h("summary", line), demoted(rest), content);
  element.properties.open = (isFirst && !reference) || holdsFailure(element, context);
  return element;
}

function renderFacts(block: EndpointBlock, part: OperationPart, context: PageContext): Child {
  const { operation, authentication } = block;
  if (!operation) return undefined;
  const urlOf = (name: string) => part.deepLinks.get(schemeKey(name));
  const isExempt = operation.kind === "endpoint" && operation.document.security !== undefined;
  const lines = securityLines(authentication === "no" ? [[]] : operation.security, context, urlOf);
  return [
    authentication !== "no" || isExempt
      ? h("dl.summary", h("dt", "Authentication"), lines)
      : undefined,
    hasOwnServers(operation)
      ? [h("p.body-type", "Servers"), renderServers(operation.servers, context)]
      : undefined,
  ];
}

function renderExchange(
  block: EndpointBlock,
  part: OperationPart,
  labels: string[],
  context: PageContext,
): Child[] {
  const { method, operation, responses, requestBodies, callbacks = [] } = block;
  const isEndpoint = operation?.kind === "endpoint";
  const path = h(block.deprecated ? "s" : "span", h("code", operation?.route.trim()));
  const samples = requestSamples(block, context).map(({ label, code }) => ({ label, panel: code }));
  const examples = exampleTabs(requestBodies, context);
  // The command holds the first example already, so a lone one needs no panel of its own.
  const [only] = samples.length > 0 && examples.length === 1 ? examples : [];
  const beside = only
    ? [tabs("Request", [...samples, { ...only, label: "Body" }], context)]
    : [tabs("Request", samples, context), tabs(isEndpoint ? "Body" : "Payload", examples, context)];
  const request = pair(
    [
      h(
        "p.route",
        methodBadge(method),
        " ",
        path,
        labels.map((label) => [" ", h("span.chip", label)]),
      ),
      deprecationNote(block),
      historyNotes(block.history, context),
      demoted(context.prose(operation && longSummaryOf(operation))),
      demoted(context.prose(block.description)),
      externalDocs(operation?.definition, context),
      renderFacts(block, part, context),
      parameterTables(block, context),
      bodyFields(requestBodies, hasRequiredBody(block), context, block.requestDescription),
    ],
    beside,
  );
  if (isEndpoint) request.properties.dataDirection = "request";
  return [
    request,
    responses.length > 0
      ? h("h3.part-title", isEndpoint ? "Responses" : "Expected responses")
      : undefined,
    responses.map((response, index) =>
      renderResponse(response, index === 0, isEndpoint ? "response" : undefined, context),
    ),
    callbacks.map((callback) =>
      h(
        "div.callback",
        h("h3.part-title", `Callback: ${callback.summary ?? callback.operation?.name}`),
        renderExchange(callback, part, [callback.operation?.name ?? ""], context),
      ),
    ),
  ];
}

export function renderOperation(part: OperationPart, context: PageContext): Element {
  const block = part.build();
  const labels = [
    ...(block.operation?.kind === "webhook" ? ["Webhook"] : []),
    ...part.labels,
    ...(context.result.preset.endpointLabels?.(block) ?? []),
  ];
  const element = h("div.operation", renderExchange(block, part, labels, context));
  context.landmarks.set(element, block);
  return element;
}
