import type { Excerpt } from "../../source/excerpt.ts";
import {
  asText,
  type JsonObject,
  objectAt,
  objectEntries,
  sortedByKey,
  stringAt,
} from "../../source/json-value.ts";
import { excerptAt } from "../../source/origin.ts";
import type { ExampleUse } from "../data/data-examples.ts";
import { mediaOf } from "../openapi/apis.ts";
import type { Operation } from "../openapi/model.ts";
import { fieldEntries } from "../openapi/operations.ts";
import { slug } from "../slug.ts";
import { bodiesOf } from "./bodies.ts";
import { type BlockContext, historyOf, noteProse, place, proseAt } from "./context.ts";
import { parameterOf, parameterSchema } from "./parameters.ts";
import type { TableOwner } from "./tables.ts";
import type { Direction, EndpointBlock, Parameter, Response } from "./types.ts";

export type AnchoredContext = BlockContext & Required<Pick<BlockContext, "anchor">>;

export function responsesOf({ definition }: Operation): [string, JsonObject][] {
  return sortedByKey(fieldEntries(definition, "responses"));
}

function useIn({ kind }: Operation, direction: Direction): ExampleUse {
  return kind === "endpoint" ? { direction } : { direction, isReversed: true };
}

function noteParameter(
  parameter: JsonObject,
  role: "parameter" | "header",
  name: string,
  context: AnchoredContext,
): void {
  const examples = context.builder.examples.ofParameter(parameter, role, name);
  place(examples, undefined, context.anchor, context);
  noteProse(parameter.description === undefined ? parameterSchema(parameter) : parameter, context);
}

/** Records that a request body or response is shown here. A check needs no more of it. */
export function noteMessage(
  holder: JsonObject | undefined,
  use: ExampleUse | undefined,
  context: AnchoredContext,
): void {
  noteProse(holder, context);
  for (const [mediaType, media] of mediaOf(holder)) {
    const examples = context.builder.examples.ofBody(mediaType, media, use);
    place(examples, objectAt(media, "schema"), context.anchor, context);
  }
  for (const [name, header] of objectEntries(holder, "headers")) {
    noteParameter(header, "header", name, context);
  }
}

/** Records that an operation's descriptions and examples are shown here. */
export function noteOperation(operation: Operation, context: AnchoredContext): void {
  const { definition, pathItem, parameters, callbacks } = operation;
  noteProse(definition, context);
  noteProse(pathItem, context);
  for (const parameter of parameters) {
    noteParameter(parameter, "parameter", asText(parameter.name), context);
  }
  noteMessage(objectAt(definition, "requestBody"), useIn(operation, "request"), context);
  for (const [, response] of responsesOf(operation)) {
    if (context.references?.response(response)) continue;
    noteMessage(response, useIn(operation, "response"), context);
  }
  for (const callback of callbacks) noteOperation(callback, context);
}

function parametersIn(location: string, operation: Operation, context: BlockContext): Parameter[] {
  const written = operation.parameters
    .filter((parameter) => parameter.in === location)
    .map((parameter): [string, JsonObject] => [asText(parameter.name), parameter]);
  return (context.references ? written : sortedByKey(written)).map(([name, parameter]) =>
    parameterOf(name, parameter, "parameter", context),
  );
}

export function responseOf(
  status: string,
  response: JsonObject,
  owner: TableOwner,
  context: BlockContext,
): Response {
  return {
    status,
    summary: stringAt(response, "summary"),
    description: proseAt(response, context),
    get headers() {
      return sortedByKey(objectEntries(response, "headers")).map(([name, header]) =>
        parameterOf(name, header, "header", context),
      );
    },
    bodies: bodiesOf(response, owner, context),
    links: objectEntries(response, "links").map(([name, link]) => ({
      name,
      target: stringAt(link, "operationId") ?? stringAt(link, "operationRef"),
      description: proseAt(link, context),
    })),
  };
}

function authenticationOf({ security }: Operation): EndpointBlock["authentication"] {
  if (security.flat().length === 0) return "no";
  return security.some((schemes) => schemes.length === 0) ? "optional" : "yes";
}

export function summaryOf({ definition, pathItem }: Operation): string | undefined {
  return stringAt(definition, "summary") ?? stringAt(pathItem, "summary");
}

const MAX_TITLE_LENGTH = 140;

/** A summary that is too long for a heading or a menu, and is shown as text. */
export function longSummaryOf(operation: Operation): Excerpt | undefined {
  if ((summaryOf(operation)?.trim().length ?? 0) <= MAX_TITLE_LENGTH) return undefined;
  return excerptAt(operation.definition, "summary") ?? excerptAt(operation.pathItem, "summary");
}

function descriptionOf(operation: Operation, context: BlockContext): Excerpt | undefined {
  return proseAt(operation.definition, context) ?? proseAt(operation.pathItem, context);
}

/** `idPrefix` starts the ids of its tables. */
export function operationBlock(
  operation: Operation,
  context: AnchoredContext,
  idPrefix = context.anchor.id,
): EndpointBlock {
  const { builder, anchor, references } = context;
  const { kind, method, definition, span } = operation;
  const path = operation.path.trim();
  const ownerOf = (part: string, sentIn: Direction): TableOwner => ({
    idPrefix: builder.preset.tablePrefix?.(path, builder) ?? `${idPrefix}_${part}`,
    titles: [anchor.title, part],
    use: useIn(operation, sentIn),
    // The API sends the request of a webhook or callback, so nothing can be left out of it.
    direction: kind === "endpoint" ? sentIn : undefined,
  });
  const requestBody = objectAt(definition, "requestBody");
  let parameters: EndpointBlock["parameters"] | undefined;
  return {
    id: anchor.id,
    span,
    method,
    path,
    operation,
    summary: summaryOf(operation),
    description: descriptionOf(operation, context),
    deprecated: definition.deprecated === true,
    history: historyOf(definition, context),
    rateLimited: objectAt(definition, "responses", "429") !== undefined,
    authentication: authenticationOf(operation),
    securitySchemes: operation.security.flat().flatMap(({ scheme }) => scheme ?? []),
    get parameters() {
      parameters ??= {
        header: parametersIn("header", operation, context),
        path: parametersIn("path", operation, context),
        query: ["query", "querystring"].flatMap((each) => parametersIn(each, operation, context)),
        cookie: parametersIn("cookie", operation, context),
      };
      return parameters;
    },
    requestDescription: proseAt(requestBody, context),
    requestBodies: bodiesOf(requestBody, ownerOf("request", "request"), context),
    responses: responsesOf(operation).map(([status, response]) => {
      const reference = references?.response(response);
      if (!reference) {
        return responseOf(status, response, ownerOf(`response-${status}`, "response"), context);
      }
      const description = proseAt(response, context);
      return { status, description, reference, headers: [], bodies: [] };
    }),
    callbacks: operation.callbacks.map((callback) =>
      operationBlock(callback, context, `${idPrefix}_callback-${slug(callback.name ?? "")}`),
    ),
  };
}

/** The block that a shortcode shows. */
export function endpointBlock(
  operation: Operation,
  outer: BlockContext,
  options: { anchorBase?: string; module?: string },
): EndpointBlock {
  const path = operation.path.trim();
  const method = operation.method.toLowerCase();
  const title = `${operation.method} ${path}`;
  const prefix = options.anchorBase ? `${options.anchorBase}_` : "";
  const name = operation.kind === "webhook" ? `webhook-${method}-` : method;
  const id = outer.outline.claim(prefix + name + slug(path), "endpoint", outer.span, [title]);
  const context = { ...outer, anchor: { id, title } };
  noteOperation(operation, context);
  return Object.assign(operationBlock(operation, context), { module: options.module });
}
