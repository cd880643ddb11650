import { isObject, type JsonObject, listAt, stringAt } from "../../source/json-value.ts";
import type { Operation, Tag, TagGroup } from "./model.ts";
import { stringsAt } from "./operations.ts";

export function readTags(document: JsonObject, operations: Operation[]): Tag[] {
  const tags = new Map<string, Tag>();
  for (const definition of listAt(document, "tags").filter(isObject)) {
    const name = stringAt(definition, "name");
    if (name === undefined || tags.has(name)) continue;
    tags.set(name, {
      name,
      title: stringAt(definition, "summary") ?? stringAt(definition, "x-displayName") ?? name,
      parent: stringAt(definition, "parent"),
      kind: stringAt(definition, "kind"),
      definition,
    });
  }
  for (const name of operations.flatMap((operation) => operation.tags)) {
    if (!tags.has(name)) tags.set(name, { name, title: name });
  }
  return [...tags.values()];
}

export function readTagGroups(document: JsonObject): TagGroup[] {
  return listAt(document, "x-tagGroups").flatMap((group) => {
    const name = stringAt(group, "name");
    return name === undefined ? [] : [{ name, tags: stringsAt(group, "tags") }];
  });
}
