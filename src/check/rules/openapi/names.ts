/** Where one part of a document names another. */
import { declaredNames } from "../../../schema/applicable.ts";
import { conjunctsOf } from "../../../schema/combined.ts";
import { parsePointer } from "../../../schema/pointer.ts";
import {
  isObject,
  type JsonObject,
  listAt,
  objectAt,
  objectEntries,
  stringAt,
  valueAt,
} from "../../../source/json-value.ts";
import { keySpan, valueSpan } from "../../../source/origin.ts";
import type { Report } from "../../../source/problem.ts";
import { didYouMean } from "../../../source/suggest.ts";
import type { ApiFile, Tag } from "../../../spec/openapi/model.ts";
import { schemeNameOf } from "../../../spec/openapi/operations.ts";

function checkScopes(requirement: JsonObject, name: string, scheme: JsonObject, report: Report) {
  const flows = objectEntries(scheme, "flows");
  const known = flows.flatMap(([, flow]) => Object.keys(objectAt(flow, "scopes") ?? {}));
  if (scheme.type !== "oauth2" || flows.length === 0) return;
  const scopes = listAt(requirement, name);
  scopes.forEach((scope, index) => {
    if (typeof scope !== "string" || known.includes(scope)) return;
    const message = `The scheme "${name}" lists no scope "${scope}".${didYouMean(scope, known)}`;
    report({ code: "undeclared-name", span: valueSpan(scopes, index), message });
  });
}

/** `holder` is the document or an operation. */
export function checkSecurity(holder: JsonObject, file: ApiFile, report: Report): void {
  const schemes = objectAt(file.document, "components", "securitySchemes") ?? {};
  const field = file.version === "2.0" ? "securityDefinitions" : "securitySchemes";
  for (const requirement of listAt(holder, "security").filter(isObject)) {
    for (const name of Object.keys(requirement)) {
      const scheme = valueAt(schemes, schemeNameOf(name));
      const span = keySpan(requirement, name);
      if (isObject(scheme)) checkScopes(requirement, name, scheme, report);
      if (scheme !== undefined) continue;
      if (file.version === "3.2" && /^[^#].*[/#]|^\.\//.test(name)) {
        const message = `The scheme at "${name}" is not read. Refer to it from "securitySchemes".`;
        report({ code: "undeclared-name", span, message });
      } else {
        const message = `This file's "${field}" has no "${name}".${didYouMean(name, Object.keys(schemes))}`;
        report({ code: "bad-openapi", span, message });
      }
    }
  }
}

export function checkLink(link: JsonObject, file: ApiFile, ids: string[], report: Report): void {
  const id = stringAt(link, "operationId");
  if (id !== undefined && !ids.includes(id)) {
    const message = `No operation has the operationId "${id}".${didYouMean(id, ids)}`;
    report({ code: "undeclared-name", span: valueSpan(link, "operationId"), message });
  }
  const pointer = stringAt(link, "operationRef");
  if (pointer?.startsWith("#") && !objectAt(file.document, ...parsePointer(pointer))) {
    const message = `There is no operation at "${pointer}".`;
    report({ code: "undeclared-name", span: valueSpan(link, "operationRef"), message });
  }
}

export function checkEncoding(media: JsonObject, report: Report): void {
  const encoding = objectAt(media, "encoding") ?? {};
  const schemas = media.encoding ? conjunctsOf(media.schema) : [];
  const isOpen = schemas.some((schema) => schema.oneOf ?? schema.anyOf ?? schema.patternProperties);
  const names = declaredNames(schemas);
  if (isOpen || names.length === 0) return;
  for (const key of Object.keys(encoding).filter((name) => !names.includes(name))) {
    const message = `The body has no property "${key}" to encode.${didYouMean(key, names)}`;
    report({ code: "undeclared-name", span: keySpan(encoding, key), message });
  }
}

function isOwnAncestor(tag: Tag, tags: Map<string, Tag>): boolean {
  const seen = new Set<Tag>();
  let above = tags.get(tag.parent ?? "");
  for (; above && !seen.has(above); above = tags.get(above.parent ?? "")) seen.add(above);
  return seen.has(tag);
}

export function checkTags(file: ApiFile, report: Report): void {
  const tags = new Map(file.tags.map((tag) => [tag.name, tag]));
  const noSuchTag = (name: string): string =>
    `There is no tag "${name}".${didYouMean(name, [...tags.keys()])}`;
  for (const definition of listAt(file.document, "tags").filter(isObject)) {
    const tag = tags.get(stringAt(definition, "name") ?? "");
    const fail = (key: string, message: string): void =>
      report({ code: "bad-openapi", span: valueSpan(definition, key), message });
    if (!tag) continue;
    if (tag.definition !== definition) {
      fail("name", `The tag "${tag.name}" is declared twice.`);
    } else if (tag.parent !== undefined && !tags.has(tag.parent)) {
      fail("parent", noSuchTag(tag.parent));
    } else if (isOwnAncestor(tag, tags)) {
      fail("parent", `The tag "${tag.name}" is nested in itself.`);
    }
  }
  for (const group of listAt(file.document, "x-tagGroups")) {
    const names = listAt(group, "tags");
    names.forEach((name, index) => {
      if (typeof name !== "string" || tags.has(name)) return;
      report({ code: "undeclared-name", span: valueSpan(names, index), message: noSuchTag(name) });
    });
  }
}
