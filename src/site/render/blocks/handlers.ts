import type { Handlers } from "mdast-util-to-hast";
import type { PageContext } from "../context.ts";
import { renderApiPart } from "./api/parts.ts";
import { renderEndpoint } from "./endpoint.ts";
import { renderSchemaBlock } from "./schema-block.ts";

/** How the nodes that show OpenAPI and schema files are rendered. */
export function blockHandlers(context: PageContext): Handlers {
  return {
    apiPart: (_, node) => renderApiPart(node.part, context),
    endpoint: (_, node) => renderEndpoint(node.block, context),
    schema: (_, node) => renderSchemaBlock(node.block, context),
  };
}
