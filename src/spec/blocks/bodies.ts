import { variantsOf } from "../../schema/keywords.ts";
import { mergedView } from "../../schema/merged.ts";
import { type JsonObject, objectEntries, stringAt } from "../../source/json-value.ts";
import { inheritOrigin } from "../../source/origin.ts";
import type { DataExample } from "../example.ts";
import { bodySchemaOf, isJsonMediaType, mediaOf } from "../openapi/media.ts";
import { constraintsOf } from "./constraints.ts";
import { type BlockContext, historyOf, proseAt } from "./context.ts";
import { discriminatorNotes } from "./fields.ts";
import { nestedTables, nestingStyle } from "./nested-tables.ts";
import { hasProperties } from "./structure.ts";
import { type TableOwner, type Tables, tablesOf } from "./tables.ts";
import { typeText } from "./type-text.ts";
import type { Body, Phrase } from "./types.ts";

function bodyTables(schema: JsonObject, owner: TableOwner, context: BlockContext): Tables {
  if (!context.references) return tablesOf(schema, context, owner);
  const style = nestingStyle(context, owner.direction);
  const tables = nestedTables(schema, style, context);
  return { tables, style, type: () => typeText(schema, style) };
}

function encodingNotes(media: JsonObject): Phrase[] {
  const names = new Map<string, string[]>();
  for (const [name, encoding] of objectEntries(media, "encoding")) {
    const form = stringAt(encoding, "contentType") ?? stringAt(encoding, "style");
    if (form !== undefined) names.set(form, [...(names.get(form) ?? []), name]);
  }
  return [...names].map(([form, alike]) => [
    ...alike.flatMap((code, index): Phrase => (index === 0 ? [{ code }] : [", ", { code }])),
    alike.length === 1 ? " is sent as " : " are sent as ",
    { code: form },
  ]);
}

function inWrittenOrder(examples: DataExample[], media: JsonObject): DataExample[] {
  const order = objectEntries(media, "examples").map(([name]) => name);
  return examples.toSorted(
    (left, right) => order.indexOf(left.name ?? "") - order.indexOf(right.name ?? ""),
  );
}

/** One for each media type of a request body or response. */
export function bodiesOf(
  holder: JsonObject | undefined,
  owner: TableOwner,
  context: BlockContext,
): Body[] {
  return mediaOf(holder).map(([mediaType, media]) => {
    const view = mergedView(bodySchemaOf(media) ?? {});
    const isJson = isJsonMediaType(mediaType);
    const { tables, type, style } = bodyTables(view, owner, context);
    const isNamed = style.reference?.(view) !== undefined;
    const isPlainObject = view.type === "object" || view.type === undefined;
    const needsType =
      isNamed || variantsOf(view).length > 0 || !(isPlainObject || hasProperties(view));
    const described = inheritOrigin({ ...media, ...view }, media, view);
    const isDescribed = !isJson || (context.references !== undefined && !isNamed);
    const examples = context.builder.examples.ofBody(mediaType, media, owner.use);
    const isStream = media.schema === undefined && media.itemSchema !== undefined;
    return {
      mediaType,
      description: isDescribed ? proseAt(described, context) : undefined,
      history: isJson ? { changes: [] } : historyOf(described, context),
      type: needsType ? type() : undefined,
      tables,
      examples: context.references ? inWrittenOrder(examples, media) : examples,
      get notes() {
        const hasOwnTable = isNamed || hasProperties(view);
        return [
          ...(isStream ? [["A stream of such items"]] : []),
          ...(hasOwnTable ? [] : [...constraintsOf(view), ...discriminatorNotes(view, style)]),
          ...encodingNotes(media),
        ];
      },
    };
  });
}
