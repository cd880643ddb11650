import type { Element } from "hast";
import type { Body, EndpointBlock, Parameter, Response } from "../../../spec/blocks/types.ts";
import type { PageContext } from "../context.ts";
import { codeBlock } from "../examples/code-block.ts";
import { renderDataExamples } from "../examples/example.ts";
import { type Child, h } from "../h.ts";
import { curlCommand, curlTokens, serverOf } from "./curl.ts";
import { fieldTable, fieldTables, typeText } from "./fields.ts";
import { blockFrame, blockHeading, hasFailure, historyNotes } from "./frame.ts";

const AUTHENTICATION_LABELS = {
  no: "No authentication",
  optional: "Optional authentication",
  yes: "Requires authentication",
};

const PARAMETER_TITLES = {
  header: "Headers",
  path: "Path parameters",
  query: "Query parameters",
  cookie: "Cookies",
};

export function methodBadge(method: string): Element {
  return h("span", { className: ["badge", method.toLowerCase()] }, method);
}

function parameterTable(title: string, fields: Parameter[], context: PageContext): Child {
  return fields.length > 0 ? fieldTable({ title, shape: "fields", fields }, context) : undefined;
}

function renderBody(body: Body, endpoint: EndpointBlock, context: PageContext): Child[] {
  const { mediaType, type, description, history, tables, examples } = body;
  return [
    h(
      "p.body-type",
      "Body ",
      h("code", mediaType),
      type && [" ", h("span.type", typeText(type, context))],
    ),
    context.prose(description),
    historyNotes(history, context),
    fieldTables(tables, context),
    renderDataExamples(examples, tables[0]?.id ?? endpoint.id, context),
  ];
}

function examplesOf(bodies: Body[]) {
  return bodies.flatMap((body) => body.examples);
}

function renderResponse(
  response: Response,
  endpoint: EndpointBlock,
  context: PageContext,
): Element {
  const { status, description, headers, bodies } = response;
  const content = [
    parameterTable("Headers", headers, context),
    bodies.map((body) => renderBody(body, endpoint, context)),
  ];
  const isError = /^[45]/.test(status);
  // Errors mostly repeat one format, so they are folded away.
  const open = hasFailure(examplesOf(bodies), context);
  const isFolded = isError && headers.length + bodies.length > 0;
  return h(
    "div.response",
    h("span", { className: ["badge", isError ? "delete" : "get"] }, status),
    h("div.response-text", context.prose(description)),
    isFolded ? h("details", { open }, h("summary", `${status} response`), content) : content,
  );
}

function renderRequest(block: EndpointBlock, context: PageContext): Child[] {
  const places = Object.keys(PARAMETER_TITLES) as (keyof typeof PARAMETER_TITLES)[];
  const command = curlCommand(block, serverOf(block, context.result.spec));
  return [
    blockHeading(2, context, "Request"),
    places.map((place) =>
      parameterTable(PARAMETER_TITLES[place], block.parameters[place], context),
    ),
    context.prose(block.requestDescription),
    block.requestBodies.map((body) => renderBody(body, block, context)),
    h(
      "figure.example.curl",
      h("figcaption", h("b", "curl")),
      codeBlock(command, curlTokens(command)),
    ),
  ];
}

export function renderEndpoint(block: EndpointBlock, context: PageContext): Element {
  const { method, path, deprecated, responses } = block;
  const title = [methodBadge(method), " ", h(deprecated ? "s" : "span", h("code", path.trim()))];
  const body = [
    deprecated
      ? h(
          "div.box.warning",
          { role: "note" },
          h("p", "This endpoint is deprecated, and may be removed in a later release."),
        )
      : undefined,
    h(
      "p.traits",
      block.summary && h("b", block.summary),
      h("span.chip", AUTHENTICATION_LABELS[block.authentication]),
      context.result.preset.endpointLabels?.(block).map((label) => h("span.chip", label)),
    ),
    historyNotes(block.history, context),
    context.prose(block.description),
    renderRequest(block, context),
    responses.length > 0 ? blockHeading(2, context, "Responses") : undefined,
    responses.map((response) => renderResponse(response, block, context)),
  ];
  const bodies = [...block.requestBodies, ...responses.flatMap((response) => response.bodies)];
  const open = !context.result.spec.settings.collapsed || hasFailure(examplesOf(bodies), context);
  return blockFrame(block, { title, body, open }, context);
}
