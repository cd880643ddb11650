import type { Excerpt } from "../../source/excerpt.ts";
import { asText, type JsonObject, objectAt, valueAt } from "../../source/json-value.ts";
import { excerptAt } from "../../source/origin.ts";
import type { Span } from "../../source/source-file.ts";
import type { DataExample } from "../example.ts";
import type { PageContext } from "../pages/context.ts";
import type { Scope } from "../preset.ts";
import { compareVersions } from "../slug.ts";
import type { History } from "./types.ts";

export interface BlockContext extends PageContext {
  scope: Scope;
  /** The shortcode that asked for the block. */
  span: Span;
}

/** A description, noted as shown on this page so that its relative links are checked against it. */
export function proseAt(
  holder: JsonObject | undefined,
  context: BlockContext,
  key = "description",
): Excerpt | undefined {
  const prose = holder && excerptAt(holder, key);
  if (prose) context.page.prose.push(prose);
  return prose;
}

export function historyOf(holder: JsonObject, context: BlockContext): History {
  const { historyKeys } = context.scope.preset;
  const addedIn = valueAt(holder, historyKeys.addedIn);
  const changed = objectAt(holder, historyKeys.changedIn);
  const changes = Object.keys(changed ?? {})
    .sort(compareVersions)
    .flatMap((version) => {
      const text = proseAt(changed, context, version);
      return text ? [{ version, text }] : [];
    });
  return { addedIn: addedIn === undefined ? undefined : asText(addedIn), changes };
}

/** Records where examples and their schema are first shown. */
export function place(
  examples: DataExample[],
  schema: JsonObject | undefined,
  anchor: { id: string; title: string },
  context: BlockContext,
): DataExample[] {
  const { scope, page, outline } = context;
  for (const example of examples) example.placement ??= outline.placement(anchor.id, anchor.title);
  if (schema && !scope.schemaUrls.has(schema))
    scope.schemaUrls.set(schema, `${page.url}#${anchor.id}`);
  return examples;
}
