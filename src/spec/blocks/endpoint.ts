import { flatten } from "../../schema/flatten.ts";
import { variantsOf } from "../../schema/keywords.ts";
import { schemaExamples } from "../../schema/schema-examples.ts";
import {
  asText,
  compareText,
  isObject,
  type Json,
  type JsonObject,
  listAt,
  objectAt,
  objectEntries,
  sortedByKey,
  stringAt,
  valueAt,
} from "../../source/json-value.ts";
import { inheritOrigin } from "../../source/origin.ts";
import { isJsonMediaType, mediaOf } from "../openapi/apis.ts";
import type { Operation } from "../openapi/model.ts";
import { slug } from "../slug.ts";
import { type BlockContext, historyOf, place, proseAt } from "./context.ts";
import { fieldOf } from "./fields.ts";
import { tablesOf } from "./tables.ts";
import type { Body, EndpointBlock, Parameter } from "./types.ts";

interface EndpointContext extends BlockContext {
  anchor: { id: string; title: string };
  path: string;
}

function parameterOf(
  name: string,
  parameter: JsonObject,
  role: "parameter" | "header",
  context: EndpointContext,
): Parameter {
  const schema = flatten(
    objectAt(parameter, "schema") ?? objectAt(mediaOf(parameter)[0]?.[1], "schema") ?? {},
  );
  const merged = inheritOrigin({ ...schema, ...parameter }, schema, parameter);
  const examples = place(
    context.builder.examples.ofParameter(parameter, role, name),
    undefined,
    context.anchor,
    context,
  );
  const links = { formats: context.builder.settings.formats, tableId: () => undefined };
  const example = examples[0]?.value ?? schemaExamples(schema)[0]?.value;
  return { ...fieldOf(merged, links, context), name, example };
}

function parametersIn(
  location: string,
  operation: Operation,
  context: EndpointContext,
): Parameter[] {
  return operation.parameters
    .filter((parameter) => parameter.in === location)
    .map((parameter) => parameterOf(asText(parameter.name), parameter, "parameter", context))
    .sort((left, right) => compareText(left.name, right.name));
}

/** `part` is `request` or `response-STATUS`. */
function bodiesOf(holder: JsonObject | undefined, part: string, context: EndpointContext): Body[] {
  const { builder, anchor } = context;
  const idPrefix = builder.preset.tablePrefix?.(context.path, builder) ?? `${anchor.id}_${part}`;
  return mediaOf(holder).map(([mediaType, media]) => {
    const schema = objectAt(media, "schema");
    const flat = flatten(schema ?? {});
    const isJson = isJsonMediaType(mediaType);
    const { tables, type } = tablesOf(flat, context, { idPrefix, titles: [anchor.title, part] });
    const needsType = flat.type === "array" || variantsOf(flat).length > 0;
    const described = inheritOrigin({ ...media, ...flat }, media, flat);
    return {
      mediaType,
      description: isJson ? undefined : proseAt(described, context),
      history: isJson ? { changes: [] } : historyOf(described, context),
      type: needsType ? type() : undefined,
      tables,
      examples: place(builder.examples.ofBody(mediaType, media), schema, anchor, context),
    };
  });
}

function securityOf({
  definition,
  document,
}: Operation): Pick<EndpointBlock, "authentication" | "securitySchemes"> {
  const requirements = listAt(definition.security ?? document.security).filter(isObject);
  const names = requirements.flatMap((requirement) => Object.keys(requirement));
  const securitySchemes = names.flatMap((name): Json[] =>
    [valueAt(document, "components", "securitySchemes", name) ?? []].flat(),
  );
  if (names.length === 0) return { authentication: "no", securitySchemes };
  const isOptional = requirements.some((requirement) => Object.keys(requirement).length === 0);
  return { authentication: isOptional ? "optional" : "yes", securitySchemes };
}

export function endpointBlock(
  operation: Operation,
  outer: BlockContext,
  options: { anchorBase?: string; module?: string },
): EndpointBlock {
  const { method, definition, span } = operation;
  const path = operation.path.trim();
  const title = `${method} ${path}`;
  const prefix = options.anchorBase ? `${options.anchorBase}_` : "";
  const id = outer.outline.claim(
    prefix + method.toLowerCase() + slug(path),
    "endpoint",
    outer.span,
    [title],
  );
  const context = { ...outer, anchor: { id, title }, path };
  const requestBody = objectAt(definition, "requestBody");
  return {
    id,
    span,
    method,
    path,
    module: options.module,
    summary: stringAt(definition, "summary"),
    description: proseAt(definition, context),
    deprecated: definition.deprecated === true,
    history: historyOf(definition, context),
    rateLimited: objectAt(definition, "responses", "429") !== undefined,
    ...securityOf(operation),
    parameters: {
      header: parametersIn("header", operation, context),
      path: parametersIn("path", operation, context),
      query: parametersIn("query", operation, context),
      cookie: parametersIn("cookie", operation, context),
    },
    requestDescription: proseAt(requestBody, context),
    requestBodies: bodiesOf(requestBody, "request", context),
    responses: sortedByKey(objectEntries(definition, "responses")).map(([status, response]) => ({
      status,
      description: proseAt(response, context),
      headers: sortedByKey(objectEntries(response, "headers")).map(([name, header]) =>
        parameterOf(name, header, "header", context),
      ),
      bodies: bodiesOf(response, `response-${status}`, context),
    })),
  };
}
