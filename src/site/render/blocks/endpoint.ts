/** The card that a shortcode shows for an operation. */
import type { Element } from "hast";
import type { Body, EndpointBlock, Response } from "../../../spec/blocks/types.ts";
import type { PageContext } from "../context.ts";
import { renderDataExamples } from "../examples/example.ts";
import { type Child, h } from "../h.ts";
import { fieldTables } from "./fields.ts";
import { blockFrame, blockHeading, historyNotes, holdsFailure } from "./frame.ts";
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
} from "./message.ts";
import { externalDocs } from "./phrase.ts";
import { securityLines } from "./security.ts";
import { hasChoiceOfServers, hasOwnServers, renderServers } from "./servers.ts";

const AUTHENTICATION_LABELS = {
  no: "No authentication",
  optional: "Optional authentication",
  yes: "Requires authentication",
};

function renderBody(
  body: Body,
  isRequired: boolean,
  block: EndpointBlock,
  context: PageContext,
): Child[] {
  const { tables, examples } = body;
  return [
    bodyHead(body, isRequired, context),
    fieldTables(tables, context),
    renderDataExamples(examples, tables[0]?.id ?? block.id, context),
  ];
}

function renderResponse(response: Response, block: EndpointBlock, context: PageContext): Element {
  const { status, summary, description, headers, bodies } = response;
  const content = [
    parameterTable("Headers", headers, context),
    bodies.map((body) => renderBody(body, false, block, context)),
    responseLinks(response, context),
  ];
  // Errors mostly repeat one format, so they are folded away.
  const isFolded = /^[45]/.test(status) && headers.length + bodies.length > 0;
  const details = isFolded && h("details", h("summary", `${status} response`), content);
  if (details) details.properties.open = holdsFailure(details, context);
  return h(
    "div.response",
    statusBadge(status),
    h("div.response-text", summary && h("p", h("b", summary)), context.prose(description)),
    details || content,
  );
}

function renderExchange(block: EndpointBlock, context: PageContext): Child[] {
  const { operation, responses, callbacks = [] } = block;
  const security = operation && block.authentication !== "no" ? operation.security : [];
  return [
    historyNotes(block.history, context),
    context.prose(block.description),
    externalDocs(operation?.definition, context),
    blockHeading(2, context, "Request"),
    security.length > 0
      ? h("dl.summary", h("dt", "Authentication"), securityLines(security, context))
      : undefined,
    operation && (hasOwnServers(operation) || hasChoiceOfServers(operation))
      ? [h("p.body-type", "Servers"), renderServers(operation.servers, context)]
      : undefined,
    parameterTables(block, context),
    context.prose(block.requestDescription),
    block.requestBodies.map((body) => renderBody(body, hasRequiredBody(block), block, context)),
    requestSamples(block, context).map(({ label, code }) =>
      h("figure.example.curl", h("figcaption", h("b", label)), code),
    ),
    responses.length > 0 ? blockHeading(2, context, "Responses") : undefined,
    responses.map((response) => renderResponse(response, block, context)),
    callbacks.map((callback) => renderCallback(callback, context)),
  ];
}

function renderCallback(block: EndpointBlock, context: PageContext): Element {
  return h(
    "div.callback",
    blockHeading(2, context, `Callback: ${block.operation?.name}`),
    h("p.route", methodBadge(block.method), " ", h("code", block.path)),
    deprecationNote(block),
    block.summary && h("p", h("b", block.summary)),
    renderExchange(block, context),
  );
}

export function renderEndpoint(block: EndpointBlock, context: PageContext): Element {
  const { method, path, deprecated } = block;
  const title = [methodBadge(method), " ", h(deprecated ? "s" : "span", h("code", path.trim()))];
  const labels = [
    ...(block.operation?.kind === "webhook" ? ["Webhook"] : []),
    AUTHENTICATION_LABELS[block.authentication],
    ...(context.result.preset.endpointLabels?.(block) ?? []),
  ];
  const body = [
    deprecationNote(block),
    h(
      "p.traits",
      block.summary && h("b", block.summary),
      labels.map((label) => h("span.chip", label)),
    ),
    renderExchange(block, context),
  ];
  return blockFrame(block, { title, body, open: !context.result.spec.settings.collapsed }, context);
}
