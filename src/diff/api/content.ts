/** The media types of a request body or response. */
import { flatten } from "../../schema/flatten.ts";
import { type JsonObject, jsonEqual, objectAt } from "../../source/json-value.ts";
import { keySpan } from "../../source/origin.ts";
import { bodySchemaOf, mediaOf } from "../../spec/openapi/media.ts";
import { sourceOf } from "../change.ts";
import { BREAKS, HARMLESS, NOTABLE, sourceOfKey } from "../finding.ts";
import { pairUp } from "../pair-up.ts";
import { say } from "../phrase.ts";
import { describeKeyword } from "../schema/constraints.ts";
import type { Ledger, Use } from "./ledger.ts";

const essenceOf = (type: string): string => type.toLowerCase().replace(/\s*;.*/s, "");

/** Case, spaces, quotes and the order of parameters make no difference to a media type. */
function normalised(type: string): string {
  const parameters = type.toLowerCase().replace(/[\s"]/g, "").split(";").slice(1);
  return [essenceOf(type), ...parameters.sort()].join(";");
}

/** Before 3.1, raw bytes were a binary string. Since then they need no schema. */
function schemaOf(media: JsonObject): JsonObject {
  const schema = bodySchemaOf(media) ?? {};
  return schema.format === "binary" && schema.maxLength === undefined ? {} : schema;
}

/** How a field of a form is sent, with the defaults filled in. */
function encodingOf(written: JsonObject): JsonObject {
  const style = written.style ?? "form";
  return { style, explode: written.explode ?? style === "form", ...written };
}

function compareEncodings(ledger: Ledger, use: Use, before: JsonObject, after: JsonObject): void {
  const names = [before, after].flatMap((media) => Object.keys(objectAt(media, "encoding") ?? {}));
  const isDeclared = (name: string) =>
    [before, after].every((media) =>
      objectAt(flatten(objectAt(media, "schema") ?? {}), "properties", name),
    );
  for (const name of [...new Set(names)].filter(isDeclared)) {
    const [old = {}, current = {}] = [before, after].map((each) =>
      objectAt(each, "encoding", name),
    );
    for (const key of ["contentType", "style", "explode"]) {
      const [was, is] = [encodingOf(old)[key], encodingOf(current)[key]];
      if (jsonEqual(was, is)) continue;
      ledger.add(
        { ...use, path: [name] },
        {
          code: "encoding-changed",
          effect: key === "contentType" ? NOTABLE : BREAKS,
          message: describeKeyword(key, was, is),
          source: sourceOfKey(old, current, key),
        },
      );
    }
  }
}

export function compareContent(ledger: Ledger, use: Use, before: JsonObject, after: JsonObject) {
  const { pairs, removed, added } = pairUp(
    mediaOf(before),
    mediaOf(after),
    ([type]) => normalised(type),
    ([type]) => essenceOf(type),
  );
  const sourceOfNew = (type: string) =>
    sourceOf("new", keySpan(objectAt(after, "content") ?? after, type));
  for (const [[oldType, old], [type, current]] of pairs) {
    if (normalised(oldType) !== normalised(type)) {
      const message = say`is now ${type}, and was ${oldType}`;
      ledger.add(use, {
        code: "media-type-changed",
        effect: NOTABLE,
        message,
        source: sourceOfNew(type),
      });
    }
    ledger.compareSchemas(use, schemaOf(old), schemaOf(current));
    compareEncodings(ledger, use, old, current);
  }
  for (const [type, old] of removed) {
    const ranges = ["*/*", essenceOf(type).replace(/\/.*/s, "/*")];
    const [, heir] = added.find(([other]) => ranges.includes(other)) ?? [];
    const source = sourceOf("old", keySpan(objectAt(before, "content") ?? before, type));
    const message = say`can no longer be ${type}`;
    ledger.add(use, {
      code: "media-type-removed",
      effect: heir ? NOTABLE : BREAKS,
      message,
      source,
    });
    const [was, is] = [bodySchemaOf(old), heir && bodySchemaOf(heir)];
    if (was && is) ledger.compareSchemas(use, was, is);
  }
  for (const [type] of added) {
    const message = say`can now be ${type}`;
    ledger.add(use, {
      code: "media-type-added",
      effect: HARMLESS,
      message,
      source: sourceOfNew(type),
    });
  }
}
