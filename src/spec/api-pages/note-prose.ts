import { mergedView } from "../../schema/merged.ts";
import type { JsonObject } from "../../source/json-value.ts";
import { type BlockContext, noteProse } from "../blocks/context.ts";
import { innerSchemas } from "../blocks/structure.ts";
import { coreOf } from "./shapes.ts";

/** Notes the descriptions that a page shows of a schema, so that their relative links are checked. */
export function noteSchemaProse(schema: JsonObject, context: BlockContext, isOwn = false): void {
  // In a repository they are relative to their file, whichever page shows them.
  if (context.builder.files.kind === "repository") return;
  const view = mergedView(schema);
  noteProse(view, context);
  if (!coreOf(view) || (!isOwn && context.references?.schema(view))) return;
  for (const inner of innerSchemas(view, { keepsOrder: true }))
    noteSchemaProse(inner.schema, context);
}
