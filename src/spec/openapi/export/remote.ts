import type { Resolver } from "../../../schema/resolver.ts";
import {
  isContainer,
  isObject,
  type JsonContainer,
  type JsonObject,
  stringAt,
} from "../../../source/json-value.ts";
import type { ApiFile } from "../model.ts";

/** The URL behind each gap that a `$ref` to the network has left. Other tools may follow it. */
export function remoteReferences(files: ApiFile[], resolver: Resolver): Map<JsonObject, string> {
  const urls = new Map<JsonObject, string>();
  const incomplete = new Set<JsonContainer>(files.map(({ written }) => written));
  for (const container of incomplete) {
    const written = resolver.writtenOf(container);
    for (const [key, member] of Object.entries(container)) {
      if (!isContainer(member) || !resolver.isIncomplete(member)) continue;
      const url = stringAt(written, key, "$ref") ?? "";
      if (!isObject(member) || !/^https?:/i.test(url)) incomplete.add(member);
      else urls.set(resolver.referenceOf(member)?.target ?? member, url);
    }
  }
  return urls;
}
