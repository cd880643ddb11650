import type { Excerpt } from "../../source/excerpt.ts";
import { asText, type JsonObject, objectAt, valueAt } from "../../source/json-value.ts";
import { excerptAt } from "../../source/origin.ts";
import type { Span } from "../../source/source-file.ts";
import type { DataExample } from "../example.ts";
import type { PageContext } from "../pages/context.ts";
import type { SpecBuilder } from "../preset.ts";
import { compareVersions } from "../slug.ts";
import type { History, Reference } from "./types.ts";

/** What generated pages show once, and link to from everywhere else. */
export interface References {
  schema(view: JsonObject): Reference | undefined;
  response(response: JsonObject): Reference | undefined;
}

export interface BlockContext extends PageContext {
  builder: SpecBuilder;
  /** The shortcode that asked for the block. */
  span: Span;
  /** Set on a generated page. A shortcode's block shows all that it needs itself. */
  references?: References;
  /** The block that is being built. */
  anchor?: { id: string; title: string };
}

/** Only a link that does not start at the root depends on the page that shows it. */
const RELATIVE_LINK = /\]\((?!\/|https?:)|\]:|<(a|img)\s/;

/** Notes a holder's description and changes as shown on this page, to check their links against it. */
export function noteProse(holder: JsonObject | undefined, { page, builder }: BlockContext): void {
  const note = (parent: JsonObject | undefined, key: string): void => {
    const text = parent?.[key];
    const prose =
      parent && typeof text === "string" && RELATIVE_LINK.test(text) && excerptAt(parent, key);
    if (prose) page.prose.push(prose);
  };
  note(holder, "description");
  const changes = objectAt(holder, builder.preset.historyKeys.changedIn);
  for (const version in changes) note(changes, version);
}

/** The description of something that a block shows. */
export function proseAt(
  holder: JsonObject | undefined,
  context: BlockContext,
): Excerpt | undefined {
  noteProse(holder, context);
  return holder && excerptAt(holder, "description");
}

export function historyOf(holder: JsonObject, context: BlockContext): History {
  const { historyKeys } = context.builder.preset;
  const addedIn = valueAt(holder, historyKeys.addedIn);
  const changed = objectAt(holder, historyKeys.changedIn);
  const changes = Object.keys(changed ?? {})
    .sort(compareVersions)
    .flatMap((version) => {
      const text = changed && excerptAt(changed, version);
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
  const { builder, page } = context;
  for (const example of examples) {
    const trail = page.anchors.get(anchor.id)?.trail ?? [anchor.title];
    example.placement ??= { url: page.url, anchor: anchor.id, trail: [page.title, ...trail] };
  }
  if (schema && !builder.schemaUrls.has(schema)) {
    builder.schemaUrls.set(schema, `${page.url}#${anchor.id}`);
  }
  return examples;
}
